// The error of a cell or a triangle, from the derivative bounds under it. See patch_bound.hpp.
#include "geometry/mesh/bound/patch_bound.hpp"

#include <algorithm>

namespace carreau {
namespace {

Vec2 extentOf(const UvTriangle& p) {
  return glm::max(p[0], glm::max(p[1], p[2])) - glm::min(p[0], glm::min(p[1], p[2]));
}

/// The squared lengths of the sides opposite each corner, in a metric that is at least the Hessian's.
Vec3 squaredSides(const HessianBound& hessian, const UvTriangle& p, Vec2 size) {
  const double aspect = size.x > 0 && size.y > 0 ? size.y / size.x : 1;
  const Vec2 metric(hessian.uu + hessian.uv * aspect, hessian.vv + hessian.uv / aspect);
  const auto squared = [&](Vec2 side) { return glm::dot(metric, side * side); };
  return {squared(p[2] - p[1]), squared(p[0] - p[2]), squared(p[1] - p[0])};
}

/// The barycentric centre of the smallest enclosing circle: the circumcentre, or an obtuse triangle's
/// longest side's middle.
Vec3 enclosingCenter(const Vec3& sides) {
  const Vec3 acuteness = Vec3(sides.x + sides.y + sides.z) - 2.0 * sides;
  for (int corner = 0; corner < 3; ++corner)
    if (acuteness[corner] <= 0) return {corner == 0 ? 0 : 0.5, corner == 1 ? 0 : 0.5, corner == 2 ? 0 : 0.5};
  const Vec3 weights = sides * acuteness;
  return weights / (weights.x + weights.y + weights.z);
}

}  // namespace

template <class Measure>
Deviation PatchBound::deviation(Vec2 size, const Measure& measure) const {
  const double kinks = glm::dot(kink, size) / 4;
  const double whole = measure(full);
  // Taylor's remainder weights the normal's turn by a third. Half also covers the curving of the slide.
  const double turned = glm::dot(turn, size) / 2;
  const auto alongNormal = [&] {
    return isSaddle() ? std::max(measure(bendingTo(0)), measure(bendingTo(1))) : measure(normal);
  };
  return {(twistFree ? measure(directHessian()) : whole) + kinks,
          std::max(turned < 1 ? alongNormal() + turned * whole : whole, glm::dot(parallel, size * size) / 8) +
              kinks};
}

Deviation PatchBound::overCell(Vec2 size) const {
  return deviation(size, [&](const HessianBound& hessian) { return hessian.overCell(size); });
}

Deviation PatchBound::overTriangle(const UvTriangle& corners) const {
  const Vec2 size = extentOf(corners);
  return deviation(size, [&](const HessianBound& hessian) {
    const Vec3 sides = squaredSides(hessian, corners, size);
    const Vec3 at = enclosingCenter(sides);
    return (sides.x * at.y * at.z + sides.y * at.z * at.x + sides.z * at.x * at.y) / 2;
  });
}

Vec3 PatchBound::worstPoint(const UvTriangle& corners) const {
  const Vec2 size = extentOf(corners);
  const Deviation now = overTriangle(corners);
  const double turned = std::min(glm::dot(turn, size) / 2, 1.0);
  HessianBound hessian = now.direct <= now.alongNormal
                             ? directHessian()
                             : HessianBound{normal.uu + turned * full.uu, normal.uv + turned * full.uv,
                                            normal.vv + turned * full.vv};
  if (glm::dot(parallel, size * size) / 8 >= now.least()) hessian = {parallel.x, 0, parallel.y};
  if (kink.x > 0 && size.x > 0) hessian.uu += 2 * kink.x / size.x;
  if (kink.y > 0 && size.y > 0) hessian.vv += 2 * kink.y / size.y;
  return enclosingCenter(squaredSides(hessian, corners, size));
}

}  // namespace carreau
