// How far a piece of a curve strays from its chord, and where a curve has corners.
#pragma once

#include <carreau/spline.hpp>

#include <vector>

namespace carreau {

struct ChordBound {
  /// Bounds the distance between the piece and its chord, both ways, by the convex hull property.
  double deviation = 0;
  /// An estimate of the tangent's turn in radians, exact for a circular arc.
  double turn = 0;
  /// The chord's, or the deviation if that is more; 0 for a straight piece.
  double length = 0;
};

/// `piece` is a non-empty part of the domain.
ChordBound boundChord(const Curve& curve, Interval piece);

/// The knots inside `range` at which the tangent turns abruptly, next to a span longer than `shortest`.
std::vector<double> cornersOf(const Curve& curve, Interval range, double shortest);

}  // namespace carreau
