// The viewer's mouse gestures.
#pragma once

#include "renderer/viewer/state/event.hpp"
#include "renderer/viewer/state/workspace.hpp"

namespace carreau::viewer {

/// Turns presses, drags and the wheel over the picture into moves of the camera, picks and edits.
class Pointer {
public:
  explicit Pointer(Workspace& workspace) : workspace_(workspace) {}

  /// Its position counts from the picture's corner.
  void handle(const Event& event);
  bool isHeld() const { return drag_.has_value(); }
  const Vec2& position() const { return position_; }

private:
  enum class Gesture { Orbit, Pan, MovePoint };

  struct Drag {
    Gesture gesture;
    Button button;
    Vec2 start;
    /// What was under the pointer; for a control point, where that was.
    std::optional<Hit> held;
    /// Until it has moved a few pixels, it is a click.
    bool moved = false;
  };

  void press(const Event& event);
  void dragTo(const Vec2& pixel);
  void movePointTo(const Vec2& pixel);
  void click(const std::optional<Hit>& hit, bool withControl);
  /// As Navigator takes it.
  Vec2 placeOf(const Vec2& pixel) const;

  Workspace& workspace_;
  Vec2 position_{0};
  std::optional<Drag> drag_;
};

}  // namespace carreau::viewer
