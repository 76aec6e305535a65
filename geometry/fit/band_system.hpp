// Least squares on a band matrix by Givens rotations, one equation at a time, which avoids squaring the
// condition number (Dierckx, "Curve and surface fitting with splines", 1993).
#pragma once

#include <carreau/types.hpp>

#include <span>
#include <vector>

namespace carreau {

class BandSystem {
public:
  /// Each unknown, and each right-hand side, is `width` points.
  BandSystem(std::size_t unknowns, std::size_t band, std::size_t width);

  /// `factors` multiply the unknowns from `first` on, which must not fall from call to call. Both spans are
  /// used up.
  void addEquation(std::size_t first, std::span<double> factors, std::span<Vec3> rightSide);
  /// The equations must determine every unknown.
  std::vector<Vec3> solve() &&;

private:
  std::size_t band_;
  std::size_t width_;
  /// The upper triangular factor, row by row from the diagonal.
  std::vector<double> triangle_;
  std::vector<Vec3> rightSides_;
};

}  // namespace carreau
