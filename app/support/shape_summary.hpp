// How the command reports that a face is a plane, a quadric or a torus, and a curve a line or a circle.
#pragma once

#include "app/support/console.hpp"

#include <carreau/model.hpp>

namespace carreau::app {

/// Only what the kind of shape has is set. Angles are in degrees.
struct ShapeSummary {
  ShapeSummary() = default;
  explicit ShapeSummary(const Face& face);
  explicit ShapeSummary(const Wire& wire);

  /// Adds `shape` and the dimensions to an object's JSON.
  void addTo(Json& object) const;
  /// Such as "cylinder, radius 5, axis (0, 0, 1)"; empty for a spline.
  std::string text() const;

  std::string name = "spline";
  /// Each with its JSON key.
  std::vector<std::pair<std::string, double>> dimensions;
  std::optional<Vec3> origin;
  /// A plane's is the normal on the outer side.
  std::optional<Vec3> axis;
};

}  // namespace carreau::app
