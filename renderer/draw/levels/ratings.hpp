#pragma once

#include "renderer/draw/packing/batch.hpp"
#include "renderer/draw/packing/scene.hpp"
#include "shaders/tessellate/layout.h"

namespace carreau::draw {

/// What a device needs in order to cull and rate a scene's shapes by itself.
class Ratings {
public:
  struct Run {
    BatchKey key;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };
  struct OfPart {
    std::vector<Run> runs;
    /// At a tolerance of 1 in the set's units, no piece needs a higher level.
    double mostLevel = 0;
    double widestGap = 0;
  };

  /// Parts that would take it past `mostRatings` are left to the host.
  Ratings(const Scene& scene, std::size_t mostRatings);

  /// Null for a part that only the host can plan: one that is thinned, has very uneven weights, or is being
  /// edited.
  const OfPart* of(const Scene& scene, std::size_t part) const;
  std::span<const gpu::Rating> all() const { return ratings_; }
  std::uint64_t layout() const { return layout_; }

private:
  OfPart add(const ResidentSet& resident);

  std::vector<gpu::Rating> ratings_;
  std::vector<std::optional<OfPart>> parts_;
  std::uint64_t layout_;
};

}  // namespace carreau::draw
