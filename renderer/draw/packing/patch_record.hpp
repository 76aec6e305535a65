// Turns a patch, or a cell of one, into the texels that the shaders read. shaders/draw/interface.h gives
// their layout.
#pragma once

#include "renderer/draw/packing/batch.hpp"
#include "renderer/draw/patches/patch_set.hpp"

namespace carreau::draw {

using Texels = std::vector<glm::vec4>;

struct PatchRecord {
  Texels texels;
  /// Its key's buffer is not yet set.
  BatchMembership batches;
};

/// The shaders take an opacity of 0 for no colour at all.
inline glm::vec4 storedColor(const Color& color) {
  return {color.red, color.green, color.blue, std::max(std::round(255 * color.alpha), 1.0F) / 255};
}

/// A cell that the host has chosen and divided for one view.
struct HostPiece {
  Cell cell;
  glm::uvec2 steps{1};
  /// As in gpu::PatchHeader.
  std::uint32_t spanMark = 0;
  /// In the set's units.
  double trimTolerance = 0;
};

/// A whole patch in units of its set's radius, for the device to cull and divide. None if its trims leave
/// nothing.
std::optional<PatchRecord> residentRecord(const Part& part, const PatchSet& set, std::size_t patch);
/// The same in view space. Points are transformed in double, and only then rounded. Cells that share a whole
/// side or a corner get the same bits for it.
std::optional<PatchRecord> viewSpaceRecord(const Part& part, const PatchSet& set, std::size_t patch,
                                           const HostPiece& piece, const Mat4& viewFromSet);

/// The fraction of the pixel error, less rounding, that a patch's finest grid may use.
double errorFraction(const PatchSet& set, const Patch& patch);
/// The least error, in the set's units and before that fraction, that the device may divide a patch for.
double leastTolerance(const PatchSet& set, const Patch& patch);

}  // namespace carreau::draw
