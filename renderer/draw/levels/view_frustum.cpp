#include "renderer/draw/levels/view_frustum.hpp"

#include <glm/gtc/quaternion.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace carreau::draw {

glm::dmat3 cameraAxes(const Camera& camera) {
  if (!(camera.fov > 0 && camera.fov < 180))
    throw InvalidArgument("the field of view must be above 0 and below 180 degrees");
  if (camera.orthoHeight && !(std::isnormal(*camera.orthoHeight) && *camera.orthoHeight > 0))
    throw InvalidArgument("the height of an orthographic view must be positive and finite");
  if (!std::isnormal(glm::distance(camera.eye, camera.target)))
    throw InvalidArgument("the camera's eye and target must be finite and differ");
  const Vec3 back = glm::normalize(camera.eye - camera.target);
  const Vec3 right = glm::cross(glm::normalize(camera.up), back);
  if (!(glm::length(right) > 1e-9))
    throw InvalidArgument("the camera's up direction must not be zero or lie along the line of sight");
  const Vec3 up = glm::normalize(glm::cross(back, right));
  return {glm::cross(up, back), up, back};
}

double spanAtTarget(const Camera& camera) {
  return camera.orthoHeight.value_or(2 * std::tan(glm::radians(camera.fov) / 2) *
                                     glm::distance(camera.eye, camera.target));
}

ViewFrustum::ViewFrustum(const Camera& camera, PictureSize size, double lineScale)
    : axes_(cameraAxes(camera)),
      perspective_(!camera.orthoHeight),
      target_(camera.target),
      origin_(perspective_ ? camera.eye : camera.target),
      unit_(camera.orthoHeight.value_or(glm::distance(camera.eye, camera.target))),
      size_(size.width, size.height),
      halfSpan_(size_ / size_.y * spanAtTarget(camera) / (2 * unit_)),
      pixel_(2 * halfSpan_.y / size_.y),
      // Dots reach farthest past their geometry.
      reach_(halfSpan_ + (gpu::kDotRadius * lineScale + 0.5) * pixel_) {
  for (int axis = 0; axis < 2; ++axis)
    for (const double sign : {-1.0, 1.0}) {
      Vec4 plane = perspective_ ? Vec4(0, 0, reach()[axis], 0) : Vec4(0, 0, 0, -reach()[axis]);
      plane[axis] = sign;
      planes_.push_back(plane / glm::length(Vec3(plane)));
    }
  if (perspective_) planes_.emplace_back(0, 0, 1, kNearDepth);
}

Mat4 ViewFrustum::viewFrom(const Mat4& worldFromPart, const Vec3& origin) const {
  const glm::dmat3 viewFromWorld = glm::transpose(axes_) / unit_;
  Mat4 result(viewFromWorld * glm::dmat3(worldFromPart));
  result[3] = Vec4(viewFromWorld * (Vec3(worldFromPart * Vec4(origin, 1)) - origin_), 1);
  return result;
}

std::optional<Box> ViewFrustum::sight(const Vec3& center, double radius) const {
  for (const Vec4& plane : planes_)
    if (glm::dot(plane, Vec4(center, 1)) > radius) return std::nullopt;
  return Box{center - radius, center + radius};
}

std::optional<Box> ViewFrustum::sight(const Net& net, const Mat4& viewFromNet, double margin) const {
  Box box;
  unsigned outsideAll = ~0U;
  for (const Vec4& local : net.points) {
    const Vec4 point = viewFromNet * (local / local.w);
    box.add(point);
    unsigned outside = 0;
    for (const Vec4& plane : planes_) outside = 2 * outside + (glm::dot(plane, point) > margin ? 1 : 0);
    outsideAll &= outside;
  }
  // A ribbon moves in depth by up to twice its gap, and must stay within the range of depths.
  const Vec3 room(0, 0, perspective_ ? 0 : 2 * margin);
  box = {box.min - room, box.max + room};
  return outsideAll == 0 ? std::optional(box) : std::nullopt;
}

bool ViewFrustum::hasEyeIn(const Box& box, const Mat4& viewFromBox) const {
  const Vec3 eye = glm::inverse(viewFromBox)[3];
  return perspective_ && glm::clamp(eye, box.min, box.max) == eye;
}

double ViewFrustum::pixelLength(const Box& box) const {
  if (!perspective_) return pixel_;
  // Off the axis, a move along z shows too.
  const double depth = nearestDepth(box);
  const Vec2 slope = glm::min(Vec2(glm::max(-box.min, box.max)) / depth, halfSpan_);
  return pixel_ * depth / std::sqrt(1 + glm::dot(slope, slope));
}

bool ViewFrustum::isDeep(const Box& box) const {
  return perspective_ && box.max.z - box.min.z > 3 * nearestDepth(box);
}

Vec4 ViewFrustum::windowPlane(const Plane& plane, const gpu::Frame& frame) const {
  const Vec3 normal = viewDirection(glm::normalize(plane.normal));
  const double offset = glm::dot(glm::normalize(plane.normal), origin_ - plane.point) / unit_;
  const Vec2 perClip = Vec2(normal) / Vec2(frame.clipFromLateral);
  const Vec4 depth(frame.clipFromDepth);
  // In perspective this is the height over the plane divided by the distance, which keeps its sign.
  const Vec2 byDepth = perspective_ ? Vec2(offset / depth.y, -normal.z)
                                    : Vec2(normal.z / depth.x, offset - normal.z * depth.y / depth.x);
  return {perClip * Vec2(frame.clipPerPixel), byDepth.x, byDepth.y - perClip.x - perClip.y};
}

gpu::Frame ViewFrustum::frame(const Box& seen) const {
  constexpr double kDepthStep = 8 * std::numeric_limits<float>::epsilon();
  // A little less than an edge's line, since the pixels along the outline are darkened whole.
  constexpr float kSilhouetteWidth = 1.2F;
  const glm::dquat turn = glm::quat_cast(axes_);
  gpu::Frame result{
      .worldFromView = {turn.x, turn.y, turn.z, turn.w},
      .clipFromDepth = {0, kNearDepth, -1, 0},
      .toEyeFromPixel = perspective_ ? Vec4(-pixel_, pixel_, halfSpan_.x, -halfSpan_.y) : Vec4(0),
      .clipFromLateral = Vec2(1, -1) / halfSpan_,
      .clipPerPixel = 2.0 / size_,
      .depthPerPixel = {std::clamp(pixel_, kDepthStep, 0.01), 0},
      .silhouetteWidth = pixel_ > kDepthStep ? kSilhouetteWidth : 0};
  if (perspective_) return result;
  const Interval depths = seen.empty() ? Interval{0, 0} : Interval{seen.min.z, seen.max.z};

  // The padding leaves room for lines, which are drawn a few pixels nearer.
  const double padding =
      4 * (reach_.y - halfSpan_.y) + 0.01 * std::max(std::abs(depths.min), std::abs(depths.max));
  const double range = depths.max - depths.min + 2 * padding;
  result.clipFromDepth = {1 / range, (padding - depths.min) / range, 0, 1};
  result.depthPerPixel = {0, std::max(pixel_ / range, kDepthStep)};
  result.silhouetteWidth = pixel_ / range > kDepthStep ? kSilhouetteWidth : 0;
  return result;
}

}  // namespace carreau::draw
