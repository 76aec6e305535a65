// Cuts closed curves in the plane where they meet, so that what is left meets only at its ends. As in
// iterated snap rounding (Halperin and Packer, 2002), what is within a tolerance is joined, and the arcs that
// moved are tested again. The arcs stay exact.
#pragma once

#include "geometry/planar/monotone_arc.hpp"

#include <cstdint>

namespace carreau::planar {

/// The curves that bound one shape. z is ignored, and a line closes each that is open.
using Shape = std::vector<Curve>;

/// Pairs of a shape's index and a number that is not 0, by rising index.
using Windings = std::vector<std::pair<std::uint32_t, int>>;

/// `to` plus `factor` times `added`.
Windings summed(const Windings& to, const Windings& added, int factor);

struct GraphEdge {
  Arc arc;
  std::array<std::uint32_t, 2> ends{};
  /// How much higher each shape's winding number is on its left than on its right.
  Windings step;
  /// The Bézier segment that it is a piece of.
  std::uint32_t segment = 0;
  Interval range;
  /// It has changed since it was last tested against the others.
  bool isFresh = true;
};

struct PlaneGraph {
  double tolerance = 0;
  std::vector<Arc> segments;
  std::vector<Vec2> vertices;
  std::vector<GraphEdge> edges;
  /// Curves touch, cross or run together somewhere, or have lost a piece below the tolerance.
  bool hasContacts = false;
};

/// None if the cuts do not settle. Throws InvalidArgument if they are too many.
std::optional<PlaneGraph> nodedGraph(std::span<const Shape> shapes, double tolerance);

}  // namespace carreau::planar
