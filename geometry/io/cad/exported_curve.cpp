#include "geometry/io/cad/exported_curve.hpp"

#include "geometry/io/cad/plain_splines.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/numeric/root.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/change_basis.hpp"

#include <carreau/edit.hpp>

#include <algorithm>
#include <numbers>

namespace carreau::cad {
namespace {

/// Counter-clockwise about the circle's axis, from 0 to a whole turn.
double angleBetween(const CurveShape& circle, const Vec3& from, const Vec3& to) {
  const Vec3 a = from - circle.origin;
  const Vec3 b = to - circle.origin;
  const double angle = std::atan2(glm::dot(glm::cross(a, b), circle.axis), glm::dot(a, b));
  return angle < 0 ? angle + 2 * std::numbers::pi : angle;
}

/// Between the fraction of a line's or a circle's spline, and its length or its angle from the start.
class EvenParameter {
public:
  explicit EvenParameter(const ExportedCurve& edge) : edge_(edge), values_(1) {
    // Each step is then under a half turn.
    const std::size_t steps = 2 * edge.curve.points().size();
    step_ = 1 / static_cast<double>(steps);
    for (std::size_t i = 0; i < steps; ++i)
      values_.push_back(valueFrom(i, static_cast<double>(i + 1) * step_));
  }

  double sweep() const { return values_.back(); }
  double valueAt(double fraction) const {
    return valueFrom(std::min(static_cast<std::size_t>(fraction / step_), values_.size() - 2), fraction);
  }

  double fractionAt(double value) const {
    const std::size_t i =
        std::lower_bound(values_.begin() + 1, values_.end() - 1, value) - values_.begin() - 1;
    return findRoot([&](double fraction) { return valueFrom(i, fraction) - value; },
                    {static_cast<double>(i) * step_, static_cast<double>(i + 1) * step_},
                    {values_[i] - value, values_[i + 1] - value}, 1e-14 * sweep());
  }

private:
  double valueFrom(std::size_t i, double fraction) const {
    const auto at = [&](double share) { return edge_.curve.pointAt(edge_.curve.domain().at(share)); };
    const Vec3 from = at(static_cast<double>(i) * step_);
    return values_[i] +
           (edge_.shape.kind == CurveKind::Line
                ? glm::dot(at(fraction) - from, edge_.shape.axis)
                : std::remainder(angleBetween(edge_.shape, from, at(fraction)), 2 * std::numbers::pi));
  }

