// A span's knots in the form that the shaders' de Boor algorithm takes them.
#pragma once

#include <carreau/spline.hpp>

#include <algorithm>

namespace carreau::compute {

inline Interval spanRange(const KnotVector& knots, std::size_t span) {
  return {knots.knots()[span], knots.knots()[span + 1]};
}

/// How far the j-th knots before and after a span lie from its ends, in units of its length. `j` is below the
/// degree.
inline Vec2 knotGaps(const KnotVector& vector, std::size_t span, int j) {
  constexpr double kFarthest = 1e30;  // As good as infinite, and within a float's range.
  const Interval range = spanRange(vector, span);
  const Vec2 gaps(range.min - vector.knots()[span - j], vector.knots()[span + 1 + j] - range.max);
  return glm::min(gaps / range.length(), kFarthest);
}

}  // namespace carreau::compute
