// Finds which borders coincide, where the model does not say.
#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

/// Gives an edge to each border that has none and does not collapse to a point. Borders that coincide get
/// the same one, whatever their direction, degree and knots, and a border is first cut where another ends on
/// it. To coincide is to be within a millionth of `partSize` and a ten-thousandth of the face's size, all
/// along.
void sewFreeBorders(std::vector<Subface>& subfaces, double partSize, std::vector<SharedEdge>& edges,
                    SewnGeometry& sewn);

}  // namespace carreau
