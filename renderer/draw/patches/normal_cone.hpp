// Bounds on the directions in which a patch faces, for culling it when all of them point away from the eye.
#pragma once

#include "renderer/draw/patches/net.hpp"

#include <span>

namespace carreau::draw {

struct NormalCone {
  /// Holds directions of unit length, and all that are within `margin` radians of one.
  static NormalCone around(std::span<const Vec3> normals, double margin = 0);

  Vec3 axis{0, 0, 1};
  /// Of the half-angle. 1 stands for any cone of a half-space or more.
  double sine = 1;
};

/// The unit normal along Su x Sv of a net that lies in a plane.
std::optional<Vec3> planeNormal(const Net& net);
/// Holds Su x Sv of an extrusion along `axis`.
NormalCone extrusionNormals(const Net& net, int axis);

}  // namespace carreau::draw
