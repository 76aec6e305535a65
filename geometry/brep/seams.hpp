// Cuts a face on a closed surface open, so that its loops enclose a region of the plane.
#pragma once

#include "geometry/brep/coedge.hpp"

namespace carreau::brep {

/// Where loops go around the surface, or the face is everything but its holes, adds the poles that it covers
/// and a seam along a line of constant u or v. Edges that cross that line are cut there. Afterwards all loops
/// are closed, and lie in the same period. `side` is as for traceLoops.
void cutOpen(const Chart& chart, std::vector<CoedgeLoop>& loops, double side);

}  // namespace carreau::brep
