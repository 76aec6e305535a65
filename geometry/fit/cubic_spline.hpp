// Cubic spline interpolation with continuous second derivatives.
#pragma once

#include "geometry/fit/sites.hpp"

#include <carreau/fit.hpp>

namespace carreau {

/// The C2 cubic for Natural, Clamped, NotAKnot or Periodic, with a single knot at each site.
Curve cubicSpline(const Sites& sites, const InterpolationOptions& options);

}  // namespace carreau
