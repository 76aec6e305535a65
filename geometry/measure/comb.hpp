// Curvature combs: teeth along a curve that point away from its centre of curvature.
#pragma once

#include <carreau/spline.hpp>

namespace carreau {

struct CombTooth {
  Vec3 tip(double scale) const { return foot - scale * curvature; }

  Vec3 foot;
  Vec3 curvature;
};

/// In order. Unless the spans are very many, each has a tooth at both ends, so that a jump shows.
std::vector<CombTooth> curvatureComb(const Curve& curve);

/// One scale for all combs, which makes the longest tooth a modest share of `size`.
double combScale(std::span<const std::vector<CombTooth>> combs, double size);

}  // namespace carreau
