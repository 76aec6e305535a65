// The Thomas algorithm, and its cyclic form by the Sherman-Morrison formula. Neither pivots, so the matrix
// should be diagonally dominant.
#pragma once

#include <span>
#include <vector>

namespace carreau {

/// below * x[i - 1] + diagonal * x[i] + above * x[i + 1].
struct TridiagonalRow {
  double below = 0;
  double diagonal = 1;
  double above = 0;
};

/// Turns the right-hand sides into the solution. `rowAt(i)` gives a TridiagonalRow.
template <class Value, class RowAt>
void solveTridiagonal(std::span<Value> values, const RowAt& rowAt) {
  std::vector<double> ratios(values.size());
  double ratio = 0;
  Value before(0);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const TridiagonalRow row = rowAt(i);
    const double inverse = 1 / (row.diagonal - row.below * ratio);
    ratios[i] = ratio = row.above * inverse;
    values[i] = before = (values[i] - row.below * before) * inverse;
  }
  for (std::size_t i = values.size(); i-- > 1;) values[i - 1] -= ratios[i - 1] * values[i];
}

/// The same where the first row's `below` and the last row's `above` wrap around. Needs at least 2 rows.
template <class Value, class RowAt>
void solveCyclicTridiagonal(std::span<Value> values, const RowAt& rowAt) {
  const std::size_t last = values.size() - 1;
  const double shift = -rowAt(0).diagonal;
  const double cornerRatio = rowAt(0).below / shift;
  const auto withoutCorners = [&](std::size_t i) {
    TridiagonalRow row = rowAt(i);
    if (i == 0) row.diagonal -= shift;
    if (i == last) row.diagonal -= row.above * cornerRatio;
    return row;
  };
  std::vector<double> correction(values.size());
  correction.front() = shift;
  correction.back() = rowAt(last).above;
  solveTridiagonal(values, withoutCorners);
  solveTridiagonal(std::span(correction), withoutCorners);
  const Value amount = (values.front() + cornerRatio * values.back()) /
                       (1 + correction.front() + cornerRatio * correction.back());
  for (std::size_t i = 0; i <= last; ++i) values[i] -= correction[i] * amount;
}

}  // namespace carreau
