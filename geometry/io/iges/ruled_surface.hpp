// The surface that a line sweeps as its ends run along two curves, the rails.
#pragma once

#include "geometry/io/iges/surfaces.hpp"

namespace carreau::iges {

/// Exact where the rails' splines run in step, as two lines or two equal arcs do. Otherwise the rails are
/// fitted. The entity's matrix is not applied.
FilePatch ruledPatch(const Entity& entity, const Parameters& parameters);

}  // namespace carreau::iges
