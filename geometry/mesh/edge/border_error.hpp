// How far a subface's borders are from the edges and vertices that stand for them in a mesh, and who is to
// blame.
#pragma once

#include "geometry/mesh/shape/face_chart.hpp"

namespace carreau {

/// Adds, to what sewing has found, a proven bound for each border whose edge the model names.
BorderError boundBorders(const Topology& topology, const Subface& subface, const FaceChart& chart,
                         double tolerance);

}  // namespace carreau
