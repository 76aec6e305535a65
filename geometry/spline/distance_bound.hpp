// A proven bound on the distance between two curves at equal parameters, by branch and bound on the control
// points of their difference.
#pragma once

#include "geometry/spline/bernstein.hpp"

namespace carreau {

/// The largest distance over all the pairs of pieces that were added.
class DistanceBound {
public:
  /// The bound is tightened until it is within `slack`, and half a percent, of a distance that is reached.
  explicit DistanceBound(double slack) : slack_(slack) {}

  /// Both pieces stand for the parameters `range`. `error` says how far they may be from the true curves.
  void add(std::span<const Vec4> a, std::span<const Vec4> b, Interval range, double error = 0);

  double slack() const { return slack_; }
  double bound() const { return bound_; }
  /// A distance that the true curves reach, and the parameter at which they do.
  double reached() const { return reached_; }
  double reachedAt() const { return reachedAt_; }

private:
  void tighten(BezierNet& difference, Interval range, double error, int depthLeft);

  double slack_;
  double bound_ = 0;
  double reached_ = 0;
  double reachedAt_ = 0;
};

}  // namespace carreau
