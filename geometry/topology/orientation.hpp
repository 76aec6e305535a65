#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

/// Where untrimmed sheets that share edges disagree about the outer side, turns some of them: so that a
/// closed shell has a positive volume, and otherwise as few as possible. Returns how many it turned.
std::size_t orientSheets(std::vector<Sheet>& sheets, const std::vector<SharedEdge>& edges);

}  // namespace carreau
