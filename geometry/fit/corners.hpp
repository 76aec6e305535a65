// Interpolation that keeps the corners of a profile. A list of points does not say where they are, so they
// are told from how its turns compare with their neighbours.
#pragma once

#include "geometry/fit/sites.hpp"

#include <carreau/spline.hpp>

#include <optional>

namespace carreau {

/// For each point but the last, whether a curve through them breaks there.
std::vector<bool> cornersAmong(std::span<const Vec3> points, bool closed);

/// Cubic splines from corner to corner; none if there is no corner. `closed` sites end with their first
/// point.
std::optional<Curve> splineWithCorners(const Sites& sites, bool closed);

}  // namespace carreau
