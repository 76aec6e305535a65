// The viewer's camera controls: orbit, pan and zoom.
#pragma once

#include <carreau/render.hpp>

namespace carreau::viewer {

/// Moves a camera as the pointer asks. Places and moves are in picture heights, from the picture's centre,
/// with x to the right and y up.
class Navigator {
public:
  explicit Navigator(const Camera& home)
      : home_(home), rest_(home), camera_(home), up_(glm::normalize(home.up)) {}

  const Camera& camera() const { return camera_; }
  /// The turntable's axis.
  const Vec3& up() const { return up_; }
  void setUp(const Vec3& up) { up_ = up; }

  /// Turns the model like a turntable, half a turn for a picture's height, about `pivot` or else the target.
  void orbit(const Vec2& move, const std::optional<Vec3>& pivot = {});
  /// What is at the depth of `held`, or else of the target, follows the pointer.
  void pan(const Vec2& move, const std::optional<Vec3>& held = {});
  /// Enlarges the picture by `factor`, and keeps what is at `place` there: at any depth if that is `held`.
  /// Zooming in narrows the field of view, so the eye never runs into the model; zooming out beyond the first
  /// field of view moves the eye back.
  void zoom(double factor, const Vec2& place, const std::optional<Vec3>& held = {});
  /// Keeps the size of what is at the target.
  void toggleProjection();

  /// The field of view before any zoom.
  double restingFov() const { return rest_.fov; }
  void jumpTo(const Camera& camera) { rest_ = camera_ = camera; }
  void goHome() { *this = Navigator(home_); }

private:
  /// Gives the camera the field of view and the distance for which the picture's height spans this length.
  void setSpan(double span);

  Camera home_;
  Camera rest_;
  Camera camera_;
  Vec3 up_;
};

}  // namespace carreau::viewer
