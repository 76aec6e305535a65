// A local minimum of the distance between two Bézier patches, by Newton's method with Levenberg's damping,
// within the bounds of their parameters.
#pragma once

#include <carreau/spline.hpp>

#include <array>

namespace carreau {

struct NearestPair {
  std::array<Vec2, 2> parameters{};
  std::array<Vec3, 2> points{};
};

/// It starts from their middles. A patch may be a curve or a point, by repeating its control points.
NearestPair findNearestPair(const Surface& first, const Surface& second);

}  // namespace carreau
