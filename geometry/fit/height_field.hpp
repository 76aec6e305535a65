// A tensor-product spline z(u, v) near scattered heights: least squares plus the bending energy of a thin
// plate, whose weight is the ratio of the noise to the bending that the data shows (Wahba, "Spline models for
// observational data", 1990).
#pragma once

#include <carreau/spline.hpp>

namespace carreau {

struct HeightField {
  double at(Vec2 place) const;

  KnotVector u;
  KnotVector v;
  /// u runs fastest.
  std::vector<double> heights;
  /// The weight of the energy that suits this fit, from which a finer one can start.
  double smoothing = 0;
};

/// The points' x and y are u and v. `smoothing` is a first guess; 0 if there is none.
HeightField fitHeights(std::span<const Vec3> points, KnotVector u, KnotVector v, double smoothing);

}  // namespace carreau