  const ExportedCurve& edge_;
  double step_ = 1;
  std::vector<double> values_;
};

/// The fractions of its edge between which a border is smooth.
std::vector<double> smoothBreaks(const Border& border, const SharedEdge& edge) {
  std::vector<double> breaks{0, 1};
  const auto add = [&](std::span<const double> parameters, Interval range, bool opposed) {
    for (const double t : parameters)
      breaks.push_back((opposed ? range.max - t : t - range.min) / range.length());
  };
  add(knotsInside(edge.curve->knots(), edge.range), edge.range, false);
  if (border.fromEdge != nullptr)
    add(border.fromEdge->breaks, edge.range, false);
  else if (border.path != nullptr)
    add(knotsInside(border.path->knots(), border.range), border.range, border.opposed);
  sortUnique(breaks);
  return breaks;
}

Mat4 plainFromOwn(const Surface& surface, const Surface& plain) {
  Mat4 matrix(glm::dmat3(0));
  for (const int axis : {0, 1}) {
    const Direction direction = axis == 0 ? Direction::U : Direction::V;
    const Interval from = surface.knots(direction).domain();
    const Interval to = plain.knots(direction).domain();
    matrix[axis][axis] = to.length() / from.length();
    matrix[3][axis] = to.min - from.min * matrix[axis][axis];
  }
  return matrix;
}

}  // namespace

double ExportedCurve::sweep() const {
  return shape.kind == CurveKind::Circle && closed ? 2 * std::numbers::pi : EvenParameter(*this).sweep();
}

ExportedCurve exportedCurve(Curve curve, CurveShape shape, const std::array<Vec3, 2>& ends, bool closed) {
  // Of the size, and in radians.
  constexpr double kOnShape = 1e-7;
  constexpr double kSameSweep = 0.1;
  // Readers take ends that are nearer, in radians, for those of a whole turn.
  constexpr double kLeastAngle = 1e-6;
  const int steps = 2 * static_cast<int>(curve.points().size());
  const double size = boxOf(curve.points()).diagonal();
  // A line's ends may have been put on their vertices.
  const double tolerance =
      kOnShape * size + (shape.kind == CurveKind::Line ? std::min(kResolution, kMostMoved * size) : 0);
  double sweep = 0;
  bool fits = shape.kind != CurveKind::Spline;
  for (int i = 1; i <= steps && fits; ++i) {
    const Vec3 before = curve.pointAt(curve.domain().at((i - 1.0) / steps));
    const Vec3 point = curve.pointAt(curve.domain().at(static_cast<double>(i) / steps));
    const double height = glm::dot(point - shape.origin, shape.axis);
    const double radial = glm::length(point - shape.origin - height * shape.axis);
    fits = (shape.kind == CurveKind::Line ? radial : std::hypot(radial - shape.radius, height)) <= tolerance;
    sweep += shape.kind == CurveKind::Circle ? angleBetween(shape, before, point) : 0;
  }
  if (shape.kind == CurveKind::Line)
    fits = fits && glm::dot(ends[1] - ends[0], shape.axis) > 0 &&
           glm::dot(curve.points().back() - curve.points().front(), shape.axis) > 0;
  if (shape.kind == CurveKind::Circle) {
    const double given = closed ? 2 * std::numbers::pi : angleBetween(shape, ends[0], ends[1]);
    fits = fits && std::abs(given - sweep) <= kSameSweep &&
           (closed || std::min(given, 2 * std::numbers::pi - given) > kLeastAngle);
  }
  return {std::move(curve), fits ? shape : CurveShape(), closed};
}

Curve exportedPath(const Topology& topology, const Border& border, const ExportedCurve& edge,
                   const Surface& surface, const Surface& plain) {
  // Of the surface's domain, and of the edge's.
  constexpr double kAccuracy = 1e-9;
  constexpr int kHalvingsPerSpan = 30;
  const SharedEdge& shared = topology.edges[border.edge];
  const bool isSpline = edge.shape.kind == CurveKind::Spline;
  const Interval range = isSpline ? edge.curve.domain() : Interval{0, edge.sweep()};
  const Mat4 toPlain = plainFromOwn(surface, plain);
  if (border.fromEdge == nullptr &&
      (isSpline || (edge.curve.points().size() == 2 && !edge.curve.isRational()))) {
    const Curve path =
        transformed(plainCurve(border.path != nullptr ? *border.path : border.line(), border.range), toPlain);
    return mappedOnto(CurveFamily::of(border.opposed ? reversed(path) : path), range).toCurve();
  }
  const std::optional<EvenParameter> even = isSpline ? std::nullopt : std::optional(EvenParameter(edge));
  std::vector<double> breaks{range.min};
  for (const double fraction : smoothBreaks(border, shared))
    if (const double t = even ? even->valueAt(fraction) : range.at(fraction);
        std::min(t - breaks.back(), range.max - t) > kAccuracy * range.length())
      breaks.push_back(t);
  breaks.push_back(range.max);
  const auto exact = [&](double t) {
    return Vec3(
        topology.uvAt(border, shared.range.at(even ? even->fractionAt(t) : (t - range.min) / range.length())),
        0);
  };
  const Vec2 tolerance = kAccuracy * Vec2(surface.u().domain().length(), surface.v().domain().length());
  return transformed(approximatePath(exact, breaks, tolerance, kHalvingsPerSpan), toPlain);
}

}  // namespace carreau::cad
