// The default range of the curvature shades.
#pragma once

#include "renderer/draw/packing/scene.hpp"

namespace carreau::draw {

/// 1, 2 or 5 times a power of ten, above the curvature on most of the area that is curved at all.
double typicalCurvature(const Scene& scene, Shade shade);

}  // namespace carreau::draw
