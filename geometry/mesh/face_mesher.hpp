// Meshes one subface, given the samples of its edges. Grid cells that are wholly inside become two triangles
// each; only the band between them and the outline needs a constrained triangulation.
#pragma once

#include "geometry/mesh/face/face_task.hpp"

namespace carreau {

/// Throws FaceFault for a subface that cannot be meshed.
FaceMesh meshFace(const FaceTask& whole);

/// For an isotropic subface: the segments that its outline alone shows to be too long. Throws likewise.
std::vector<SharedPoint> segmentsToGrade(const FaceTask& task);

}  // namespace carreau
