#include "renderer/draw/levels/ground.hpp"

namespace carreau::draw {

Ground::Ground(const Scene& scene, const Vec3& up) {
  const Vec3 z = glm::normalize(up);
  axes_ = {rightOf(z), glm::cross(z, rightOf(z)), z};
  const Box box = scene.boxAlong(axes_);
  if (box.diagonal() == 0) return;
  const Vec3 size = box.max - box.min;
  const double footprint = std::max(size.x, size.y);
  center_ = axes_ * Vec3(Vec2(box.center()), box.min.z);
  // A tall model's shadow reaches further, but grows faint.
  width_ = 1.4 * footprint + 1.2 * std::min(size.z, footprint) + 0.1 * size.z;
}

ViewFrustum Ground::frustumOf(int side) const {
  const Camera camera{center_ + axes_[2] * (side == 0 ? -width_ : width_), center_, axes_[1], Camera().fov,
                      width_};
  return {camera, {gpu::kGroundMapSide, gpu::kGroundMapSide}};
}

void Ground::describe(const Camera& camera, PictureSize size, gpu::Finish& finish) const {
  // In the ground's coordinates, where its width is 1.
  const Mat3 view = glm::transpose(axes_) * cameraAxes(camera);
  const Vec3 eye = (camera.eye - center_) * axes_ / width_;
  const Vec3 sight = -view[2] * glm::distance(camera.eye, camera.target) / width_;
  const double pixel = spanAtTarget(camera) / size.height / width_;
  const Mat3 offsets(view[0] * pixel, -view[1] * pixel,
                     (view[1] * (1.0 * size.height) - view[0] * (1.0 * size.width)) * pixel / 2.0);
  // The ray from o along d meets the ground at (o.z d - d.z o) / -d.z. One of the two is the same for all
  // pixels.
  std::array<Vec4, 3> columns;
  for (int i = 0; i < 3; ++i) {
    const double constant = i == 2 ? 1 : 0;
    const Vec3 origin = camera.orthoHeight ? constant * eye + offsets[i] : eye;
    const Vec3 direction = camera.orthoHeight ? sight : constant * sight + offsets[i];
    const double weight = -direction.z * (camera.orthoHeight ? constant : 1);
    const Vec3 met = origin.z * direction - direction.z * origin;
    columns[i] = Vec4(met.x + weight / 2, weight / 2 - met.y, 0, weight) / glm::length(sight);
  }
  for (int i = 0; i < 3; ++i)
    finish.groundFromPixel[i] = camera.orthoHeight || eye.z > 0 ? columns[i] : Vec4(0);
}

void Ground::describeMap(int side, const gpu::Frame& frame, gpu::Finish& finish) {
  const float perDepth = (side == 0 ? -1.0F : 1.0F) / frame.clipFromDepth.x;
  finish.heightFromDepth[2 * side] = perDepth;
  finish.heightFromDepth[2 * side + 1] = -perDepth * frame.clipFromDepth.y;
}

}  // namespace carreau::draw
