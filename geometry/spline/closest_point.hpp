#pragma once

#include <carreau/spline.hpp>

namespace carreau {

/// The parameter in `range` of the curve's point nearest to `target`. Exact for a target on or close to the
/// curve; for a distant one it may be a local minimum only.
double closestParameter(const Curve& curve, Interval range, const Vec3& target);

}  // namespace carreau
