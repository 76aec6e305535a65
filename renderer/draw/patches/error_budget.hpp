// How the pixel error is divided. The fractions that shaders also need are in shaders/draw/interface.h.
#pragma once

#include "shaders/draw/interface.h"

namespace carreau::draw {

/// In pixels, and taken off first: for the grid to which most rasterisers round vertices.
inline constexpr double kRoundingInPixels = 1.0 / 256;
/// In pixels, and taken off next in the pieces that the host places: for floats.
inline constexpr double kHostRoundingInPixels = 1.0 / 64;

/// Of the trims that the host cuts for a deep zoom, as a fraction of the rest.
inline constexpr double kTrimFraction = 0.08;
static_assert(gpu::kTrimmedFaceFraction + kTrimFraction < gpu::kRimFraction + 1e-6);

/// The accuracy of the trims that stay on the device, as a fraction of the part's radius. It is that of a few
/// floats, and counts as rounding.
inline constexpr double kResidentTrimAccuracy = 2e-7;
static_assert(kResidentTrimAccuracy < gpu::kFloatError / 2);

}  // namespace carreau::draw
