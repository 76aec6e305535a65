// Sparse symmetric positive definite equations.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace carreau {

/// Entries at the same place add up.
struct MatrixEntry {
  int row() const { return rowIndex; }
  int col() const { return columnIndex; }
  double value() const { return number; }

  int rowIndex = 0;
  int columnIndex = 0;
  double number = 0;
};

/// By Cholesky's method, from the entries on and below the diagonal. None if rounding makes it break down.
std::optional<std::vector<double>> solveSymmetric(std::span<const MatrixEntry> lower,
                                                  std::span<const double> rightSide);

}  // namespace carreau
