// Recognises flat surfaces, whatever their degree and however unevenly their parameters run.
#pragma once

#include <carreau/spline.hpp>

#include <optional>

namespace carreau {

/// The plane of a surface that nowhere folds back on itself, so that a face's outline alone says what it
/// covers.
struct FlatShape {
  static std::optional<FlatShape> of(const Surface& surface, double tolerance);

  Vec2 project(const Vec3& point) const { return {glm::dot(point - origin, x), glm::dot(point - origin, y)}; }
  Vec3 pointAt(Vec2 inPlane) const { return origin + x * inPlane.x + y * inPlane.y; }

  Vec3 origin{0};
  /// Orthonormal, with `normal` = x cross y along Su x Sv.
  Vec3 x{0};
  Vec3 y{0};
  Vec3 normal{0};
  /// Bounds the surface's distance from the plane.
  double slack = 0;
};

}  // namespace carreau
