#include "renderer/viewer/navigator.hpp"

#include "renderer/draw/lens.hpp"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau::viewer {

void Navigator::orbit(const Vec2& move) {
  constexpr double kPi = std::numbers::pi;
  constexpr double kClosestToPole = 1e-3;
  const glm::dmat3 axes = draw::cameraAxes(camera_);
  const Vec3 up = glm::normalize(camera_.up);
  const double polar = std::acos(std::clamp(glm::dot(axes[2], up), -1.0, 1.0));
  const double tilt = std::clamp(polar + kPi * move.y, kClosestToPole, kPi - kClosestToPole) - polar;
  const glm::dquat turn = glm::angleAxis(-kPi * move.x, up) * glm::angleAxis(tilt, axes[0]);
  camera_.eye = camera_.target + turn * (camera_.eye - camera_.target);
}

void Navigator::pan(const Vec2& move) {
  const Vec3 shift = draw::cameraAxes(camera_) * Vec3(move, 0) * draw::spanAtTarget(camera_);
  camera_.eye -= shift;
  camera_.target -= shift;
}

void Navigator::zoom(double factor, const Vec2& place) {
  constexpr double kMostZoom = 1e10;  // Doubles still resolve a pixel here.
  constexpr double kLeastZoom = 1e-4;
  const double homeSpan = draw::spanAtTarget(home_);
  const double before = homeSpan / draw::spanAtTarget(camera_);
  const double after = std::clamp(before * factor, kLeastZoom, kMostZoom);
  pan(place * (before / after - 1));
  if (camera_.orthoHeight) {
    camera_.orthoHeight = homeSpan / after;
    return;
  }
  camera_.fov = 2 * glm::degrees(std::atan(std::tan(glm::radians(home_.fov) / 2) / std::max(after, 1.0)));
  const double distance = glm::distance(home_.eye, home_.target) / std::min(after, 1.0);
  camera_.eye = camera_.target + distance * glm::normalize(camera_.eye - camera_.target);
}

}  // namespace carreau::viewer
