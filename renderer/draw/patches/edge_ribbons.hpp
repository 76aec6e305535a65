// Trimmed faces are tessellated apart, so their rims part by up to the pixel error, and by the model's own
// gap. Both rims stay within a tube of that radius around their edge. A ribbon that faces the viewer covers
// the tube, and so every ray that could slip between them.
#pragma once

#include "geometry/topology/topology.hpp"
#include "renderer/draw/patches/patch_set.hpp"

namespace carreau::draw {

/// A patch of the kind Edge for each span of each edge, measured from `origin`.
std::vector<Patch> edgePatches(const Part& part, const Topology& topology, const Vec3& origin);

}  // namespace carreau::draw
