// Keeps bodies that touch apart, so that each is a manifold of its own.
#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

/// Where four or more faces meet at an edge, gives each two that enclose the same material a copy of it. An
/// odd number in one body, as at an inner wall, stays joined.
void separateTouching(const Part& part, std::vector<Subface>& subfaces, std::vector<SharedEdge>& edges);

}  // namespace carreau
