// Arc length and first moments of a curve, by adaptive quadrature.
#pragma once

#include "geometry/measure/adaptive.hpp"

#include <carreau/spline.hpp>

namespace carreau {

/// The length, and then the integral over it of (point - origin) / unit.
Integrals<4> integrateCurve(const Curve& curve, const Vec3& origin, double unit, double tolerance);

}  // namespace carreau
