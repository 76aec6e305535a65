#include "geometry/mesh/solid/ray_parity.hpp"

#include "geometry/mesh/solid/cluster.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// The x at which the line along x through the point meets the triangle. Both triangles on a side compute the
/// same place on it, so a line through that side meets exactly one of them, or none or both at a silhouette.
std::optional<double> meetingAlongX(const Vec3& point, const Corners& triangle) {
  std::array<Vec3, 2> cuts;
  std::size_t count = 0;
  for (int to = 0, from = 2; to < 3; from = to++) {
    const bool rises = triangle[to].z > point.z;
    if ((triangle[from].z > point.z) == rises) continue;
    const Vec3& low = triangle[rises ? from : to];
    const Vec3& high = triangle[rises ? to : from];
    cuts[count++] = low + (high - low) * ((point.z - low.z) / (high.z - low.z));
  }
  if (count == 0 || (cuts[0].y > point.y) == (cuts[1].y > point.y)) return std::nullopt;
  return glm::mix(cuts[0].x, cuts[1].x, (point.y - cuts[0].y) / (cuts[1].y - cuts[0].y));
}

}  // namespace

std::optional<bool> isInside(const Vec3& point, std::span<const std::uint32_t> shell,
                             std::span<const FaceMesh> meshes, double margin) {
  bool inside = false;
  for (const std::uint32_t subface : shell) {
    const FaceMesh& mesh = meshes[subface];
    const auto& [low, high] = mesh.survey.box;
    if (high.x < point.x - margin || point.y < low.y - margin || point.y > high.y + margin ||
        point.z < low.z || point.z > high.z)
      continue;
    for (std::uint32_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
      const std::optional<double> x = meetingAlongX(point, cornersOf(mesh, triangle));
      if (x && std::abs(*x - point.x) <= margin) return std::nullopt;
      if (x && *x > point.x) inside = !inside;
    }
  }
  return inside;
}

}  // namespace carreau
