// Fits a plane Bézier curve with a cubic graph over its chord, and proves the fit.
#pragma once

#include "geometry/spline/homogeneous.hpp"

#include <optional>
#include <span>

namespace carreau::draw {

/// The values m0 and m1 for which the curve stays within 1 of the height s (1 - s) ((1 - s) m0 + s m1) to the
/// left of its chord, where s runs from 0 to 1 along that. Both are 0 if the chord itself is near enough.
/// None if the curve must be halved first. `net` is homogeneous, in the plane of x and y.
std::optional<Vec2> fitArc(std::span<const Vec4> net);

}  // namespace carreau::draw
