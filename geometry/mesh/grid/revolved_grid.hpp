// The grid of a cylinder, cone, sphere or torus, in closed form.
#pragma once

#include "geometry/mesh/grid/grid_lines.hpp"

namespace carreau {

/// The fewest equal cells that keep the criteria. `bounds` is a single tile, whose axis `around` is the angle
/// about the axis of revolution. Throws TooManyTriangles.
GridLines revolvedGridLines(const BoundMap& bounds, int around, const Criteria& criteria);

}  // namespace carreau
