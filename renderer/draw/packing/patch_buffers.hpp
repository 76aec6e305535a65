#pragma once

#include "renderer/draw/patches/patch_set.hpp"
#include "shaders/draw/interface.h"

namespace carreau::draw {

struct PatchAddress {
  std::uint32_t page = 0;
  std::uint32_t offset = 0;
  std::uint32_t length = 0;
};

/// Patches in the shaders' layout, in pages that each fit one texel buffer.
class PatchBuffers {
public:
  explicit PatchBuffers(std::size_t bufferBytes) : capacity_(bufferBytes / sizeof(glm::vec4)) {}

  /// Adds a cell of a patch. Its points are transformed in double, and only then rounded. Cells that share
  /// a whole side or a corner get the same bits for it, if they come with the same transform.
  /// Trims are within `trimTolerance`, in the set's units. Adds nothing if they leave nothing.
  std::optional<PatchAddress> add(const PatchSet& set, std::size_t index, const Cell& cell,
                                  const Mat4& storedFromSet, double trimTolerance);

  /// Moves the patch that was added last into the place of `old`, if it fits, and returns where it is.
  PatchAddress moveInto(PatchAddress last, PatchAddress old);

  const std::vector<std::vector<glm::vec4>>& contents() const { return buffers_; }

private:
  std::size_t capacity_;
  std::vector<std::vector<glm::vec4>> buffers_;
};

}  // namespace carreau::draw
