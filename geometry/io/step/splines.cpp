#include "geometry/io/step/splines.hpp"

#include "geometry/io/cad/spline_checks.hpp"
#include "geometry/io/step/faults.hpp"
#include "geometry/spline/curve_family.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::step {
namespace {

/// The names of the types for curves, or for surfaces.
struct SplineTypes {
  std::string_view base, withKnots, bezier, uniform, quasiUniform, rational;
  /// How many parameters a simple instance has before its knots.
  std::size_t beforeKnots;
  std::size_t axes;
};

constexpr SplineTypes kCurveTypes{"B_SPLINE_CURVE",
                                  "B_SPLINE_CURVE_WITH_KNOTS",
                                  "BEZIER_CURVE",
                                  "UNIFORM_CURVE",
                                  "QUASI_UNIFORM_CURVE",
                                  "RATIONAL_B_SPLINE_CURVE",
                                  6,
                                  1};
constexpr SplineTypes kSurfaceTypes{"B_SPLINE_SURFACE",
                                    "B_SPLINE_SURFACE_WITH_KNOTS",
                                    "BEZIER_SURFACE",
                                    "UNIFORM_SURFACE",
                                    "QUASI_UNIFORM_SURFACE",
                                    "RATIONAL_B_SPLINE_SURFACE",
                                    8,
                                    2};

bool isOneOf(const Entity& entity, const SplineTypes& types) {
  return entity.is(types.base) || entity.is(types.withKnots) || entity.is(types.bezier) ||
         entity.is(types.uniform) || entity.is(types.quasiUniform);
}

std::vector<double> listedKnots(const Value& multiplicities, const Value& values, std::size_t expected) {
  const std::vector<double> distinct = cad::soundKnots(values.reals());
  std::vector<double> knots;
  std::size_t i = 0;
  for (const Value& multiplicity : multiplicities) {
    const std::int64_t times = multiplicity.integer();
    if (i == distinct.size() || times < 0 || std::cmp_greater(times, expected - knots.size())) {
      knots.clear();
      break;
    }
    knots.insert(knots.end(), times, distinct[i++]);
  }
  if (knots.size() != expected || i != distinct.size())
    throw InvalidArgument(
        fmt::format("its degree and control points call for {} knots, which it does not have", expected));
  return knots;
}

KnotVector knotsOf(const Entity& entity, const SplineTypes& types, std::size_t axis, std::size_t count) {
  const std::int64_t wideDegree = entity.attribute(types.base, 1, axis).integer();
  if (wideDegree < 1 || wideDegree > kMaxDegree)
    throw InvalidArgument(fmt::format("its degree is {}, but must be from 1 to {}", wideDegree, kMaxDegree));
  const auto degree = static_cast<int>(wideDegree);
  if (std::cmp_less_equal(count, degree))
    throw InvalidArgument("it has too few control points for its degree");
  if (entity.is(types.withKnots))
    return {degree, listedKnots(entity.attribute(types.withKnots, types.beforeKnots, axis),
                                entity.attribute(types.withKnots, types.beforeKnots, types.axes + axis),
                                count + degree + 1)};
  const bool bezier = entity.is(types.bezier);
  const bool uniform = entity.is(types.uniform);
  if (bezier && (count - 1) % degree != 0)
    throw InvalidArgument("its control points do not make whole Bézier pieces");
  std::vector<double> knots;
  for (std::int64_t i = -degree; i <= static_cast<std::int64_t>(count); ++i) {
    const std::int64_t step =
        uniform ? i : std::clamp<std::int64_t>(i, 0, static_cast<std::int64_t>(count) - degree);
    const std::int64_t knot = bezier ? (step + degree - 1) / degree : step;
    knots.push_back(static_cast<double>(knot));
  }
  return {degree, std::move(knots)};
}

Curve readSplineCurve(const Entity& entity, const Units& units) {
  std::vector<Vec3> points;
  for (const Value& point : entity.attribute(kCurveTypes.base, 1, 1))
    points.push_back(pointOf(point.entity(), units));
  std::vector<double> weights;
  if (entity.is(kCurveTypes.rational))
    weights = cad::effectiveWeights(entity.attribute(kCurveTypes.rational, 0, 0).reals(), points.size());
  KnotVector knots = knotsOf(entity, kCurveTypes, 0, points.size());
  return {std::move(knots), std::move(points), std::move(weights)};
}

// The file has v running fastest.
Surface readSplineSurface(const Entity& entity, const Units& units) {
  std::vector<Vec3> points;
  std::size_t countU = 0;
  std::size_t countV = 0;
  for (const Value& row : entity.attribute(kSurfaceTypes.base, 1, 2)) {
    for (const Value& point : row) points.push_back(pointOf(point.entity(), units));
    if (countU++ == 0) countV = points.size();
    if (points.size() != countU * countV)
      throw InvalidArgument("its rows of control points differ in length");
  }
  std::vector<double> weights;
  if (entity.is(kSurfaceTypes.rational))
    for (const Value& row : entity.attribute(kSurfaceTypes.rational, 0, 0))
      for (const Value& weight : row) weights.push_back(weight.real());
  weights = cad::effectiveWeights(std::move(weights), points.size());
  KnotVector u = knotsOf(entity, kSurfaceTypes, 0, countU);
  KnotVector v = knotsOf(entity, kSurfaceTypes, 1, countV);
  return {std::move(u), std::move(v), transposedNet<Vec3>(points, countV),
          transposedNet<double>(weights, countV)};
}

/// Puts the spline's own place before a cause that has none.
template <class Spline>
Spline readNamed(Spline (*read)(const Entity&, const Units&), const Entity& entity, const Units& units) {
  std::optional<Spline> spline;
  if (const auto fault = faultOf(entity, [&] { spline = read(entity, units); }))
    throw InvalidArgument(fault->cause);
  return std::move(*spline);
}

}  // namespace

bool isSplineCurve(const Entity& entity) {
  return isOneOf(entity, kCurveTypes);
}

bool isSplineSurface(const Entity& entity) {
  return isOneOf(entity, kSurfaceTypes);
}

Curve splineCurveOf(const Entity& entity, const Units& units) {
  return readNamed(readSplineCurve, entity, units);
}

Surface splineSurfaceOf(const Entity& entity, const Units& units) {
  return readNamed(readSplineSurface, entity, units);
}

}  // namespace carreau::step
