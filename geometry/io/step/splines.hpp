// B-spline curves and surfaces in all of STEP's forms: simple or complex, rational, with given or implied
// knots.
#pragma once

#include "geometry/io/step/primitives.hpp"

namespace carreau::step {

bool isSplineCurve(const Entity& entity);
bool isSplineSurface(const Entity& entity);

Curve splineCurveOf(const Entity& entity, const Units& units);
Surface splineSurfaceOf(const Entity& entity, const Units& units);

}  // namespace carreau::step
