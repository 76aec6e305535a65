// Bézier arcs in the plane along which neither x nor y turns back. Such an arc lies in the box of its ends,
// and is a graph over that box's diagonal with a slope of at most 1, so one root tells a point's side of it.
#pragma once

#include "geometry/spline/bernstein.hpp"

#include <array>
#include <optional>

namespace carreau::planar {

inline double cross(Vec2 a, Vec2 b) {
  return a.x * b.y - a.y * b.x;
}

struct Arc {
  explicit Arc(BezierNet points)
      : net(std::move(points)), ends{euclidean(net.front()), euclidean(net.back())} {}

  Vec2 at(double t) const { return t == 0 ? start() : t == 1 ? end() : Vec2(euclidean(bezierValue(net, t))); }
  Vec2 start() const { return ends[0]; }
  Vec2 end() const { return ends[1]; }
  bool isLine() const { return net.size() == 2; }
  Box box(double margin = 0) const;
  /// (±1, ±1), as x and y rise or fall.
  Vec2 diagonal() const;

  /// Where the dot product with `direction`, which must not fall along the arc, is `value`; or the nearer
  /// end.
  double parameterWhere(Vec2 direction, double value) const;
  Arc piece(Interval range) const;
  /// The inner control points follow, so that none overtakes an end.
  void moveEnds(Vec2 newStart, Vec2 newEnd);
  /// Twice the area that a ray from `origin` sweeps counter-clockwise.
  double sweptArea(Vec2 origin) const;
  /// What it adds to the winding number of `point`, by crossing the ray toward -x (axis 0) or -y.
  int windingAround(Vec2 point, int axis) const;

  BezierNet net;
  /// Arcs that meet must agree on the point to the last digit, which a division by a weight would spoil.
  std::array<Vec2, 2> ends;
};

/// The parameters, from 0 to 1, that cut any arc into monotone ones no smaller than `least`.
std::vector<double> monotoneBreaks(const Arc& arc, double least);

/// The parameter of the arc's point that is within about `tolerance` of `point`, if there is one.
std::optional<double> parameterNear(const Arc& arc, Vec2 point, double tolerance);

/// The parameters on `a` and on `b` where they cross, or come within `tolerance` and part again. Arcs that
/// stay that near have none.
std::vector<std::pair<double, double>> contactsOf(const Arc& a, const Arc& b, double tolerance);

}  // namespace carreau::planar
