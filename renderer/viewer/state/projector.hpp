// The camera's projection and its inverse, in double, for picking and overlays.
#pragma once

#include <carreau/render.hpp>

#include <glm/mat3x3.hpp>

namespace carreau::viewer {

/// Between the world and the pixels of one picture, which count from its top left corner. Depths are measured
/// from the eye along the line of sight.
class Projector {
public:
  Projector(const Camera& camera, PictureSize size);

  /// None behind the eye.
  std::optional<Vec2> project(const Vec3& point) const;
  Vec3 pointAt(const Vec2& pixel, double depth) const;
  double depthOf(const Vec3& point) const { return glm::dot(eye_ - point, axes_[2]); }
  bool sees(double depth) const { return !perspective_ || depth > 0; }
  /// Whether it looks from the side that the plane's normal points to.
  bool faces(const Plane& plane) const {
    return glm::dot(perspective_ ? eye_ - plane.point : axes_[2], plane.normal) > 0;
  }
  /// The length that a pixel spans there.
  double pixelLength(double depth) const { return perspective_ ? pixel_ * depth : pixel_; }
  /// An affine map under which the pixel's ray is the z axis, and z is the depth.
  Mat4 rayFromWorld(const Vec2& pixel) const;

private:
  /// In pixels from the centre, with y up.
  Vec2 offsetOf(const Vec2& pixel) const { return (pixel - center_) * Vec2(1, -1); }

  glm::dmat3 axes_;
  Vec3 eye_;
  Vec2 center_;
  bool perspective_;
  double pixel_;
};

}  // namespace carreau::viewer
