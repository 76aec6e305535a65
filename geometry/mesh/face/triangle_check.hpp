// Checks a triangle for the angle between its normals, and for being folded over.
#pragma once

#include "geometry/mesh/face/face_vertices.hpp"

namespace carreau {

/// What the corners' positions and normals say of a triangle.
struct TriangleShape {
  /// The side, from this corner to the next, along which the normal turns most, if that is more than the
  /// angle.
  std::optional<int> bentSide;
  /// Of that turn.
  double leastCosine = 1;
  /// It faces away from the surface.
  bool folded = false;

  double deviation(const Deviation& bound) const { return folded ? bound.direct : bound.least(); }
};

/// `leastCosine` is that of the largest angle allowed.
TriangleShape checkTriangle(const FaceVertices& vertices, const Triangle& corners, double leastCosine);

}  // namespace carreau
