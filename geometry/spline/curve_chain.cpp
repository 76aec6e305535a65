#include "geometry/spline/curve_chain.hpp"

#include "geometry/spline/change_basis.hpp"

#include <algorithm>

namespace carreau {

Curve concatenated(std::span<const Curve> pieces) {
  int degree = 1;
  for (const Curve& piece : pieces) degree = std::max(degree, piece.knots().degree());
  const double start = pieces.front().domain().min;
  double end = start;
  std::vector<double> inner;
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (const Curve& piece : pieces) {
    const bool follows = !points.empty();
    if (follows) inner.insert(inner.end(), degree, end);
    const Interval range =
        piece.domain().min == end ? piece.domain() : Interval{end, end + piece.domain().length()};
    const CurveFamily raised = elevatedTo(mappedOnto(CurveFamily::of(piece), range), degree);
    std::ranges::copy(knotsInside(raised.knots, range), std::back_inserter(inner));
    const double scale = follows ? weights.back() / raised.weight(0) : 1;
    for (std::size_t i = follows ? 1 : 0; i < raised.points.size(); ++i) {
      points.push_back(raised.points[i]);
      weights.push_back(scale * raised.weight(i));
    }
    end = range.max;
  }
  if (std::ranges::none_of(pieces, &Curve::isRational)) weights.clear();
  return {clampedKnots(degree, {start, end}, inner), std::move(points), std::move(weights)};
}

Curve startingAt(const Curve& closed, double t) {
  const Interval domain = closed.domain();
  if (t <= domain.min || t >= domain.max) return closed;
  const CurveFamily family = CurveFamily::of(closed);
  return concatenated(
      std::array{clampedTo(family, {t, domain.max}).toCurve(), clampedTo(family, {domain.min, t}).toCurve()});
}

std::vector<double> fullKnots(const KnotVector& knots) {
  const std::span<const double> inner = knotsInside(knots, knots.domain());
  std::vector<double> full;
  for (std::size_t i = 0; i + knots.degree() <= inner.size(); ++i)
    if (inner[i] == inner[i + knots.degree() - 1] && (full.empty() || full.back() != inner[i]))
      full.push_back(inner[i]);
  return full;
}

CurveFamily sliceOf(const CurveFamily& family, Interval range) {
  const int degree = family.knots.degree();
  CurveFamily slice{clampedKnots(degree, range, knotsInside(family.knots, range)), family.width};
  const std::size_t first = (family.knots.span(range.min) - degree) * family.width;
  const std::size_t end = first + slice.knots.basisCount() * family.width;
  slice.points.assign(family.points.begin() + first, family.points.begin() + end);
  if (family.isRational()) slice.weights.assign(family.weights.begin() + first, family.weights.begin() + end);
  return slice;
}

std::optional<std::pair<Vec3, Vec3>> endTangents(const Curve& curve) {
  // Control points that differ by less than this fraction of their magnitude are one point, rounded twice.
  constexpr double kRounding = 1e-13;
  const std::span<const Vec3> points = curve.points();
  const auto differsFrom = [](const Vec3& end) {
    return [end](const Vec3& point) { return glm::distance(point, end) > kRounding * glm::length(end); };
  };
  const auto second = std::ranges::find_if(points, differsFrom(points.front()));
  const auto lastButOne = std::find_if(points.rbegin(), points.rend(), differsFrom(points.back()));
  if (second == points.end() || lastButOne == points.rend()) return std::nullopt;
  return std::pair(glm::normalize(*second - points.front()), glm::normalize(points.back() - *lastButOne));
}

std::vector<double> cornersOf(const Curve& curve, double angle) {
  std::vector<double> ends = fullKnots(curve.knots());
  ends.push_back(curve.domain().max);
  const CurveFamily whole = clampedTo(CurveFamily::of(curve), curve.domain());
  std::vector<double> corners;
  std::optional<Vec3> arriving;
  double start = curve.domain().min;
  for (const double end : ends) {
    if (const auto tangents = endTangents(sliceOf(whole, {start, end}).toCurve())) {
      if (arriving && angleFrom(*arriving, tangents->first) > angle) corners.push_back(start);
      arriving = tangents->second;
    }
    start = end;
  }
  return corners;
}

}  // namespace carreau
