// The surface at a constant distance from another.
#pragma once

#include "geometry/brep/brep.hpp"

namespace carreau::brep {

/// Moved along the file's normal. It is exact for an analytic surface. A spline's offset is fitted until it
/// is within `accuracy` at test points, and keeps its parameters.
FaceSurface offsetBy(const FaceSurface& base, double distance, double accuracy);

}  // namespace carreau::brep
