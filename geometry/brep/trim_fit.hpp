// Turns a projected edge into a spline in its surface's parameters, with the edge's own parameter.
#pragma once

#include "geometry/brep/coedge.hpp"

namespace carreau::brep {

/// Exact along a line of constant parameter. Otherwise it is fitted to `accuracy`, a length in space, or to a
/// tenth of the edge's own distance from the surface. The fit is tested at points, and meshing proves its
/// error.
Curve fitTrim(const Chart& chart, const ChartPatch& patch, const Coedge& coedge, double accuracy);

}  // namespace carreau::brep
