#include "geometry/spline/distance_bound.hpp"

#include "geometry/spline/bezier_form.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {

void DistanceBound::add(std::span<const Vec4> a, std::span<const Vec4> b, Interval range, double error) {
  // A hull closes in fourfold with each halving, so this is as far as rounding lets it go.
  constexpr int kMostHalvings = 24;
  thread_local BezierNet difference;
  subtract(a, b, difference);
  tighten(difference, range, error, kMostHalvings);
}

void DistanceBound::tighten(BezierNet& difference, Interval range, double error, int depthLeft) {
  // A large distance needs no more digits, and they would take many halvings.
  constexpr double kRelativeSlack = 0.005;
  for (const auto& [end, at] : {std::pair{difference.front(), range.min}, {difference.back(), range.max}})
    if (const double distance = glm::length(euclidean(end)) - error; distance > reached_) {
      reached_ = distance;
      reachedAt_ = at;
    }
  double squared = 0;
  for (const Vec4& point : difference) {
    const Vec3 offset = euclidean(point);
    // Weights that overflow leave no bound.
    squared = point.w > 0 && std::isfinite(point.w) ? std::max(squared, glm::dot(offset, offset)) : INFINITY;
  }
  const double hull = std::sqrt(squared);
  if (depthLeft == 0 || std::isinf(hull) || hull <= (1 + kRelativeSlack) * reached_ + slack_ + error) {
    bound_ = std::max(bound_, hull + error);
    return;
  }
  BezierNet earlier(difference.size());
  splitBezier(static_cast<int>(difference.size()) - 1, 0.5, difference.data(), earlier.data());
  tighten(earlier, {range.min, range.at(0.5)}, error, depthLeft - 1);
  tighten(difference, {range.at(0.5), range.max}, error, depthLeft - 1);
}

}  // namespace carreau
