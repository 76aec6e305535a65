// Rids a stitched mesh of the triangles that have no area, or that would lose it in floats.
#pragma once

#include <carreau/mesh.hpp>

namespace carreau {

/// Mends triangles that are no higher than `resolution`, and keeps the mesh's topology. No part of the mesh
/// moves by more than `allowance`; returns a bound on how far any has.
double removeSlivers(PartMesh& mesh, double resolution, double allowance);

}  // namespace carreau
