// Tests for closed curves and surfaces, and their borders. The source also defines outwardIfTube.
#pragma once

#include <carreau/construct.hpp>

namespace carreau {

/// Whether the curve ends where it starts, apart from rounding.
bool isClosed(const Curve& curve);
/// Whether the surface's two borders that cross `direction` coincide.
bool isClosed(const Surface& surface, Direction direction);

/// One of the surface's four borders, running with the surface on its left.
Curve borderOf(const Surface& surface, Direction along, bool atEnd);

}  // namespace carreau
