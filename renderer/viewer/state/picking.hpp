// Finds what a pixel shows on the exact shapes, by halving the patches that its ray may meet (Rubin and
// Whitted, "A 3-dimensional representation for fast rendering of complex scenes", 1980).
#pragma once

#include "renderer/draw/packing/scene.hpp"
#include "renderer/draw/patches/visibility.hpp"
#include "renderer/viewer/state/projector.hpp"

namespace carreau::viewer {

struct Hit {
  draw::PlacedObject object;
  /// For a curve, x is its parameter.
  Vec2 parameters{0};
  Vec3 point{0};
};

/// The curve within `reach` pixels that no face hides, or else the nearest face.
std::optional<Hit> pick(const draw::Scene& scene, const draw::Visibility& visibility,
                        const std::optional<Plane>& section, const Projector& projector, const Vec2& pixel,
                        double reach);

}  // namespace carreau::viewer
