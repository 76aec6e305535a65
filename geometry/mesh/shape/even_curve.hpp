// Recognises lines and circular arcs by their control points, and runs along them at an even speed.
#pragma once

#include "geometry/spline/conic.hpp"

#include <cmath>
#include <optional>

namespace carreau {

/// Whether a closed form may stand for a spline of this size and place, from which it is `distance` away.
bool isCloseEnough(double distance, double size, const Vec3& place, double tolerance);

/// origin + x cos(sweep f) + y sin(sweep f) for f from 0 to 1; or, with no sweep, the line origin + x f.
struct EvenPath {
  Vec3 pointAt(double fraction) const {
    return sweep == 0 ? origin + x * fraction
                      : origin + x * std::cos(sweep * fraction) + y * std::sin(sweep * fraction);
  }
  /// The part of an arc between two angles from its start, in either order.
  EvenPath between(double from, double to) const;
  /// Bounds the distance at equal fractions. Infinite between a line and an arc.
  double distanceTo(const EvenPath& other) const;
  double length() const { return glm::length(x) * (sweep == 0 ? 1 : sweep); }

  Vec3 origin{0};
  Vec3 x{0};
  Vec3 y{0};
  double sweep = 0;
};

/// A circular arc in its usual spline form: equal rational quadratic spans between double knots.
class CircularSpline {
public:
  /// The nearest such arc to the control points `stride` apart, if the knots and the weights have that form.
  static std::optional<CircularSpline> fit(const KnotVector& knots, const Vec3* points, const double* weights,
                                           std::size_t stride);

  /// Angles count from the first knot.
  double angleAt(double parameter) const { return arcs_.angleOf((parameter - start_) * rate_); }
  double parameterAt(double angle) const { return start_ + arcs_.parameterOf(angle) / rate_; }
  /// Calls `visit(i, point, weight)` for each control point of this arc of the unit circle.
  template <class Visit>
  void forEachUnitPoint(const Visit& visit) const {
    Vec2 direction(1, 0);
    for (std::size_t i = 0; i < count_; ++i) {
      const double weight = i % 2 == 0 ? 1 : halfSpan_.x;
      visit(i, direction / weight, weight);
      direction = direction * halfSpan_.x + Vec2(-direction.y, direction.x) * halfSpan_.y;
    }
  }

  EvenPath arc;
  /// Bounds the distance from the spline at equal parameters.
  double slack = 0;
  /// What uneven knots add to that, for each unit of the radius.
  double knotError = 0;

private:
  CircularSpline(const KnotVector& knots, double cosine);

  std::size_t count_;
  /// The cosine and the sine of half a span's angle.
  Vec2 halfSpan_;
  double sweep_;
  Arcs arcs_;
  double start_;
  double rate_;
};

/// A range of a curve that is a line or a circular arc. Fractions are those of its length.
class EvenCurve {
public:
  static std::optional<EvenCurve> of(const Curve& curve, Interval range, double tolerance);

  double fractionAt(double parameter) const;
  double parameterAt(double fraction) const;

  EvenPath path;
  /// Bounds the distance between the path and the curve.
  double slack = 0;

private:
  Interval range_;
  std::optional<CircularSpline> circle_;
  Interval angles_;
};

}  // namespace carreau
