#pragma once

#include <carreau/spline.hpp>

#include <vector>

namespace carreau {

struct ChordBound {
  /// Bounds the distance between the piece and its chord, both ways, by the convex hull property.
  double deviation = 0;
  /// An estimate of the tangent's turn in radians, exact for a circular arc.
  double turn = 0;
};

/// `piece` is a non-empty part of the domain.
ChordBound boundChord(const Curve& curve, Interval piece);

/// The knots inside `range` at which the tangent turns abruptly.
std::vector<double> cornersOf(const Curve& curve, Interval range);

}  // namespace carreau
