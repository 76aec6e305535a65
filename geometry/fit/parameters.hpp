// Grids of points, and the parameters at which a surface is to meet them.
#pragma once

#include "geometry/spline/curve_family.hpp"

#include <carreau/fit.hpp>

namespace carreau {

/// Points listed row by row.
struct PointGrid {
  std::size_t rowCount() const { return points.size() / rowLength; }
  std::span<const Vec3> row(std::size_t index) const {
    return std::span(points).subspan(index * rowLength, rowLength);
  }
  PointGrid transposed() const { return {transposedNet<Vec3>(points, rowLength), rowCount()}; }

  std::vector<Vec3> points;
  std::size_t rowLength = 1;
};

void requireFinite(std::span<const Vec3> points);
/// Throws InvalidArgument unless there is either a count or a tolerance.
void checkGoal(const LeastSquaresOptions& options);

/// Throws InvalidArgument unless the points fill at least 2 x 2 places.
PointGrid checkedGrid(std::span<const Vec3> points, std::size_t rowLength);

/// One rising parameter for each column, from the mean steps along the rows. `column` is its name in errors.
std::vector<double> columnParameters(const PointGrid& grid, Spacing spacing, const char* column);

}  // namespace carreau
