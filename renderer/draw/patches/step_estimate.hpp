// Fewer steps than the proven bound asks for, on parts with few and large patches. They are chosen once, for
// all views, from samples of the sagitta.
#pragma once

#include "renderer/draw/patches/patch_set.hpp"

namespace carreau::draw {

/// How many times its tolerance a patch's points may slide along the surface. That much is still proven.
inline constexpr double kMostSlide = 4;

/// Sets Patch::estimatedSteps of the surfaces. Where samples cannot be trusted, they are proven ones.
void estimateSteps(PatchSet& set);

/// The steps that the device gives a patch at this tolerance, before its strips raise them.
Vec2 stepsFor(const Patch& patch, double tolerance);

}  // namespace carreau::draw
