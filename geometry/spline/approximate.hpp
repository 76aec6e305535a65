#pragma once

#include <carreau/spline.hpp>

#include <functional>

namespace carreau {

/// A polynomial curve with the same parameter as `function`, on the range of `breaks`, which rise and
/// should hold the places where it is not smooth. Each coordinate is within `tolerance` at test points
/// between the nodes, except in pieces too short to halve.
Curve approximateCurve(const std::function<Vec3(double)>& function, std::span<const double> breaks,
                       const Vec3& tolerance);

}  // namespace carreau
