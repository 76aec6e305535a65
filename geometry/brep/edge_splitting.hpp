// Gives a part its final edges. Where a seam or a pole of one face has cut an edge, all its faces get the
// pieces.
#pragma once

#include "geometry/brep/face_builder.hpp"

namespace carreau::brep {

/// Appends the faces to `part`, with the edges that they use, in the order of first use. Afterwards each trim
/// has the domain of its edge.
void addFaces(std::vector<BuiltFace> faces, std::vector<Edge> edges, Part& part);

}  // namespace carreau::brep
