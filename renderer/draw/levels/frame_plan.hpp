// All that the host works out for one frame, in double and without Vulkan. For most views that is only the
// constants that describe the camera.
#pragma once

#include "renderer/draw/levels/patch_splitter.hpp"
#include "shaders/finish/layout.h"

namespace carreau::draw {

/// What one camera sees of one scene.
struct ViewPlan {
  ViewPlan(const Scene& scene, const DrawList& list, const ViewFrustum& frustum, const DrawOptions& options,
           const Visibility& visibility, std::size_t bufferBytes);

  /// Without its flags, and what depends on the device or on one command.
  gpu::Selection selection{};
  /// A back face of an enclosing shell may show.
  bool mayShowInside = false;
  /// The placements that floats cannot place, and their pieces. Their `seen` holds all that is in sight.
  std::vector<std::size_t> byHost;
  HostPieces hostPieces;
  std::vector<DrawGroup> hostGroups;
};

/// One time that a scene's pieces are selected and drawn.
struct Pass {
  /// One of shaders/draw/interface.h.
  std::uint32_t kind = gpu::kPassOpaque;
  /// Its pipeline is not Auto.
  DrawOptions options;
  /// For a depth map of the ground: 0 from below, and 1 from above.
  std::optional<int> groundSide;
  /// No back face of an enclosing shell can show anywhere, so the rasteriser may drop them all.
  bool cullsBackFaces = false;

  /// The rest is set only in a FramePlan.
  const ViewPlan* view = nullptr;
  gpu::Selection selection{};
  gpu::Frame frame{};
};

/// Those that any view with these options may need, in their order. Back faces are culled where the options
/// allow.
std::vector<Pass> passesFor(const DrawOptions& options, bool isTranslucent, bool hasHighlights);

/// A scene as it is drawn.
struct ShownScene {
  Scene* scene = nullptr;
  const DrawList* list = nullptr;
  Visibility visibility;
};

/// A cap shows if all of its solid does, and is highlighted if all of that is.
Visibility capVisibility(const Section& section, const Visibility& visibility);

struct FramePlan {
  /// `caps` has no scene unless the options have a section. Each pixel of `size` is drawn as `supersampling`
  /// squared.
  FramePlan(const ShownScene& model, const ShownScene& caps, const Camera& camera, PictureSize size,
            int supersampling, const DrawOptions& options, std::size_t bufferBytes);

  /// The passes point to them. The first is the camera's view of the model.
  std::deque<ViewPlan> views;
  const ViewPlan* capView = nullptr;
  std::vector<Pass> passes;
  gpu::Finish finish{};
  /// As in FrameStatistics.
  double curvatureRange = 0;
};

/// A bit for each role that a pass shows under these options.
std::uint32_t drawnRoles(const DrawOptions& options, std::uint32_t pass = gpu::kPassOpaque);

}  // namespace carreau::draw
