// Recognises surfaces on which the mixed derivative adds nothing to a triangle's error.
#pragma once

#include <carreau/spline.hpp>

namespace carreau {

/// Bounds the distance from the surface to one of the form p(v) + s(v) c(u) with s >= 0, or the same with u
/// and v swapped. Every surface of revolution, extrusion and cone has that form. On it, a blend of surface
/// points is as near to the surface as if Suv were zero, because the blend can be regrouped into one of
/// points of c and one of points of (p, s).
double distanceFromTwistFree(const Surface& surface);

}  // namespace carreau
