#include "geometry/construct/frame.hpp"

#include <fmt/core.h>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace carreau {

glm::dmat3 frameAround(const Vec3& direction) {
  if (!std::isnormal(glm::length(direction)))
    throw InvalidArgument(
        fmt::format("({}, {}, {}) is not a direction", direction.x, direction.y, direction.z));
  const Vec3 z = glm::normalize(direction);
  const Vec3 size = glm::abs(z);
  Vec3 next(0);
  next[size.z >= std::max(size.x, size.y) ? 0 : size.x >= size.y ? 1 : 2] = 1;
  const Vec3 x = glm::normalize(next - z * glm::dot(next, z));
  return {x, glm::cross(z, x), z};
}

std::optional<planar::Frame> planeOf(std::span<const Vec3> points, double near) {
  if (points.empty()) return std::nullopt;
  const Vec3 origin = points.front();
  const Vec3 along =
      std::ranges::max(points, {}, [&](const Vec3& point) { return glm::distance(point, origin); }) - origin;
  const auto normalWith = [&](const Vec3& point) { return glm::cross(along, point - origin); };
  Vec3 normal = normalWith(
      std::ranges::max(points, {}, [&](const Vec3& point) { return glm::length(normalWith(point)); }));
  if (!(glm::length(normal) > near * glm::length(along))) return std::nullopt;
  Vec3 area(0);
  for (std::size_t i = 2; i < points.size(); ++i)
    area += glm::cross(points[i - 1] - origin, points[i] - origin);
  if (glm::dot(area, normal) < 0) normal = -normal;
  const planar::Frame frame{origin, frameAround(normal)};
  return frame.holds(points, near) ? std::optional(frame) : std::nullopt;
}

void requirePositive(double value, const char* name) {
  if (!(value > 0 && std::isfinite(value)))
    throw InvalidArgument(fmt::format("the {} is {}, but must be above 0", name, value));
}

Interval checkedArc(Interval degrees) {
  if (!(degrees.length() > 0 && degrees.length() <= 360 + 1e-9))
    throw InvalidArgument(
        fmt::format("an arc must turn by more than 0 and at most 360 degrees, not {}", degrees.length()));
  return {glm::radians(degrees.min), glm::radians(degrees.max)};
}

}  // namespace carreau
