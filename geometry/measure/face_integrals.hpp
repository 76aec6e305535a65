// The integrals over one trimmed face from which area, volume, centroids and inertia follow.
#pragma once

#include "geometry/measure/adaptive.hpp"

#include <carreau/model.hpp>

namespace carreau {

// Places in FaceIntegrals. With n the unit normal along Su x Sv, and p the point's offset from the origin
// divided by the unit, each is the integral over the area of:
inline constexpr std::size_t kArea = 0;         ///< 1, and then p and p pᵀ
inline constexpr std::size_t kVolume = 10;      ///< p . n / 3, and then p (p . n) / 4 and p pᵀ (p . n) / 5
inline constexpr std::size_t kVectorArea = 20;  ///< n, whose sum over a closed shell is 0

using FaceIntegrals = Integrals<23>;

/// Over the part of the surface that the loops keep. `unit` should be about the largest offset.
FaceIntegrals integrateFace(const Face& face, const Vec3& origin, double unit, double tolerance);

}  // namespace carreau
