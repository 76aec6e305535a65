// All that the host works out for one frame, in double and without Vulkan. For most views that is only the
// constants that describe the camera.
#pragma once

#include "renderer/draw/levels/patch_splitter.hpp"

namespace carreau::draw {

struct FramePlan {
  FramePlan(Scene& scene, const DrawList& list, const ViewFrustum& frustum, const DrawOptions& options,
            const Visibility& visibility, std::size_t bufferBytes);

  /// The constants, apart from those that depend on the device or on one command.
  gpu::Frame frame{};
  gpu::Selection selection{};
  /// No back face of an enclosing shell can show anywhere, so the rasteriser may drop them all.
  bool cullsBackFaces = false;
  /// As in FrameStatistics.
  double curvatureRange = 0;

  /// The placements that floats cannot place, and their pieces.
  std::vector<std::size_t> byHost;
  HostPieces hostPieces;
  std::vector<DrawGroup> hostGroups;
};

/// A bit for each role that these options show.
std::uint32_t drawnRoles(const DrawOptions& options);
/// Whether back faces are left out at all. A mask shows them, and so does a section.
inline bool mayCullBackFaces(const DrawOptions& options) {
  return options.shade != Shade::Mask && !options.section;
}

}  // namespace carreau::draw
