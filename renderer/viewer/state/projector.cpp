#include "renderer/viewer/state/projector.hpp"

#include "renderer/draw/levels/view_frustum.hpp"

namespace carreau::viewer {

Projector::Projector(const Camera& camera, PictureSize size)
    : axes_(draw::cameraAxes(camera)),
      eye_(camera.eye),
      center_(Vec2(size.width, size.height) / 2.0),
      perspective_(!camera.orthoHeight),
      pixel_(draw::spanAtTarget(camera) / size.height /
             (perspective_ ? glm::distance(camera.eye, camera.target) : 1)) {}

std::optional<Vec2> Projector::project(const Vec3& point) const {
  const Vec3 seen = (point - eye_) * axes_;
  if (!sees(-seen.z)) return std::nullopt;
  return center_ + Vec2(seen.x, -seen.y) / pixelLength(-seen.z);
}

Vec3 Projector::pointAt(const Vec2& pixel, double depth) const {
  return eye_ + axes_ * Vec3(offsetOf(pixel) * pixelLength(depth), -depth);
}

Mat4 Projector::rayFromWorld(const Vec2& pixel) const {
  const Vec2 slope = perspective_ ? offsetOf(pixel) * pixel_ : Vec2(0);
  const glm::dmat3 linear =
      glm::transpose(glm::dmat3(axes_[0] + slope.x * axes_[2], axes_[1] + slope.y * axes_[2], -axes_[2]));
  Mat4 result(linear);
  result[3] = Vec4(-(linear * pointAt(pixel, 0)), 1);
  return result;
}

}  // namespace carreau::viewer
