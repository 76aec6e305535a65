// Lines and dots that explain a part's shape.
#pragma once

#include "renderer/draw/patches/patch_set.hpp"

namespace carreau::draw {

/// The control points of the faces and wires, and the lines between them.
PatchSet controlNetPatches(const Part& part);
/// Moves these points' dots and lines, and returns their indices.
std::vector<std::size_t> updateControlNet(PatchSet& set, const Part& part,
                                          std::span<const ControlPointId> moved);

/// The curvature combs of the wires.
PatchSet combPatches(const Part& part);

}  // namespace carreau::draw
