#include "renderer/draw/picture/fit_camera.hpp"

#include "geometry/model/bounding_box.hpp"
#include "renderer/draw/levels/view_frustum.hpp"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// The fraction of the picture's width or height that the model fills.
constexpr double kFill = 0.9;

class CameraFitter {
public:
  CameraFitter(std::span<const Part> parts, std::span<const Placement> placements, PictureSize size,
               const CameraOptions& options)
      : parts_(parts), placements_(placements), options_(options) {
    if (std::min(size.width, size.height) < 1) throw InvalidArgument("a picture needs at least one pixel");
    if (options.up && !std::isnormal(glm::length(*options.up)))
      throw InvalidArgument("the camera's up direction must be finite and not zero");
    frame_ = kFill * Vec2(static_cast<double>(size.width) / size.height, 1);
    if (!options.eye || !options.target || fitsHeight()) box_ = boxAlong(Vec3(0), Mat3(1));
    diagonal_ = box_.diagonal() > 0 ? box_.diagonal() : 1;
  }

  Vec3 usualDirection() const {
    const Vec3 up = glm::normalize(options_.up.value_or(Camera().up));
    if (options_.view) return draw::directionToEye(*options_.view, up);
    if (std::ranges::all_of(parts_,
                            [](const Part& part) { return part.faces.empty() || !part.wires.empty(); }))
      for (const Vec3& normal : {Vec3(0, 0, 1), Vec3(0, -1, 0), Vec3(1, 0, 0)})
        if (std::abs(glm::dot(box_.max - box_.min, normal)) <= 1e-3 * box_.diagonal()) return normal;
    const Vec3 right = draw::rightOf(up);
    return 0.5 * right + glm::cross(right, up) + 0.55 * up;
  }

  Camera fit(const Vec3& toEye) const {
    Camera camera{.target = options_.target.value_or(box_.center()),
                  .up = options_.up.value_or(Camera().up),
                  .fov = options_.fov,
                  .orthoHeight = fitsHeight() ? diagonal_ : options_.orthoHeight};
    camera.eye = options_.eye.value_or(camera.target + 2 * diagonal_ * glm::normalize(toEye));
    const Vec3 back = glm::normalize(camera.eye - camera.target);
    if ((!options_.up || !options_.eye) && glm::length(glm::cross(back, glm::normalize(camera.up))) < 1e-6)
      camera.up = options_.eye ? (camera.up.z != 0 ? Vec3(0, 1, 0) : Vec3(0, 0, 1))
                               : glm::cross(back, draw::rightOf(glm::normalize(camera.up)));
    const Mat3 axes = draw::cameraAxes(camera);  // Checks the rules.
    if (box_.diagonal() > 0 && camera.orthoHeight) fitOrthographic(camera, axes);
    if (box_.diagonal() > 0 && !camera.orthoHeight && !options_.eye) approach(camera, axes);
    return camera;
  }

private:
  bool fitsHeight() const { return options_.orthographic && !options_.orthoHeight; }
  bool maySlide() const { return !options_.eye && !options_.target; }

  /// Of the model's offsets from `origin`, along the columns.
  Box boxAlong(const Vec3& origin, const Mat3& directions) const {
    std::vector<Placement> measured(placements_.begin(), placements_.end());
    for (Placement& placement : measured) {
      placement.worldFromPart[3] -= Vec4(origin, 0);
      placement.worldFromPart = Mat4(glm::transpose(directions)) * placement.worldFromPart;
    }
    return boundingBox(parts_, std::move(measured));
  }

  void fitOrthographic(Camera& camera, const Mat3& axes) const {
    if (!maySlide() && !fitsHeight()) return;
    const Box seen = boxAlong(camera.target, axes);
    const Vec3 middle(maySlide() ? Vec2(seen.center()) : Vec2(0), 0);
    camera.target += axes * middle;
    camera.eye += axes * middle;
    const Vec2 heights = 2.0 * Vec2(glm::max(seen.max - middle, middle - seen.min)) / frame_;
    if (fitsHeight()) camera.orthoHeight = std::max({heights.x, heights.y, 1e-3 * diagonal_});
  }

  /// Moves the eye along its line until the model just fits, and sideways until it has equal margins.
  void approach(Camera& camera, const Mat3& axes) const {
    // Two planes with a slope touch the model on its two sides. These are their offsets at the target.
    const auto reachAt = [&](int axis, double slope) {
      const Vec3 lean = slope * axes[2];
      return Vec2(boxAlong(camera.target, {lean + axes[axis], lean - axes[axis], Vec3(0)}).max);
    };
    const Vec2 slopes = std::tan(glm::radians(camera.fov) / 2) * frame_;
    std::array reach{reachAt(0, slopes.x), reachAt(1, slopes.y)};
    const auto widthOf = [&](const Vec2& both) {
      return maySlide() ? (both.x + both.y) / 2 : std::max(both.x, both.y);
    };
    const Vec2 distances = Vec2(widthOf(reach[0]), widthOf(reach[1])) / slopes;
    const double distance = std::max({distances.x, distances.y, 1e-3 * diagonal_});
    if (maySlide()) {
      // Along the axis with room to spare, planes of a smaller slope meet in the eye. The reach is nearly
      // linear in it.
      const int loose = distances.x < distances.y ? 0 : 1;
      const double slope = std::max(widthOf(reach[loose]), 0.0) / distance;
      const Vec2 other = reachAt(loose, slope);
      const double before = widthOf(reach[loose]) - slopes[loose] * distance;
      const double after = widthOf(other) - slope * distance;
      if (after - before > 1e-6 * diagonal_)
        reach[loose] = glm::mix(reach[loose], other, before / (before - after));
      camera.target += axes * Vec3(reach[0].x - reach[0].y, reach[1].x - reach[1].y, 0) / 2.0;
    }
    camera.eye = camera.target + axes[2] * distance;
  }

  std::span<const Part> parts_;
  std::span<const Placement> placements_;
  const CameraOptions& options_;
  /// The part of the picture to fill, in its heights.
  Vec2 frame_{1};
  Box box_;
  double diagonal_ = 1;
};

}  // namespace

Vec3 draw::directionToEye(NamedView view, const Vec3& up) {
  const Vec3 right = rightOf(up);
  const Vec3 front = glm::cross(right, up);
  return std::array{front, -front, -right, right, up, -up, front + right + up}.at(
      static_cast<std::size_t>(view));
}

Camera draw::fitAlong(std::span<const Part> parts, std::span<const Placement> placements, PictureSize size,
                      const Vec3& toEye, const CameraOptions& options) {
  return CameraFitter(parts, placements, size, options).fit(toEye);
}

Camera draw::fitPlacements(std::span<const Part> parts, std::span<const Placement> placements,
                           PictureSize size, const CameraOptions& options) {
  const CameraFitter fitter(parts, placements, size, options);
  return fitter.fit(fitter.usualDirection());
}

Camera fitCamera(const Model& model, PictureSize size, const CameraOptions& options) {
  return draw::fitPlacements(model.parts(), model.placements(), size, options);
}

}  // namespace carreau
