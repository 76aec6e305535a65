// The same spline in a larger space. Each new control point is a blossom, found with the discrete B-splines
// of the Oslo algorithm (Cohen, Lyche and Riesenfeld, "Discrete B-splines and subdivision techniques", 1980).
#pragma once

#include "geometry/spline/curve_family.hpp"

namespace carreau {

/// The knots strictly inside `range`, with their repeats.
std::span<const double> knotsInside(const KnotVector& knots, Interval range);
KnotVector clampedKnots(int degree, Interval range, std::span<const double> inner);

/// The family on `target`, with its first `count` control points only. Within the old domain, `target` must
/// hold the old knots, once more each if its degree is one higher. Beyond it, the last span is continued.
CurveFamily inBasis(const CurveFamily& family, KnotVector target, std::size_t count);

CurveFamily clampedTo(const CurveFamily& family, Interval range);
CurveFamily elevatedTo(CurveFamily family, int degree);
/// Clamped, with its knots moved and scaled onto `domain`.
CurveFamily mappedOnto(const CurveFamily& family, Interval domain);
/// Gives all families one degree and the same knots, on the first one's domain if all share it, else [0, 1].
void makeCompatible(std::span<CurveFamily> families);

}  // namespace carreau
