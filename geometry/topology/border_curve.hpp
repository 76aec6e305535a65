#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

/// The border in space, with the border's own parameter: exact along a side of the domain, and otherwise
/// fitted to a billionth of the surface's size.
Curve borderCurve(const Surface& surface, const Border& border);

}  // namespace carreau
