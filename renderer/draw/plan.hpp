// Decides, in double and without Vulkan, which pieces a frame draws and at which levels.
#pragma once

#include "renderer/draw/lens.hpp"
#include "renderer/draw/scene.hpp"
#include "renderer/draw/visibility.hpp"

#include <map>

namespace carreau::draw {

/// What the pieces of one draw call have in common.
struct BatchKey {
  PatchKind kind = PatchKind::Surface;
  /// Low degrees, which have shaders of their own, or gpu::kAnyDegree.
  std::array<std::uint32_t, 2> degree{};
  bool rational = false;
  /// Its fragments choose their samples and take derivatives, as trims, a section, knot lines and stripes
  /// need.
  bool trimmed = false;
  /// Seams drawn as the lines that show edges, not as what seals them.
  bool edgeLines = false;
  /// Whether `page` counts the resident pages, or the plan's own.
  bool resident = false;
  std::uint32_t page = 0;

  auto operator<=>(const BatchKey&) const = default;
};

/// How many triangles the tessellator makes of a surface's piece.
std::size_t triangleCount(const gpu::Piece& piece);

struct Plan {
  Lens lens;
  DrawOptions options;
  std::uint32_t maxLevel;
  /// Pieces in view space, of the placements that are split or that floats cannot place well enough.
  Pages pages;

  std::vector<gpu::Pose> poses;
  std::map<BatchKey, std::vector<gpu::Piece>> batches;
  /// In view space, around all pieces.
  Box seen;
  FrameStatistics statistics;

  void add(const ResidentSet& resident, const Placement& placement, const ObjectStates& states);
  gpu::Frame frame() const;
};

}  // namespace carreau::draw
