// Most faces of a machined part are strips or convex, and one sweep along the outline triangulates them.
#pragma once

#include "geometry/mesh/face/face_vertices.hpp"

namespace carreau {

/// Joins the two sides of a single loop to each other, with no new vertex, and sets the mesh's triangles and
/// deviation. False, with the mesh as it was, unless the loop is monotone and every triangle keeps the
/// criteria.
bool zipOutline(const FaceTask& task, const std::vector<OutlinePoint>& outline, const FaceVertices& vertices,
                FaceMesh& mesh);

}  // namespace carreau
