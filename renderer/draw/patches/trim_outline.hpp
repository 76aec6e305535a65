#pragma once

#include "renderer/draw/patches/net.hpp"

#include <carreau/model.hpp>

namespace carreau::draw {

/// Closed, in the unit square.
using Polygon = std::vector<glm::vec2>;

/// A face's loops, from which the polygons of any rectangle of its parameters are cut, at any zoom.
class TrimOutline {
public:
  explicit TrimOutline(const Face& face);

  /// The loops clipped to `window`, which becomes the unit square; there they are within `tolerance`.
  std::vector<Polygon> clipTo(const Cell& window, const Vec2& tolerance) const;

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
