// The curve in space that a path in a surface's parameters traces, as exact Bézier pieces. The path is cut at
// its own knots and wherever it crosses the surface's, so no feature can hide between samples.
#pragma once

#include "geometry/spline/distance_bound.hpp"

#include <functional>

namespace carreau {

/// Bounds |Su| and |Sv| on a rectangle within the domain.
Vec2 boundSpeed(const Surface& surface, Interval u, Interval v);

struct ImagePiece {
  /// In the path's parameter.
  Interval range;
  /// Measured from the origin that was asked for. Valid only during the visit.
  std::span<const Vec4> net;
  /// How far the piece may be from the true image, where the path grazes a knot line.
  double error = 0;
};

/// A path that leaves the domain is clamped to it.
struct CurveOnSurface {
  /// Visits pieces that cover `range`, in order, each with an error of at most `slack`.
  void forEachPiece(Interval range, const Vec3& origin, double slack,
                    const std::function<void(const ImagePiece&)>& visit) const;

  /// Bounds the distance to `curve` at equal parameters, over `range`.
  DistanceBound distanceTo(const Curve& curve, Interval range, double slack) const;
  DistanceBound distanceTo(const Vec3& point, Interval range, double slack) const;

  const Surface& surface;
  const Curve& path;
};

}  // namespace carreau
