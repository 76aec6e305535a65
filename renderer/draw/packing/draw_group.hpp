// The tables from which the device finds the patch and the pose of each slot. shaders/tessellate/layout.h
// describes them.
#pragma once

#include "renderer/draw/packing/batch.hpp"
#include "shaders/tessellate/layout.h"

#include <span>

namespace carreau::draw {

/// Some placements of one set of patches.
struct GroupMember {
  const Batches* batches = nullptr;
  /// Their first strips are not yet set.
  std::vector<gpu::PlacedSet> placements;
  /// How many words each needs for its strips and the marks of its spans.
  std::size_t words = 0;
};

/// As many placed sets as the device selects pieces from at once. Groups take turns with the same memory.
struct DrawGroup {
  std::uint32_t slotCount() const {
    return static_cast<std::uint32_t>(ranges.size() - keys.size()) * gpu::kBlockSlots;
  }

  /// Of the batches. Those of one patch buffer follow each other.
  std::vector<BatchKey> keys;
  std::vector<gpu::PlacedSet> placed;
  /// For each batch, and then for each block. The last block is empty.
  std::vector<gpu::BatchRange> ranges;
  std::vector<gpu::Run> runs;
  /// Padded to whole texels.
  std::vector<std::uint32_t> offsets;
  /// Of the totals, the strips and the marks.
  std::uint32_t words = gpu::kTotalsWords;
};

/// Divides the members among groups whose tables and slots each fit in a binding of this size, unless one
/// placement alone does not. No group is empty.
std::vector<DrawGroup> groupMembers(std::span<const GroupMember> members, std::size_t bindingBytes);

}  // namespace carreau::draw
