// Trimmed planes from their outlines.
#pragma once

#include <carreau/model.hpp>

namespace carreau::planar {

/// A plane with axes. The rotation's first two columns are the directions of u and v.
struct Frame {
  Mat4 worldFromPlane() const;
  /// It flattens too, so z is 0.
  Mat4 planeFromWorld() const;
  bool holds(std::span<const Vec3> points, double tolerance) const;

  Vec3 origin{0};
  Mat3 axes{1};
};

/// The face inside loops that are given in the frame's coordinates, which become its parameters.
Face flatFace(const Frame& frame, std::vector<Loop> loops);

}  // namespace carreau::planar
