// Recognises cylinders, cones, spheres and tori by their control points, and gives their errors in closed
// form.
#pragma once

#include "geometry/mesh/bound/patch_bound.hpp"
#include "geometry/mesh/shape/even_curve.hpp"

namespace carreau {

/// A line or a circular arc, the profile, turned about an axis. Its chart has the order of the surface's u
/// and v. One coordinate is the angle about the axis; the other is the angle along the profile, or the
/// fraction of a straight one.
class RevolvedShape {
public:
  static std::optional<RevolvedShape> of(const Surface& surface, double tolerance);

  /// The chart's coordinate that goes about the axis.
  int around() const { return around_; }
  bool isRuled() const { return !tube_; }
  Vec2 fromSpline(Vec2 uv) const;
  /// The point, and the unit normal along Su x Sv.
  std::pair<Vec3, Vec3> evaluate(Vec2 at) const;
  /// The curve from `from` along one coordinate of the chart, until that is `to`.
  EvenPath pathAlong(int axis, Vec2 from, double to) const;
  /// For triangles within a rectangle of the chart. docs/accuracy.md derives it.
  PatchBound boundOver(Vec2 low, Vec2 high) const;
  /// The first fundamental form: |Su|^2, Su . Sv and |Sv|^2.
  Vec3 metricAt(Vec2 at) const;
  const Vec3& axis() const { return z_; }
  /// The unit direction in which the angle about the axis grows.
  Vec3 tangentAt(double angle) const { return y_ * std::cos(angle) - x_ * std::sin(angle); }

  /// Bounds the distance from the spline at equal parameters.
  double slack = 0;

private:
  RevolvedShape(const CircularSpline& parallel, int around);
  static std::optional<RevolvedShape> turnedAlong(int around, const Surface& surface, double tolerance);
  /// The range of the distance from the axis along a part of the profile.
  Interval radiiOver(Interval along) const;
  Vec2 inOrder(double about, double along) const {
    return around_ == 0 ? Vec2(about, along) : Vec2(along, about);
  }

  int around_;
  CircularSpline parallel_;
  /// Orthonormal, with the axis z through the parallel's centre.
  Vec3 x_;
  Vec3 y_;
  Vec3 z_;
  /// Its points are (distance from the axis, height, 0).
  EvenPath profile_;
  std::optional<CircularSpline> tube_;
  /// The parameters of a straight profile.
  Interval ruling_;
  /// Scales a quarter turn of the profile's derivative to the unit normal.
  double normalScale_ = 0;
};

}  // namespace carreau
