// Finds the planes, quadrics, tori, lines and circles that a file has written as splines. A candidate is
// taken from a few points, and then tested at more points in each span than a spline of that degree could fit
// by chance.
#pragma once

#include "geometry/brep/brep.hpp"

namespace carreau::brep {

/// Of the kind Spline unless the curve is within a hundred-millionth of its size of a line or a circle.
CurveShape recognisedShape(const Curve& curve);

/// The analytic surface within a ten-millionth of the spline's size, with that distance as its approximation
/// error. The file's normal is taken to be the spline's Su x Sv.
std::optional<FaceSurface> recognisedSurface(const Surface& surface);

/// The same for a candidate that is known, such as a face's own shape. A plane's axis may point either way.
std::optional<FaceSurface> confirmedSurface(const Surface& surface, const AnalyticSurface& candidate);

}  // namespace carreau::brep
