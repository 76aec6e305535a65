// Circles, ellipses, conics and closed B-splines from their dimensions.
#include "geometry/construct/frame.hpp"
#include "geometry/spline/conic.hpp"

#include <fmt/core.h>

namespace carreau {

Curve makeCircle(double radius, const Axis& axis, Interval angles) {
  return makeEllipse(Vec2(radius), axis, angles);
}

Curve makeEllipse(Vec2 radii, const Axis& axis, Interval angles) {
  requirePositive(radii.x, "radius");
  requirePositive(radii.y, "radius");
  const glm::dmat3 frame = frameAround(axis.direction);
  return Arcs(checkedArc(angles)).curve(axis.origin, frame[0] * radii.x, frame[1] * radii.y);
}

Curve makeConic(const Vec3& start, const Vec3& corner, const Vec3& end, double weight) {
  requirePositive(weight, "weight");
  return Curve::bezier({start, corner, end}, {1, weight, 1});
}

Curve makeClosedCurve(int degree, std::span<const Vec3> points, std::span<const double> weights) {
  if (points.size() < 3)
    throw InvalidArgument(
        fmt::format("a closed curve needs at least 3 control points, not {}", points.size()));
  if (!weights.empty() && weights.size() != points.size())
    throw InvalidArgument(
        fmt::format("there are {} weights for {} control points", weights.size(), points.size()));
  const KnotVector knots = KnotVector::periodic(degree, points.size());
  const auto wrapped = [&]<class T>(std::span<const T> values) {
    std::vector<T> result(values.empty() ? 0 : knots.basisCount());
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = values[i % values.size()];
    return result;
  };
  return {knots, wrapped(points), wrapped(weights)};
}

}  // namespace carreau
