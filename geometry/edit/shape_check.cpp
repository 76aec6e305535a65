#include "geometry/edit/shape_check.hpp"

#include "geometry/model/extent.hpp"

#include <cmath>

namespace carreau {
namespace {

/// More than twice as many parameters as control points, some in every span, so that no moved point or weight
/// goes unseen, and neighbours on a circle are less than half a turn apart.
std::vector<double> shapeSamples(const KnotVector& knots) {
  const std::vector<double> breaks = knots.breakpoints();
  const std::size_t perSpan = 2 * knots.basisCount() / (breaks.size() - 1) + 1;
  std::vector<double> samples;
  for (std::size_t span = 1; span < breaks.size(); ++span)
    for (std::size_t i = 0; i < perSpan; ++i)
      samples.push_back(Interval{breaks[span - 1], breaks[span]}.at(static_cast<double>(i) / perSpan));
  samples.push_back(breaks.back());
  return samples;
}

std::vector<Vec3> pointsOnCurve(const Curve& curve, std::span<const double> parameters) {
  std::vector<Vec3> points(parameters.size());
  std::ranges::transform(parameters, points.begin(), [&](double t) { return curve.pointAt(t); });
  return points;
}

/// How far rounding may have put a spline from its shape.
template <class Shape>
double shapeTolerance(const Shape& shape, std::span<const Vec3> controlPoints) {
  // Far above what a chain of exact edits loses, and far below any change that is meant.
  constexpr double kOfSize = 1e-10;
  // Some hundred roundings of the largest number in the shape's equation.
  constexpr double kOfMagnitude = 1e-13;
  const Box box = boxOf(controlPoints);
  return kOfSize * box.diagonal() +
         kOfMagnitude * (glm::length(box.center()) + glm::length(shape.origin) + std::abs(shape.radius));
}

/// The distance from the shape's axis, and the height along it.
template <class Shape>
std::pair<double, double> cylindricalCoordinates(const Shape& shape, const Vec3& point) {
  const Vec3 offset = point - shape.origin;
  return {glm::length(glm::cross(offset, shape.axis)), glm::dot(offset, shape.axis)};
}

double distanceToShape(const SurfaceShape& shape, const Vec3& point) {
  const auto [radial, height] = cylindricalCoordinates(shape, point);
  if (shape.kind == SurfaceKind::Plane) return std::abs(height);
  if (shape.kind == SurfaceKind::Sphere) return std::abs(glm::distance(point, shape.origin) - shape.radius);
  // The surface of a torus or a cone may go on through the axis, beyond the face that is cut from it.
  if (shape.kind == SurfaceKind::Torus)
    return std::min(std::abs(std::hypot(radial - shape.radius, height) - shape.minorRadius),
                    std::abs(std::hypot(radial + shape.radius, height) - shape.minorRadius));
  return std::abs(radial - std::abs(shape.radius + height * std::tan(shape.halfAngle))) *
         std::cos(shape.halfAngle);
}

double distanceToShape(const CurveShape& shape, const Vec3& point) {
  const auto [radial, height] = cylindricalCoordinates(shape, point);
  return shape.kind == CurveKind::Line ? radial : std::hypot(radial - shape.radius, height);
}

template <class Shape>
bool lieOnShape(std::span<const Vec3> points, const Shape& shape, double tolerance) {
  return std::ranges::all_of(points,
                             [&](const Vec3& point) { return distanceToShape(shape, point) <= tolerance; });
}

/// Whether the steps between samples agree with a shape's axis, go against it, or do both.
class AxisSense {
public:
  void add(double step, double noise) {
    forward_ = forward_ || step > noise;
    backward_ = backward_ || step < -noise;
  }

  /// A spline that folds back on itself, or has collapsed, has no direction and so loses its shape.
  template <class Shape>
  Shape oriented(Shape shape) const {
    if (forward_ == backward_) return {};
    if (backward_) shape.axis = -shape.axis;
    return shape;
  }

private:
  bool forward_ = false;
  bool backward_ = false;
};

}  // namespace

SurfaceShape confirmedShape(const Face& face) {
  const SurfaceShape& shape = face.shape;
  if (shape.kind == SurfaceKind::Spline) return {};
  const double tolerance = shapeTolerance(shape, face.surface.points()) + face.approximationError;
  const std::vector<double> alongU = shapeSamples(face.surface.u());
  AxisSense sense;
  std::vector<Vec3> before;
  for (const double v : shapeSamples(face.surface.v())) {
    std::vector<Vec3> row = pointsOnCurve(isoCurve(face.surface, Direction::U, v), alongU);
    if (!lieOnShape(row, shape, tolerance)) return {};
    for (std::size_t i = 1; i < before.size(); ++i) {
      // The cross product of a cell's diagonals is twice its vector area.
      const Vec3 rising = row[i] - before[i - 1];
      const Vec3 falling = row[i - 1] - before[i];
      sense.add(glm::dot(glm::cross(rising, falling), shape.axis), tolerance * glm::length(rising));
    }
    before = std::move(row);
  }
  return shape.kind == SurfaceKind::Plane ? sense.oriented(shape) : shape;
}

CurveShape confirmedShape(const Wire& wire) {
  const CurveShape& shape = wire.shape;
  if (shape.kind == CurveKind::Spline) return {};
  const double tolerance = shapeTolerance(shape, wire.curve.points());
  const std::vector<Vec3> points = pointsOnCurve(wire.curve, shapeSamples(wire.curve.knots()));
  if (!lieOnShape(points, shape, tolerance)) return {};
  AxisSense sense;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vec3 tangent = shape.kind == CurveKind::Line
                             ? shape.axis
                             : glm::cross(shape.axis, points[i] - shape.origin) / shape.radius;
    sense.add(glm::dot(points[i] - points[i - 1], tangent), tolerance);
  }
  return sense.oriented(shape);
}

}  // namespace carreau
