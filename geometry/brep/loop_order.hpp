// Some exporters get the sense or the order of a loop's edges wrong, which their ends give away.
#pragma once

#include "geometry/brep/brep.hpp"

namespace carreau::brep {

/// Leaves a loop whose edges meet as it is. Otherwise it turns, and if need be reorders, edges so that they
/// do.
void connectLoop(EdgeLoop& loop, std::span<const Edge> edges);

}  // namespace carreau::brep
