#include "geometry/io/cad/part_finishing.hpp"

#include <fmt/core.h>

namespace carreau::cad {

std::vector<Vec3> pointsAlong(std::span<const brep::EdgeLoop> loops, std::span<const Edge> edges) {
  std::vector<Vec3> points;
  for (const brep::EdgeLoop& loop : loops)
    for (const brep::DirectedEdge& use : loop) {
      const Curve& curve = edges[use.edge].curve;
      const std::size_t count = 2 * curve.points().size() - 2;
      for (std::size_t i = 0; i < count; ++i)
        points.push_back(curve.pointAt(curve.domain().at(static_cast<double>(use.reversed ? count - i : i) /
                                                         static_cast<double>(count))));
    }
  return points;
}

void checkLimits(std::span<const Vec3> points) {
  if (!std::ranges::all_of(points, [](const Vec3& point) { return glm::length(point) <= kMaxCoordinate; }))
    throw InvalidArgument(fmt::format("it reaches beyond the limit of {}", kMaxCoordinate));
}

void checkLimits(const Face& face, std::span<const Edge> edges) {
  checkLimits(face.surface.points());
  checkLimits(std::array{Vec3(face.approximationError, 0, 0)});
  for (const Loop& loop : face.loops)
    for (const Trim& trim : loop) {
      checkLimits(trim.path.points());
      if (trim.edge.value_or(edges.size()) < edges.size()) checkLimits(edges[*trim.edge].curve.points());
    }
}

void dropRepeatedColor(Part& part) {
  for (Face& face : part.faces)
    if (face.color == part.color) face.color.reset();
}

}  // namespace carreau::cad
