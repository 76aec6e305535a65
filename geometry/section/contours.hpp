// Where a plane cuts a trimmed face. Each Bézier patch is halved until its height over the plane only rises
// or only falls along one parameter. The contour is then a graph over the other, whose points are simple
// roots, and whose ends are roots on the cell's sides.
#pragma once

#include "geometry/spline/bernstein_roots.hpp"

#include <carreau/model.hpp>

#include <array>

namespace carreau {

/// A rectangle of a surface's parameters, and there the Bernstein coefficients of its height times its
/// weight.
struct HeightPatch {
  /// The coefficients along `axis`, at a fraction of the way along the other.
  Bernstein along(int axis, double fraction) const;

  std::array<Interval, 2> cell;
  std::array<int, 2> degree{};
  /// u runs fastest.
  std::vector<double> heights;
};

/// A piece of a contour. It points into its face.
struct ContourArc {
  /// Both take a fraction of the way along the arc.
  Vec2 parametersAt(double fraction) const;
  Vec3 pointAt(double fraction) const;

  const Face* face = nullptr;
  HeightPatch patch;
  /// The parameter over which it is a graph, and the fractions of the cell at which it starts and ends.
  int axis = 0;
  std::array<double, 2> ends{};
};

/// In no order. The plane's normal has unit length. Near a point where the plane touches the face, a piece
/// may be missing.
std::vector<ContourArc> contoursOf(const Part& part, const Face& face, const Plane& plane);

}  // namespace carreau
