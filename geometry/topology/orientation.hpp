// Makes sewn faces agree about their outer side.
#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

/// Where untrimmed subfaces that share edges disagree about the outer side, turns some of them: so that a
/// closed shell has a positive volume, and otherwise as few as possible. Returns how many it turned.
std::size_t orientSubfaces(std::vector<Subface>& subfaces, const std::vector<SharedEdge>& edges);

}  // namespace carreau
