#include "renderer/viewer/state/navigator.hpp"

#include "renderer/draw/levels/view_frustum.hpp"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau::viewer {
namespace {

/// How much larger the picture's height is at a point than at the target.
double depthRatio(const Camera& camera, const std::optional<Vec3>& point) {
  if (!point || camera.orthoHeight) return 1;
  const Vec3 sight = camera.target - camera.eye;
  return glm::dot(*point - camera.eye, sight) / glm::dot(sight, sight);
}

}  // namespace

void Navigator::orbit(const Vec2& move, const std::optional<Vec3>& pivot) {
  constexpr double kPi = std::numbers::pi;
  const glm::dmat3 axes = draw::cameraAxes(camera_);
  const double polar = std::atan2(std::abs(glm::dot(axes[1], up_)), glm::dot(axes[2], up_));
  const double tilt = std::clamp(polar + kPi * move.y, 0.0, kPi) - polar;
  const glm::dquat turn = glm::angleAxis(-kPi * move.x, up_) * glm::angleAxis(tilt, axes[0]);
  const Vec3 center = pivot.value_or(camera_.target);
  camera_.eye = center + turn * (camera_.eye - center);
  camera_.target = center + turn * (camera_.target - center);
  camera_.up = turn * axes[1];
}

void Navigator::pan(const Vec2& move, const std::optional<Vec3>& held) {
  const Vec3 shift =
      draw::cameraAxes(camera_) * Vec3(move, 0) * draw::spanAtTarget(camera_) * depthRatio(camera_, held);
  camera_.eye -= shift;
  camera_.target -= shift;
}

void Navigator::setSpan(double span) {
  const double restingDistance = glm::distance(rest_.eye, rest_.target);
  const double widest = 2 * std::tan(glm::radians(rest_.fov) / 2);
  if (camera_.orthoHeight) {
    camera_.orthoHeight = span;
    return;
  }
  const double distance = std::max(restingDistance, span / widest);
  camera_.fov = 2 * glm::degrees(std::atan(span / distance / 2));
  camera_.eye = camera_.target + distance * glm::normalize(camera_.eye - camera_.target);
}

void Navigator::zoom(double factor, const Vec2& place, const std::optional<Vec3>& held) {
  constexpr double kMostZoom = 1e10;  // Doubles still resolve a pixel here.
  // The model is smaller than a pixel here.
  constexpr double kLeastZoom = 1e-4;
  const double restingSpan = draw::spanAtTarget(rest_);
  const double before = draw::spanAtTarget(camera_) * depthRatio(camera_, held);
  setSpan(
      std::clamp(draw::spanAtTarget(camera_) / factor, restingSpan / kMostZoom, restingSpan / kLeastZoom));
  const double after = draw::spanAtTarget(camera_) * depthRatio(camera_, held);
  pan(place * (1 - before / after), held);
}

void Navigator::toggleProjection() {
  const double span = draw::spanAtTarget(camera_);
  camera_.orthoHeight = camera_.orthoHeight ? std::nullopt : std::optional(span);
  setSpan(span);
}

}  // namespace carreau::viewer
