// Curvature combs: teeth along a curve that point away from its centre of curvature.
#pragma once

#include <carreau/spline.hpp>

#include <algorithm>

namespace carreau {

struct CombScale {
  double factor = 0;
  double longest = 0;
};

struct CombTooth {
  /// A tooth at a tight bend is cut off, so that it leaves room for the others.
  Vec3 tip(const CombScale& scale) const {
    return foot - curvature * std::min(scale.factor, scale.longest / glm::length(curvature));
  }

  Vec3 foot;
  Vec3 curvature;
};

/// In order. Unless the spans are very many, each has a tooth at both ends, so that a jump shows.
std::vector<CombTooth> curvatureComb(const Curve& curve);

/// One scale for all combs, which keeps their teeth to a modest fraction of `size`.
CombScale combScale(std::span<const std::vector<CombTooth>> combs, double size);

}  // namespace carreau
