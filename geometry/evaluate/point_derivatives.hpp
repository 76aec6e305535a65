// Derivatives and normals at one parameter, which must be in the domain. The batch back ends fall back on
// these for the few samples that their fast paths cannot settle.
#pragma once

#include <carreau/spline.hpp>

#include <array>

namespace carreau {

/// The point and the first derivative.
std::array<Vec3, 2> pointAndTangent(const Curve& curve, double t);

/// The unit normal, as EvalOptions::normals defines it: right at poles and collapsed edges too.
Vec3 normalAt(const Surface& surface, Vec2 uv);

}  // namespace carreau
