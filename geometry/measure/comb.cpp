#include "geometry/measure/comb.hpp"

#include "geometry/spline/derivatives.hpp"

#include <cmath>

namespace carreau {

std::vector<CombTooth> curvatureComb(const Curve& curve) {
  // Enough for a smooth outline, and few enough to tell apart in a picture.
  constexpr double kTeeth = 200;
  // A picture has no room for more, so beyond this some spans are passed over.
  constexpr std::size_t kMostSpans = 2000;
  // Where the speed is below this fraction of its change over a span, the curvature is mostly rounding.
  constexpr double kNearCusp = 1e-6;
  const std::vector<double> breaks = curve.knots().breakpoints();
  const std::size_t stride = breaks.size() / kMostSpans + 1;
  std::vector<CombTooth> teeth;
  for (std::size_t i = 1; i < breaks.size(); i += stride) {
    const Interval span{breaks[i - 1], breaks[i]};
    const int steps =
        std::max(static_cast<int>(std::ceil(kTeeth * span.length() / curve.domain().length())), 2);
    for (int step = 0; step <= steps; ++step) {
      std::array<Vec3, 3> derivatives;
      curveDerivatives(curve, span.at(1.0 * step / steps), derivatives,
                       step == 0 ? KnotSide::After : KnotSide::Before);
      if (glm::length(derivatives[1]) > kNearCusp * span.length() * glm::length(derivatives[2]))
        teeth.push_back({derivatives[0], curvatureVector(derivatives[1], derivatives[2])});
    }
  }
  return teeth;
}

CombScale combScale(std::span<const std::vector<CombTooth>> combs, double size) {
  // Fractions of the size. Nine teeth in ten are at most the usual length, so one tight bend does not flatten
  // the rest.
  constexpr double kUsualTooth = 0.1;
  constexpr double kLongestTooth = 0.2;
  // A radius of a million sizes counts as straight, so that rounding is not blown up into teeth.
  constexpr double kStraight = 1e-6;
  const double least = kStraight / size;
  std::vector<double> curvatures;
  for (const std::vector<CombTooth>& teeth : combs)
    for (const CombTooth& tooth : teeth)
      if (glm::length(tooth.curvature) > least) curvatures.push_back(glm::length(tooth.curvature));
  if (curvatures.empty()) return {0, kLongestTooth * size};
  const auto usual = curvatures.begin() + std::ssize(curvatures) * 9 / 10;
  std::ranges::nth_element(curvatures, usual);
  return {kUsualTooth * size / *usual, kLongestTooth * size};
}

}  // namespace carreau
