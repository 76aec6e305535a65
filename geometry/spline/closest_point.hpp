// Point inversion: the parameters of the nearest point on a curve or a surface.
#pragma once

#include <carreau/spline.hpp>

namespace carreau {

/// The parameter in `range` of the curve's point nearest to `target`. Exact for a target on or close to the
/// curve; for a distant one it may be a local minimum only.
double closestParameter(const Curve& curve, Interval range, const Vec3& target);

/// The parameters in the domain of the surface's point nearest to `target`, found from a `start` that is
/// already close. Where a parameter has no effect, as at a pole, it stays as in `start`.
Vec2 closestParameters(const Surface& surface, const Vec3& target, Vec2 start);

}  // namespace carreau
