// Each triangle meets the other's plane in a segment, and the two lie on one line (Möller, "A fast
// triangle-triangle intersection test", 1997).
#include "geometry/mesh/solid/triangle_crossing.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// How a triangle passes through the plane of another.
struct PlaneCut {
  PlaneCut(const Corners& triangle, const Corners& other)
      : normal(glm::cross(other[1] - other[0], other[2] - other[0])),
        heights(glm::dot(triangle[0] - other[0], normal), glm::dot(triangle[1] - other[0], normal),
                glm::dot(triangle[2] - other[0], normal)),
        reach(std::min(std::max({heights.x, heights.y, heights.z}),
                       -std::min({heights.x, heights.y, heights.z}))) {}

  void normalize() {
    const double scale = 1 / glm::length(normal);
    normal *= scale;
    heights *= scale;
    reach *= scale;
  }

  /// Calls `visit(point, depth)` for the two sides that cross, with the lesser height of each one's ends.
  template <class Visit>
  void forEachSide(const Corners& triangle, const Visit& visit) const {
    for (int to = 0, from = 2; to < 3; from = to++)
      if ((heights[from] > 0) != (heights[to] > 0))
        visit(glm::mix(triangle[from], triangle[to], heights[from] / (heights[from] - heights[to])),
              std::min(std::abs(heights[from]), std::abs(heights[to])));
  }

  Vec3 normal;
  Vec3 heights;
  /// How far it reaches to the side that it reaches less.
  double reach;
};

/// From a point in the triangle's plane to its nearest side; negative outside.
double distanceInside(const Corners& triangle, const Vec3& normal, const Vec3& point) {
  double least = INFINITY;
  for (int to = 0, from = 2; to < 3; from = to++) {
    const Vec3 side = triangle[to] - triangle[from];
    least = std::min(least, glm::dot(glm::cross(side, point - triangle[from]), normal) / glm::length(side));
  }
  return least;
}

}  // namespace

std::optional<Penetration> penetration(const Corners& a, const Corners& b, double margin) {
  PlaneCut first(a, b);
  if (!(first.reach > 0)) return std::nullopt;
  PlaneCut second(b, a);
  if (!(second.reach > 0)) return std::nullopt;
  first.normalize();
  second.normalize();
  if (!(std::max(first.reach, second.reach) > margin)) return std::nullopt;

  const Vec3 line = glm::cross(first.normal, second.normal);
  const auto spanOf = [&](const PlaneCut& cut, const Corners& triangle) {
    Interval span{INFINITY, -INFINITY};
    cut.forEachSide(triangle, [&](const Vec3& point, double /*depth*/) {
      span = {std::min(span.min, glm::dot(point - a[0], line)),
              std::max(span.max, glm::dot(point - a[0], line))};
    });
    return span;
  };
  const std::array spans{spanOf(first, a), spanOf(second, b)};
  const double overlap =
      std::min(spans[0].max - spans[1].min, spans[1].max - spans[0].min) / glm::length(line);
  if (!(overlap > margin)) return std::nullopt;

  // At a shallow angle a side can pierce a triangle that itself barely leaves the other's plane.
  Penetration deepest{-INFINITY};
  const auto pierce = [&](const PlaneCut& cut, const Corners& triangle, const Corners& other) {
    cut.forEachSide(triangle, [&](const Vec3& point, double depth) {
      depth = std::min(depth, distanceInside(other, cut.normal, point));
      if (depth > deepest.depth) deepest = {depth, point};
    });
  };
  pierce(first, a, b);
  pierce(second, b, a);
  deepest.depth = std::max(deepest.depth, std::min({first.reach, second.reach, overlap}));
  return deepest.depth > margin ? std::optional(deepest) : std::nullopt;
}

}  // namespace carreau
