// Decides which placements the device can draw by itself, in floats, and which the host must place in double.
//
// Floats fall short where a pixel is tiny beside the part: in a deep zoom, or very near the eye. The search
// stops at each node of a hierarchy that is clear of both, so for most views it looks only at the root.
#pragma once

#include "renderer/draw/levels/view_frustum.hpp"
#include "renderer/draw/packing/draw_list.hpp"

namespace carreau::draw {

struct FloatRange {
  /// The placements that are beyond it, sorted.
  std::vector<std::size_t> byHost;
  /// In view space, around all else that is in sight.
  Box seen;
};

/// `pixelError` is what is left after the rasteriser's rounding.
FloatRange findFloatRange(const Scene& scene, const DrawList& list, const Visibility& visibility,
                          const ViewFrustum& frustum, double pixelError);

/// The length in view space that floats' error is a fraction of even at the target; see gpu::Selection.
double leastRoundedLength(const DrawList& list, const ViewFrustum& frustum);

}  // namespace carreau::draw
