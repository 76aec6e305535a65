// Tells inside from outside by a face's loops themselves, for the few points that must be judged to rounding.
#pragma once

#include "geometry/spline/homogeneous.hpp"

#include <carreau/model.hpp>

namespace carreau {

class ExactRegion {
public:
  explicit ExactRegion(const Face& face);

  bool contains(Vec2 uv) const;

private:
  struct Segment {
    std::vector<Vec4> net;
    Box box;
  };

  /// Each loop's Bézier segments, and lines across the gaps between them.
  std::vector<Segment> segments_;
};

}  // namespace carreau
