// The directions in which points spread most and least.
#pragma once

#include <carreau/types.hpp>

#include <span>

namespace carreau {

/// A rotation whose columns go from the widest spread to the narrowest, which has no negative z.
Mat3 principalAxes(std::span<const Vec3> points);

}  // namespace carreau
