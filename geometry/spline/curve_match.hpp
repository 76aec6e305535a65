// Whether two curves in space run together from end to end, and how their parameters relate. A match bounds
// their Fréchet distance over every knot span of both.
#pragma once

#include "geometry/spline/approximate.hpp"

#include <optional>

namespace carreau {

/// A curve, and the part of its domain that is meant.
struct CurveRange {
  const Curve& curve;
  Interval range;
};

/// One curve's parameter as a piecewise quintic function of another's.
struct Reparametrization {
  double at(double t) const;

  /// Where the pieces start, and where the last one ends.
  std::vector<double> breaks;
  /// Bézier coefficients.
  std::vector<std::array<double, kFitDegree + 1>> pieces;
};

struct CurveMatch {
  /// Bounds the distance between corresponding points.
  double bound = 0;
  /// The largest distance found from a point of one curve to all of the other. At most `bound`.
  double gap = 0;
  /// The second curve's parameter by the first's. None if they are proportional.
  std::optional<Reparametrization> map;
};

/// Both return none unless the curves stay within `limit`. With `opposed`, `b` runs from its end to its
/// start.
std::optional<CurveMatch> matchProportionally(CurveRange a, CurveRange b, bool opposed, double limit);
std::optional<CurveMatch> matchByNearestPoints(CurveRange a, CurveRange b, bool opposed, double limit);

}  // namespace carreau
