// Circles, ellipses, conics, helices and closed B-splines from their dimensions.
#include "geometry/construct/frame.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/conic.hpp"

#include <carreau/fit.hpp>

#include <fmt/core.h>

#include <numbers>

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

Curve makeHelix(double radius, double pitch, double turns, const Axis& axis) {
  // A cubic spline errs by h^4 / 384 of the radius at a step of h radians.
  constexpr double kStepsPerTurn = 48;
  constexpr double kMostTurns = 100'000;
  requirePositive(radius, "radius");
  requirePositive(std::abs(pitch), "pitch");
  requirePositive(turns, "number of turns");
  if (turns > kMostTurns) throw InvalidArgument(fmt::format("a helix has at most {} turns", kMostTurns));
  const glm::dmat3 frame = frameAround(axis.direction);
  const int steps = static_cast<int>(std::ceil(kStepsPerTurn * turns));
  // The spline runs on past both ends, where the effect of its end conditions dies out fourfold at each step.
  constexpr int kRunOut = 24;
  std::vector<Vec3> points;
  for (int i = -kRunOut; i <= steps + kRunOut; ++i) {
    const double angle = std::copysign(2 * std::numbers::pi, pitch) * turns * i / steps;
    points.push_back(axis.origin + frame * Vec3(radius * std::cos(angle), radius * std::sin(angle),
                                                std::abs(pitch) * turns * i / steps));
  }
  const Curve longer = interpolate(points, {.spacing = Spacing::Uniform});
  return mappedOnto(clampedTo(CurveFamily::of(longer), {kRunOut, 1.0 * kRunOut + steps}), {0, turns})
      .toCurve();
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
