// Arc length and moments of a curve, by adaptive quadrature.
#pragma once

#include "geometry/measure/adaptive.hpp"

#include <carreau/spline.hpp>

namespace carreau {

/// The length, and then the integrals over it of p and p pᵀ, where p is (point - origin) / unit.
using CurveIntegrals = Integrals<10>;

CurveIntegrals integrateCurve(const Curve& curve, const Vec3& origin, double unit, double tolerance);

}  // namespace carreau
