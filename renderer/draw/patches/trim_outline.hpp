// A face's loops, cut to any rectangle of its parameters and fitted with the arcs that fragment shaders test.
#pragma once

#include "renderer/draw/patches/net.hpp"

#include <carreau/model.hpp>

namespace carreau::draw {

/// One side of a TrimPolygon: a cubic graph over the chord from `start` to the next arc's start. Its error
/// falls with the fourth power of its length, so a few dozen arcs give a circle to a float's precision.
///
/// With d the chord and p a point measured from `start`, let s = along · p. The arc is where d × p equals
/// s (1 - s) ((1 - s) bulge.x + s bulge.y), for s from 0 to 1.
struct TrimArc {
  glm::vec2 start{0};
  /// Zero for a straight line.
  glm::vec2 bulge{0};
  glm::vec2 along{0};
};

/// Closed, and in coordinates in which the window is the unit square. It may reach a little beyond that.
using TrimPolygon = std::vector<TrimArc>;

class TrimOutline {
public:
  explicit TrimOutline(const Face& face);

  /// Holds all loops.
  Box bounds() const;
  /// The loops around `window`. Inside it they are within `tolerance`, as a fraction of its two sides.
  std::vector<TrimPolygon> clipTo(const Cell& window, const Vec2& tolerance) const;

private:
  struct Segment {
    Net net;
    Box bounds;
  };
  struct Ring {
    /// Each runs the way of the loop.
    std::vector<Segment> segments;
    Box bounds;
  };

  std::vector<Ring> rings_;
};

}  // namespace carreau::draw
