// Chains the edges of a plane graph into contours, and gives each hole to the contour around it.
#pragma once

#include "geometry/planar/noding.hpp"

namespace carreau::planar {

/// Bézier curves in the xy plane, each on [0, 1] and starting exactly where the one before it ends.
using Contour = std::vector<Curve>;

struct HalfEdge {
  std::uint32_t from() const { return edge->ends[backward ? 1 : 0]; }
  std::uint32_t to() const { return edge->ends[backward ? 0 : 1]; }

  const GraphEdge* edge = nullptr;
  bool backward = false;
};

/// For each connected piece of the area to the left of `border`: its outer contour, and then its holes. As
/// many half-edges must enter each vertex as leave it.
std::vector<std::vector<Contour>> regionsWithin(std::span<const HalfEdge> border, const PlaneGraph& graph);

}  // namespace carreau::planar
