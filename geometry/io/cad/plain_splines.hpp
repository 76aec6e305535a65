// Splines in the form that all readers of CAD files take: clamped to their range, with knots of ordinary size
// that are equal or clearly apart, and none repeated more often than the degree.
#pragma once

#include <carreau/spline.hpp>

namespace carreau::cad {

/// The shape stays, and the parameters may change. Both throw InvalidArgument for a spline that is torn.
Curve plainCurve(const Curve& curve, Interval range);
Surface plainSurface(const Surface& surface);

}  // namespace carreau::cad
