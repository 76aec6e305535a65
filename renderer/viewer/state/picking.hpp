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
  /// Set on a section's cap, which is then what `parameters` are of. `object` is a face of its solid.
  std::optional<std::size_t> cap;
};

/// A scene, as the picture shows it.
struct Sight {
  /// Null unless the picture shows caps.
  const draw::Section* caps() const;
  bool isCutAway(const Vec3& point) const;

  const draw::Scene& scene;
  draw::Visibility visibility;
  std::optional<Plane> section;
  Projector projector;
};

/// The curve within `reach` pixels that no face hides, or else the nearest face or cap.
std::optional<Hit> pick(const Sight& sight, const Vec2& pixel, double reach);
std::optional<Hit> pickFace(const Sight& sight, const Vec2& pixel);

/// Whether a face or a cap lies in front of the point, by more than a few pixels.
bool isCovered(const Sight& sight, const Vec3& point);

}  // namespace carreau::viewer
