// Decides, in double and without Vulkan, which pieces a frame draws and at which levels.
#pragma once

#include "renderer/draw/levels/ratings.hpp"
#include "renderer/draw/levels/view_frustum.hpp"
#include "renderer/draw/patches/visibility.hpp"

#include <map>

namespace carreau::draw {

/// How many triangles the fixed tessellator makes of a surface's piece.
std::size_t triangleCount(const gpu::Piece& piece);

/// The pieces of one draw.
struct Batch {
  /// Patches of one placement that the device is to cull and rate.
  struct Rated {
    Ratings::Run run;
    std::uint32_t pose = 0;
    std::uint32_t firstStrip = 0;
  };

  std::vector<gpu::Piece> pieces;
  std::vector<Rated> rated;
};

/// From this a pose is made for any lens. It points into the scene.
struct PoseSource {
  const PatchSet* set = nullptr;
  const Placement* placement = nullptr;
  /// Otherwise its pieces are in the view space of the plan's own lens.
  bool resident = true;
  bool hasHiddenObjects = false;
  bool highlighted = false;
};

struct FramePlan {
  /// Plans the whole scene. With `ratings`, it leaves to the device what needs no splitting and no doubles.
  void addAll(Scene& scene, const Visibility& visibility, const Ratings* ratings);

  /// For a lens that the plan's own serves.
  std::vector<gpu::Pose> posesFor(const ViewFrustum& present) const;
  gpu::Frame frameFor(const ViewFrustum& present) const;
  bool isAllResident() const { return pages.contents().empty(); }

  ViewFrustum lens;
  DrawOptions options;
  std::uint32_t maxLevel;
  /// Pieces in view space, of the placements that are split or that floats cannot place well enough.
  PatchBuffers pages;
  std::vector<PoseSource> poses;
  std::map<BatchKey, Batch> batches;
  /// Of the placements that the device rates.
  std::size_t stripCount = 0;
  /// In view space, around all pieces.
  Box seen;
  FrameStatistics statistics;
  /// False if lines must be split until they end near the picture.
  bool deviceClipsLines = true;
};

}  // namespace carreau::draw
