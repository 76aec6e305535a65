#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

/// Gives an edge to each border that has none and does not collapse to a point. Borders that coincide get
/// the same one, whatever their direction, degree and knots, and a border is first cut where another ends on
/// it. To coincide is to be within a millionth of the part's size and a ten-thousandth of the face's. The new
/// edges' curves go to `curves`.
void sewFreeBorders(std::vector<Sheet>& sheets, std::vector<SharedEdge>& edges, std::deque<Curve>& curves);

}  // namespace carreau
