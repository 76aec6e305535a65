// Which faces of a part belong together.
#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

/// The part's own bodies, and then one without a name for each connected set of the faces that are in none.
std::vector<Body> findBodies(const Part& part, const std::vector<Subface>& subfaces,
                             const std::vector<SharedEdge>& edges);

}  // namespace carreau
