#pragma once

#include <carreau/spline.hpp>

namespace carreau {

/// Whether the curve ends where it starts, apart from rounding.
bool isClosed(const Curve& curve);
/// Whether the surface's two borders that cross `direction` coincide.
bool isClosed(const Surface& surface, Direction direction);

/// With u reversed if the surface is closed in u, and Su x Sv points into the tube.
Surface outwardIfTube(const Surface& surface);

}  // namespace carreau
