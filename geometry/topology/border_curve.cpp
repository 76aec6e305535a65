#include "geometry/topology/border_curve.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/approximate.hpp"

#include <algorithm>

namespace carreau {

Curve borderCurve(const Surface& surface, const Border& border) {
  const Interval u = surface.u().domain();
  const Interval v = surface.v().domain();
  if (border.path == nullptr) {
    if (border.direction == Vec2(1, 0) && border.origin.x == 0 && border.range == u &&
        v.contains(border.origin.y))
      return isoCurve(surface, Direction::U, border.origin.y);
    if (border.direction == Vec2(0, 1) && border.origin.y == 0 && border.range == v &&
        u.contains(border.origin.x))
      return isoCurve(surface, Direction::V, border.origin.x);
  }
  const Box box = boxOf(surface.points());
  const std::vector<double> breaks = border.path != nullptr
                                         ? border.path->knots().restricted(border.range).breakpoints()
                                         : std::vector{border.range.min, border.range.max};
  const auto onSurface = [&](double s) { return clampedPointAt(surface, border.uvAt(s)); };
  return approximateCurve(onSurface, breaks, Vec3(1e-9 * box.diagonal() + 1e-14 * glm::length(box.center())));
}

}  // namespace carreau
