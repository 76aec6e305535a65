// Exact sweeps along lines and circular arcs. On an arc the profile turns rigidly, so each of its control
// points follows an affine image of the arc.
#pragma once

#include <carreau/construct.hpp>

namespace carreau {

/// None if the path has a corner or a piece of another kind, or if it is closed and the profile would not
/// return to its place.
std::optional<Surface> exactPipe(const Curve& profile, const Curve& path);

}  // namespace carreau
