// Conics as rational quadratics, and the closed form that takes their angle to the spline's parameter.
#pragma once

#include <carreau/spline.hpp>

namespace carreau {

/// A range of angles cut into equal arcs of at most a right angle. The spline's knots are the angles at which
/// arcs meet; between them its parameter and the angle differ.
class Arcs {
public:
  /// With `hyperbolic`, cosh and sinh stand for cos and sin.
  explicit Arcs(Interval angles, bool hyperbolic = false);
  /// Circular, and cut into this many, each under a half turn.
  static Arcs divided(Interval angles, int count) { return {angles, false, count}; }

  /// center + x cos(angle) + y sin(angle).
  Curve curve(const Vec3& center, const Vec3& x, const Vec3& y) const;

  double parameterOf(double angle) const;
  double angleOf(double parameter) const;
  /// The arc that holds an angle or a parameter; the first or the last for one outside the range.
  int arcAt(double value) const;

private:
  Arcs(Interval angles, bool hyperbolic, int count);

  double joint(double index) const { return angles_.at(index / count_); }

  Interval angles_;
  bool hyperbolic_;
  int count_;
  double halfArc_;
  double quarterTangent_;
};

/// Turns `profile` about an axis with unit direction: u goes around, through `arcs`, and v is the profile's
/// parameter. Control points nearer to the axis than `snap` are put on it, which makes poles exact.
Surface revolve(const Curve& profile, const Vec3& origin, const Vec3& axis, const Arcs& arcs, double snap);

}  // namespace carreau
