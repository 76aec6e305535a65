#pragma once

#include "renderer/draw/packing/patch_buffers.hpp"

#include <carreau/render.hpp>

namespace carreau::draw {

/// What the pieces of one draw call have in common.
struct BatchKey {
  /// For a seam, that of its seal.
  static BatchKey of(const Patch& patch, PatchAddress address, bool resident);
  /// The key to draw with, or none if the options leave these pieces out.
  std::optional<BatchKey> under(const DrawOptions& options) const;

  auto operator<=>(const BatchKey&) const = default;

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
};

/// Calls `visit` with the key of each batch that a patch is drawn in. `sealed` is false beside a hidden face.
template <class Visit>
void forEachBatchOf(const Patch& patch, BatchKey key, bool sealed, const Visit& visit) {
  if (!patch.ribbon || (patch.ribbon->shared && sealed)) visit(key);
  key.edgeLines = true;
  if (patch.ribbon && patch.ribbon->drawnAsEdge) visit(key);
}

inline bool isDrawnAsLines(PatchKind kind) {
  return kind == PatchKind::Curve || kind == PatchKind::NetLine;
}

/// The share of the pixel error, less rounding, that a patch's grid may use.
double errorShare(const PatchSet& set, const Patch& patch);

}  // namespace carreau::draw
