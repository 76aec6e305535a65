// Flatness pays for a triangle's points sliding along the surface, which does not move its outline. What does
// is the sagitta along the normal, given by the second fundamental form up to terms of higher order in the
// step. That is sampled here, so it is an estimate.
#pragma once

#include "renderer/draw/patches/net.hpp"

#include <optional>

namespace carreau::draw {

class SagittaSamples {
public:
  struct Sample {
    /// The sagitta of a single step is x for u alone, y for v alone, and z more for both.
    Vec3 terms;
    /// Whether the u and the v term bend to the same side, and so add up.
    bool adds = true;

    double over(const Vec2& step) const;
  };

  /// None for a patch whose normal or weights change too fast for the samples to follow.
  static std::optional<SagittaSamples> of(const Net& net);

  const std::vector<Sample>& samples() const { return samples_; }

private:
  std::vector<Sample> samples_;
};

}  // namespace carreau::draw
