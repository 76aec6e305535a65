#include "renderer/draw/patches/normal_cone.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau::draw {

NormalCone NormalCone::around(std::span<const Vec3> normals, double margin) {
  Vec3 sum(0);
  for (const Vec3& normal : normals) sum += normal;
  if (!(glm::length(sum) > 0)) return {};
  const Vec3 axis = glm::normalize(sum);
  double leastCosine = 1;
  for (const Vec3& normal : normals) leastCosine = std::min(leastCosine, glm::dot(normal, axis));
  return {axis, std::sin(std::min(std::acos(std::max(leastCosine, 0.0)) + margin, std::numbers::pi / 2))};
}

std::optional<Vec3> planeNormal(const Net& net) {
  // Of a cell's size. Its normal is then off by far less than a byte of colour can show.
  constexpr double kFlat = 1e-6;
  std::optional<Vec3> common;
  for (int j = 0; j < net.degree[1]; ++j)
    for (int i = 0; i < net.degree[0]; ++i) {
      const Vec4* corner = &net.points[j * net.stride(1) + i];
      const Vec3 rising = euclidean(corner[net.stride(1) + 1]) - euclidean(corner[0]);
      const Vec3 falling = euclidean(corner[net.stride(1)]) - euclidean(corner[1]);
      const Vec3 normal = glm::normalize(glm::cross(glm::normalize(rising), glm::normalize(falling)));
      const Vec3 leg = euclidean(corner[1]) - euclidean(corner[0]);
      if (!common) common = normal;
      const double narrowest =
          glm::length(glm::cross(rising, falling)) / (glm::length(rising) + glm::length(falling));
      if (!(glm::distance(normal, *common) <= kFlat && std::abs(glm::dot(leg, normal)) <= kFlat * narrowest))
        return std::nullopt;
    }
  return common;
}

NormalCone extrusionNormals(const Net& net, int axis) {
  // The tangent of a rational curve is a positive combination of its control polygon's legs.
  const Vec3 direction = euclidean(net.points[net.stride(axis)]) - euclidean(net.points[0]);
  const std::size_t stride = net.stride(1 - axis);
  std::vector<Vec3> normals;
  for (int i = 0; i < net.degree[1 - axis]; ++i) {
    const Vec3 normal =
        glm::cross(euclidean(net.points[(i + 1) * stride]) - euclidean(net.points[i * stride]), direction);
    if (glm::length(normal) > 0) normals.push_back(glm::normalize(axis == 1 ? normal : -normal));
  }
  return NormalCone::around(normals);
}

}  // namespace carreau::draw
