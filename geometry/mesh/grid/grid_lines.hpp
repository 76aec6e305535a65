// Chooses the lines of constant u and v that cut a face into cells.
#pragma once

#include "geometry/mesh/bound/bound_map.hpp"

namespace carreau {

/// A non-uniform tensor grid over a face's rectangle.
struct GridLines {
  std::size_t cellCount(int axis) const { return lines[axis].size() - 1; }
  /// The point in units of cells.
  Vec2 cellCoordinates(Vec2 uv) const;

  /// Along u and along v, both ends included.
  std::array<std::vector<double>, 2> lines;
  /// Scales u and v so that the best triangles are equilateral.
  Vec2 metric{1};
  /// On a revolved shape, the longest steps that a border may take along each axis.
  Vec2 longestStep{0};
};

/// Few lines whose cells keep the criteria, with one on each crease. Throws TooManyTriangles.
GridLines chooseGridLines(const BoundMap& bounds, const Criteria& criteria);

}  // namespace carreau
