#include "geometry/mesh/bound/chord_bound.hpp"

#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/curve_chain.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// The first leg of a control polygon from `end`, in steps of `step`, that is more than noise.
Vec3 legFrom(const Vec4* end, int step, int degree) {
  // Of the chord. A file's rounding sets the direction of a shorter leg.
  constexpr double kNoise = 1e-3;
  const Vec3 start = euclidean(*end);
  const Vec3 chord = euclidean(end[step * degree]) - start;
  for (int i = 1; i < degree; ++i) {
    const Vec3 leg = euclidean(end[step * i]) - start;
    if (glm::dot(leg, leg) > kNoise * kNoise * glm::dot(chord, chord)) return leg;
  }
  return chord;
}

}  // namespace

ChordBound boundChord(const Curve& curve, Interval piece) {
  // Of the coordinates' magnitude. A piece that is straight to within this has no turn.
  constexpr double kRounding = 1e-14;
  const KnotVector& knots = curve.knots();
  const int degree = knots.degree();
  const std::size_t firstSpan = findSpan(knots, piece.min);
  const bool oneSpan = knots.knots()[firstSpan + 1] >= piece.max;
  if (oneSpan && degree == 1) return {};

  const Vec3 origin = curve.points()[firstSpan];
  const auto netOf = [&](std::size_t span, PerBasis<Vec4>& net) {
    for (int i = 0; i <= degree; ++i) net[i] = homogeneousPoint(curve, span - degree + i, origin);
    toBezier(knots, span,
             {std::max(piece.min, knots.knots()[span]), std::min(piece.max, knots.knots()[span + 1])},
             net.data());
  };
  std::size_t lastSpan = firstSpan;
  while (knots.knots()[lastSpan + 1] < piece.max) ++lastSpan;
  PerBasis<Vec4> net;
  PerBasis<Vec4> half;
  netOf(firstSpan, net);
  if (!oneSpan) netOf(lastSpan, half);
  const Vec4* lastPoint = &(oneSpan ? net : half)[degree];
  const Vec3 start = euclidean(net[0]);
  const Vec3 chord = euclidean(*lastPoint) - start;
  const double endTurn = angleFrom(legFrom(net.data(), 1, degree), -legFrom(lastPoint, -1, degree));

  const double squared = glm::dot(chord, chord);
  const Vec3 toFraction = squared > 0 ? chord / squared : Vec3(0);
  double worst = 0;
  const auto measure = [&](const Vec4& point) {
    const Vec3 offset = euclidean(point) - start;
    const Vec3 miss = offset - chord * std::clamp(glm::dot(offset, toFraction), 0.0, 1.0);
    worst = std::max(worst, glm::dot(miss, miss));
  };
  for (std::size_t span = firstSpan; span <= lastSpan; ++span) {
    if (knots.knots()[span] == knots.knots()[span + 1]) continue;
    if (span > firstSpan) netOf(span, net);
    // After one split the hull of an arc touches its summit.
    splitBezier(degree, 0.5, net.data(), half.data());
    for (int i = 1; i <= degree; ++i) {
      measure(half[i]);
      measure(net[i]);
    }
  }
  const double deviation = std::sqrt(worst);
  if (deviation <= kRounding * glm::length(origin)) return {deviation, 0};
  return {deviation, std::max(endTurn, 4 * std::atan2(2 * deviation, std::sqrt(squared))),
          std::max(std::sqrt(squared), deviation)};
}

std::vector<double> cornersOf(const Curve& curve, Interval range, double shortest) {
  // In radians. Under three degrees a corner is usually noise, and the chord bound covers it anyway.
  constexpr double kLeastTurn = 0.05;
  const KnotVector& knots = curve.knots();
  const int degree = knots.degree();
  std::vector<double> corners;
  if (curve.points().size() == static_cast<std::size_t>(degree) + 1) return corners;
  const std::vector<double> breaks = knots.restricted(range).breakpoints();
  for (std::size_t i = 1; i + 1 < breaks.size(); ++i) {
    if (knots.multiplicity(breaks[i]) < degree) continue;
    PerBasis<Vec4> before;
    PerBasis<Vec4> after;
    bezierNet(curve, {breaks[i - 1], breaks[i]}, curve.points().front(), before.data());
    bezierNet(curve, {breaks[i], breaks[i + 1]}, curve.points().front(), after.data());
    const Vec3 corner = euclidean(after[0]);
    if (std::max(glm::distance(euclidean(before[0]), corner),
                 glm::distance(euclidean(after[degree]), corner)) < shortest)
      continue;
    if (angleFrom(-legFrom(&before[degree], -1, degree), legFrom(after.data(), 1, degree)) > kLeastTurn)
      corners.push_back(breaks[i]);
  }
  return corners;
}

}  // namespace carreau
