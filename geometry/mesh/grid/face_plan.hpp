// The first step for a face: its derivative bounds and its grid, on which its edges' samples depend.
#pragma once

#include "geometry/mesh/grid/grid_lines.hpp"
#include "geometry/topology/topology.hpp"

namespace carreau {

/// What is known of a subface's mesh before its edges are sampled.
struct FacePlan {
  /// Throws FaceFault for a subface that cannot be meshed.
  FacePlan(const Subface& subface, const Criteria& criteria);

  /// Brings a border's point into the rectangle, and onto a crease that it all but touches.
  Vec2 snap(Vec2 uv) const;
  /// How near "all but touches" is.
  double snapDistance(int axis) const;

  BoundMap bounds;
  GridLines grid;
  /// Set if any triangle at all keeps the criteria, as on a plane: the bound for all of them.
  std::optional<double> flatDeviation;
};

}  // namespace carreau
