#include "renderer/draw/picture/fit_camera.hpp"

#include "renderer/draw/levels/view_frustum.hpp"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// The fraction of the picture's width or height that the model fills.
constexpr double kFill = 0.9;

Vec3 directionToEye(const Model& model, const Box& box, const Vec3& up) {
  const bool onlyWires =
      std::ranges::all_of(model.parts(), [](const Part& part) { return part.faces.empty(); });
  if (onlyWires)
    for (const Vec3& normal : {Vec3(0, 0, 1), Vec3(0, -1, 0), Vec3(1, 0, 0)})
      if (std::abs(glm::dot(box.max - box.min, normal)) <= 1e-3 * box.diagonal()) return normal;
  const Vec3 right = draw::rightOf(up);
  return glm::normalize(0.5 * right + glm::cross(right, up) + 0.55 * up);
}

/// How far the model reaches from `origin` along two directions. `third` completes a basis.
Vec2 reachAlong(const Model& model, const Vec3& origin, const Vec3& first, const Vec3& second,
                const Vec3& third) {
  const Mat4 measure(glm::transpose(glm::dmat3(first, second, third)));
  std::vector<Instance> instances;
  for (const Placement& placement : model.placements()) {
    Mat4 centred = placement.worldFromPart;
    centred[3] -= Vec4(origin, 0);
    instances.push_back({.part = placement.part, .parentFromLocal = measure * centred});
  }
  return boundingBox(Model({model.parts().begin(), model.parts().end()}, std::move(instances))).max;
}

/// Moves the eye along its line until the model just fits. With `centre`, it also moves the camera sideways.
void approach(Camera& camera, const Model& model, PictureSize size, bool centre, double diagonal) {
  const glm::dmat3 axes = draw::cameraAxes(camera);
  // An orthographic view has no distance to choose, and is centred as a long lens would be.
  const double halfAngle = camera.orthoHeight ? 1e-3 : glm::radians(camera.fov) / 2;
  const Vec2 slope = kFill * std::tan(halfAngle) * Vec2(static_cast<double>(size.width) / size.height, 1);
  double distance = 1e-3 * diagonal;
  Vec3 shift(0);
  for (int axis = 0; axis < 2; ++axis) {
    const Vec3 lean = slope[axis] * axes[2];
    const Vec2 reach = reachAlong(model, camera.target, lean + axes[axis], lean - axes[axis], axes[1 - axis]);
    distance =
        std::max(distance, (centre ? (reach.x + reach.y) / 2 : std::max(reach.x, reach.y)) / slope[axis]);
    if (centre) shift += axes[axis] * (reach.x - reach.y) / 2.0;
  }
  camera.target += shift;
  camera.eye = camera.target + axes[2] * (camera.orthoHeight ? 2 * diagonal : distance);
}

}  // namespace

Camera draw::fitAlong(const Model& model, PictureSize free, PictureSize size, const Vec3& toEye,
                      const Vec3& up, double fov, bool orthographic) {
  const Box box = boundingBox(model);
  const double diagonal = box.diagonal() > 0 ? box.diagonal() : 1;
  const double margin = static_cast<double>(size.height) / free.height;
  // An orthographic view is fitted as one through a very long lens.
  const double freeFov =
      orthographic ? 0.01 : 2 * glm::degrees(std::atan(std::tan(glm::radians(fov) / 2) / margin));
  Camera camera{box.center() + 2 * diagonal * glm::normalize(toEye), box.center(), up, freeFov};
  if (box.diagonal() > 0) approach(camera, model, free, true, diagonal);
  if (orthographic) {
    camera.orthoHeight = spanAtTarget(camera) * margin;
    camera.eye = camera.target + 2 * diagonal * glm::normalize(toEye);
  }
  camera.fov = fov;
  return camera;
}

Camera fitCamera(const Model& model, PictureSize size, const CameraOptions& options) {
  if (std::min(size.width, size.height) < 1) throw InvalidArgument("a picture needs at least one pixel");
  const Box box = options.eye && options.target ? Box() : boundingBox(model);
  Camera camera{.target = options.target.value_or(box.center()),
                .fov = options.fov,
                .orthoHeight = options.orthoHeight};
  if (options.up && !std::isnormal(glm::length(*options.up)))
    throw InvalidArgument("the camera's up direction must be finite and not zero");
  camera.up = options.up.value_or(camera.up);

  const double diagonal = box.diagonal() > 0 ? box.diagonal() : 1;
  const Vec3 direction = directionToEye(model, box, glm::normalize(camera.up));
  camera.eye = options.eye.value_or(camera.target + 2 * diagonal * direction);
  const bool upIsFree = !options.up || !options.eye;
  if (upIsFree &&
      glm::length(glm::cross(glm::normalize(camera.eye - camera.target), glm::normalize(camera.up))) < 1e-6)
    camera.up = camera.up.z != 0 ? Vec3(0, 1, 0) : Vec3(0, 0, 1);
  if (!options.eye && box.diagonal() > 0) approach(camera, model, size, !options.target, diagonal);
  draw::cameraAxes(camera);  // Checks the rules.
  return camera;
}

}  // namespace carreau
