// Shapes the triangles of a mesh for simulation. The band must be the whole face, with the metric of space.
#pragma once

#include "geometry/mesh/band/band.hpp"

namespace carreau {

// Both return the outline points whose segments are too long for well-shaped triangles.

/// For a band without inner vertices: the segments that are much longer than the face is wide there, or than
/// their neighbours.
std::vector<std::uint32_t> gradeOutline(const FaceTask& task, const std::vector<OutlinePoint>& outline,
                                        Band& band, const FaceVertices& vertices);

/// Adds the circumcentres of triangles that are skinny or break the criteria, as far as the outline lets it.
std::vector<std::uint32_t> refineIsotropically(const FaceTask& task, const std::vector<OutlinePoint>& outline,
                                               Band& band, FaceVertices& vertices);

}  // namespace carreau
