// The grid of a cylinder, cone, sphere or torus, in closed form.
#pragma once

#include "geometry/mesh/grid/grid_lines.hpp"
#include "geometry/mesh/shape/revolved_shape.hpp"

namespace carreau {

/// Few cells that keep the criteria: columns of equal angle about the axis, and rows along the profile that
/// are higher where the parallels bend the surface less. `bounds` comes as a single tile, and leaves with one
/// for each row. Throws TooManyTriangles.
GridLines revolvedGridLines(const RevolvedShape& shape, BoundMap& bounds, const Criteria& criteria);

}  // namespace carreau
