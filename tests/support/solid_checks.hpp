// What slicers and solvers ask of a mesh, measured with no code of the mesher's.
#pragma once

#include <carreau/mesh.hpp>

namespace carreau::test {

/// Pairs of triangles of which a side of one passes through the inside of the other.
std::size_t crossingPairs(const PartMesh& mesh);

/// Triangles that have no area once their corners are rounded to floats.
std::size_t flatInFloats(const PartMesh& mesh);

double longestEdge(const PartMesh& mesh);

/// The fraction of the triangles that have no angle under this many degrees.
double shareWithoutAngleUnder(const PartMesh& mesh, double degrees);

/// The triangles of one of `mesh.bodies`, with only the positions that they use.
PartMesh meshOfBody(const PartMesh& mesh, std::size_t body);

}  // namespace carreau::test
