#pragma once

#include "renderer/draw/patches/patch_set.hpp"

#include <functional>

namespace carreau::draw {

/// How many times its tolerance a patch's points may slide along the surface, if its SagittaSamples allows.
inline constexpr double kMostSlide = 4;

struct VisiblePatch {
  const Patch* patch = nullptr;
  /// In the set's units, at the patch's nearest point.
  double tolerance = 0;
};

/// Lowers the strips' levels, each in turn by a little, for as long as all of their patches keep the
/// tolerance. `toleranceAt` gives it at a point of the set.
void thinStrips(std::span<const VisiblePatch> patches, const std::function<double(const Vec3&)>& toleranceAt,
                std::vector<double>& levels);

}  // namespace carreau::draw
