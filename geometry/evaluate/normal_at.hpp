// The normal at one parameter, which must be in the domain. The batch back ends fall back on
// this for the few samples that their fast paths cannot settle.
#pragma once

#include <carreau/spline.hpp>

namespace carreau {

/// The unit normal, as EvalOptions::normals defines it: right at poles and collapsed edges too.
Vec3 normalAt(const Surface& surface, Vec2 uv);

}  // namespace carreau
