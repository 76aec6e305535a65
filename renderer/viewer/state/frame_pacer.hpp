// Trades resolution for speed while the view moves.
#pragma once

#include <algorithm>

namespace carreau::viewer {

/// Chooses how coarse a frame may be. While the picture keeps changing on a slow device, frames get fewer
/// pixels and triangles; once it rests, one frame gets all. Times are seconds on any steady clock.
class FramePacer {
public:
  // Longer than the gaps between the events of a drag or of the wheel, and too short to feel like a wait.
  static constexpr double kRestSeconds = 0.15;
  // A ninth of the pixels. Coarser pictures no longer show the shape.
  static constexpr int kCoarsest = 3;

  void pictureMoved(double now) { lastMove_ = now; }
  /// The side, in pixels, of what one sample may cover.
  int coarseness(double now) const { return now - lastMove_ < kRestSeconds ? whileMoving_ : 1; }

  bool isAtRest(double now) const { return now - lastChange_ >= kRestSeconds; }
  /// For any cause.
  void pictureChanged(double now) { lastChange_ = now; }
  /// A presentation takes about eight standard frames, which must end before the next move would be held up.
  bool affordsPresentation() const { return fullFrameSeconds_ < 1.0 / 60; }

  /// Only for frames that are no presentation.
  void frameTook(double seconds, int frameCoarseness) {
    if (frameCoarseness == 1) fullFrameSeconds_ = seconds;
    // Below 25 frames a second, motion looks jerky. The thresholds for changing back and forth lie apart, so
    // that the coarseness does not flicker.
    constexpr double kSlow = 1.0 / 25;
    if (frameCoarseness == 1) whileMoving_ = seconds > kSlow ? std::max(whileMoving_, 2) : 1;
    if (frameCoarseness > 1 && seconds > 1.5 * kSlow) whileMoving_ = std::min(frameCoarseness + 1, kCoarsest);
    if (frameCoarseness > 2 && seconds < kSlow / 2) whileMoving_ = frameCoarseness - 1;
  }

private:
  double lastMove_ = -kRestSeconds;
  double lastChange_ = -kRestSeconds;
  double fullFrameSeconds_ = 1;
  int whileMoving_ = 1;
};

}  // namespace carreau::viewer
