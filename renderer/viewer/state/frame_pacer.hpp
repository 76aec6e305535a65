// Trades resolution for speed while the view moves.
#pragma once

#include <algorithm>

namespace carreau::viewer {

/// Chooses how coarse a frame may be. While the picture keeps changing on a slow device, frames get fewer
/// pixels and triangles; once it rests, one frame gets all. Times are seconds on any steady clock.
class FramePacer {
public:
  static constexpr double kRestSeconds = 0.15;
  static constexpr int kCoarsest = 3;

  void pictureMoved(double now) { lastMove_ = now; }
  /// The side, in pixels, of what one sample may cover.
  int coarseness(double now) const { return now - lastMove_ < kRestSeconds ? whileMoving_ : 1; }

  void frameTook(double seconds, int frameCoarseness) {
    constexpr double kSlow = 1.0 / 25;
    if (frameCoarseness == 1) whileMoving_ = seconds > kSlow ? std::max(whileMoving_, 2) : 1;
    if (frameCoarseness > 1 && seconds > 1.5 * kSlow) whileMoving_ = std::min(frameCoarseness + 1, kCoarsest);
    if (frameCoarseness > 2 && seconds < kSlow / 2) whileMoving_ = frameCoarseness - 1;
  }

private:
  double lastMove_ = -kRestSeconds;
  int whileMoving_ = 1;
};

}  // namespace carreau::viewer
