// Counts the open edges of a finished mesh.
#pragma once

#include <carreau/mesh.hpp>

namespace carreau {

/// Those that are not run through equally often in both directions. It sorts all edges, so it is far slower
/// than the stitcher's census.
std::size_t countOpenEdges(const PartMesh& mesh);

}  // namespace carreau
