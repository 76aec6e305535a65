#include "tests/support/solid_checks.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <map>

namespace carreau::test {
namespace {

/// Solves for the point where the segment meets the plane, in the triangle's own coordinates.
bool aSidePierces(const PartMesh& mesh, const Triangle& sides, const Triangle& target) {
  constexpr double kInside = 1e-7;
  const Vec3 origin = mesh.positions[target[0]];
  const Vec3 first = mesh.positions[target[1]] - origin;
  const Vec3 second = mesh.positions[target[2]] - origin;
  for (int i = 0; i < 3; ++i) {
    const Vec3 start = mesh.positions[sides[i]];
    const Vec3 back = start - mesh.positions[sides[(i + 1) % 3]];
    const glm::dmat3 system(first, second, back);
    if (std::abs(glm::determinant(system)) <=
        kInside * glm::length(glm::cross(first, second)) * glm::length(back))
      continue;
    const Vec3 at = glm::inverse(system) * (start - origin);
    if (std::min({at.x, at.y, 1 - at.x - at.y, at.z, 1 - at.z}) > kInside) return true;
  }
  return false;
}

}  // namespace

std::size_t crossingPairs(const PartMesh& mesh) {
  std::vector<std::pair<Box, Triangle>> boxed;
  for (const Triangle& triangle : mesh.triangles) {
    Box box;
    for (const std::uint32_t corner : triangle) box.add(mesh.positions[corner]);
    boxed.emplace_back(box, triangle);
  }
  std::ranges::sort(boxed, {}, [](const auto& each) { return each.first.min.x; });
  std::size_t pairs = 0;
  for (auto a = boxed.begin(); a != boxed.end(); ++a)
    for (auto b = a + 1; b != boxed.end() && b->first.min.x <= a->first.max.x; ++b)
      if (glm::all(glm::lessThanEqual(glm::max(a->first.min, b->first.min),
                                      glm::min(a->first.max, b->first.max))) &&
          (aSidePierces(mesh, a->second, b->second) || aSidePierces(mesh, b->second, a->second)))
        ++pairs;
  return pairs;
}

std::size_t flatInFloats(const PartMesh& mesh) {
  std::vector<glm::vec3> rounded(mesh.positions.begin(), mesh.positions.end());
  return std::ranges::count_if(mesh.triangles, [&](const Triangle& t) {
    return glm::cross(Vec3(rounded[t[1]]) - Vec3(rounded[t[0]]), Vec3(rounded[t[2]]) - Vec3(rounded[t[0]])) ==
           Vec3(0);
  });
}

double longestEdge(const PartMesh& mesh) {
  double longest = 0;
  for (const Triangle& t : mesh.triangles)
    for (int i = 0; i < 3; ++i)
      longest = std::max(longest, glm::distance(mesh.positions[t[i]], mesh.positions[t[(i + 1) % 3]]));
  return longest;
}

double shareWithoutAngleUnder(const PartMesh& mesh, double degrees) {
  const auto isWide = [&](const Triangle& t) {
    return std::ranges::all_of(std::array{0, 1, 2}, [&](int i) {
      const Vec3 corner = mesh.positions[t[i]];
      return glm::dot(glm::normalize(mesh.positions[t[(i + 1) % 3]] - corner),
                      glm::normalize(mesh.positions[t[(i + 2) % 3]] - corner)) <=
             std::cos(glm::radians(degrees));
    });
  };
  return static_cast<double>(std::ranges::count_if(mesh.triangles, isWide)) /
         static_cast<double>(mesh.triangles.size());
}

PartMesh meshOfBody(const PartMesh& mesh, std::size_t body) {
  PartMesh own;
  std::map<std::uint32_t, std::uint32_t> renamed;
  for (const std::size_t face : mesh.bodies.at(body).faces)
    for (std::size_t i = mesh.faceStarts[face]; i < mesh.faceStarts[face + 1]; ++i)
      for (std::uint32_t& corner : own.triangles.emplace_back(mesh.triangles[i])) {
        const auto [place, isNew] = renamed.try_emplace(corner, own.positions.size());
        if (isNew) own.positions.push_back(mesh.positions[corner]);
        corner = place->second;
      }
  return own;
}

}  // namespace carreau::test
