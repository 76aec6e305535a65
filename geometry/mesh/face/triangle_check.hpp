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
  /// Over its longest side if it is folded, and so faces away from the surface; else 0.
  double height = 0;

  /// A folded triangle may slide along the surface, but it is no further from it than from its longest side.
  double deviation(const Deviation& bound) const {
    return std::min(bound.direct, bound.alongNormal + height);
  }
};

/// `leastCosine` is that of the largest angle allowed.
TriangleShape checkTriangle(const FaceVertices& vertices, const Triangle& corners, double leastCosine);

}  // namespace carreau
