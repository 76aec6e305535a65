// For a view that is beyond floats: halves the patches in sight, in double, until each can be placed in view
// space and divided evenly.
#pragma once

#include "renderer/draw/levels/view_frustum.hpp"
#include "renderer/draw/packing/draw_list.hpp"

#include <deque>

namespace carreau::draw {

/// The pieces that the host makes for one frame.
struct HostPieces {
  explicit HostPieces(std::size_t bufferBytes) : buffers(bufferBytes) {}

  /// Adds what is in sight of one layer of one placement. `pixelError` is what is left after rounding.
  void add(const Scene& scene, const DrawList::Entry& entry, const Visibility& visibility,
           const ViewFrustum& frustum, double pixelError);

  PatchBuffers buffers;
  std::deque<Batches> batches;
  /// They point to `batches`.
  std::vector<GroupMember> members;
  /// In view space, around all pieces.
  Box seen;
  /// As in FrameStatistics.
  bool keptPixelError = true;
};

}  // namespace carreau::draw
