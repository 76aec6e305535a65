// Interpolation of many rows at once, the step that tensor-product surfaces and lofts are made of.
#pragma once

#include "geometry/fit/parameters.hpp"

namespace carreau {

/// Splines on common knots, and their control points as rows.
struct FittedRows {
  KnotVector knots;
  PointGrid net;
};

/// With each row's last point a repeat of its first.
PointGrid withClosedRows(const PointGrid& grid);

/// A spline through each row. For Periodic, the rows' last points must repeat their first.
FittedRows interpolateRows(const PointGrid& grid, std::span<const double> parameters, Interpolation method);

}  // namespace carreau
