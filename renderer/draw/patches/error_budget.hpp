// The shares of the pixel error.
#pragma once

namespace carreau::draw {

/// In pixels, and taken off first: for floats and for the rasteriser's grid.
inline constexpr double kRoundingInPixels = 1.0 / 64;

// An untrimmed face or a wire gets all the rest. A seam's ribbon must cover the sum of these three, and may
// itself be off by its own share; so that counts twice.
inline constexpr double kTrimmedFaceShare = 0.65;
inline constexpr double kTrimShare = 0.08;
inline constexpr double kSeamShare = 0.12;

/// The accuracy of the trims that stay on the device, as a share of the part's radius. It serves up to about
/// a tenfold zoom.
inline constexpr double kResidentTrimAccuracy = 1e-5;

}  // namespace carreau::draw
