#pragma once

#include <carreau/render.hpp>

namespace carreau::viewer {

/// Moves a camera as the pointer asks. Places and moves are in picture heights, from the picture's centre,
/// with x to the right and y up.
class Navigator {
public:
  explicit Navigator(const Camera& home) : home_(home), camera_(home) {}

  const Camera& camera() const { return camera_; }

  /// Turns the model about the target like a turntable, half a turn for a picture's height.
  void orbit(const Vec2& move);
  /// What is at the target's depth follows the pointer.
  void pan(const Vec2& move);
  /// Enlarges the picture by `factor`, and keeps what is at `place` there. Zooming in narrows the lens, so
  /// the eye never runs into the model; zooming out beyond the first lens moves the eye back.
  void zoom(double factor, const Vec2& place);
  void goHome() { camera_ = home_; }

private:
  Camera home_;
  Camera camera_;
};

}  // namespace carreau::viewer
