#include "geometry/io/cad/plain_splines.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/spline/change_basis.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::cad {
namespace {

/// An end within rounding of a knot would leave a span that other programs take for a fault.
Interval snappedToKnots(const KnotVector& knots, Interval range) {
  constexpr double kRounding = 1e-10;
  const std::span<const double> all = knots.knots();
  const double reach = kRounding * range.length();
  const double start = *(std::ranges::upper_bound(all, range.min + reach) - 1);
  const double end = *std::ranges::lower_bound(all, range.max - reach);
  return {std::max(start, range.min), std::min(end, range.max)};
}

/// Drops the rows between two that meet at a knot which is repeated too often. `first` is the first to go.
void dropRows(CurveFamily& family, std::size_t first, std::size_t count, double knot) {
  // Of the size: no more than merging the knots may have moved it.
  constexpr double kTear = 1e-7;
  const std::size_t width = family.width;
  const double size = boxOf(family.points).diagonal();
  const std::size_t kept = (first - 1) * width;
  const std::size_t last = (first + count - 1) * width;
  const double ratio = family.weight(kept) / family.weight(last);
  for (std::size_t k = 0; k < width; ++k)
    if (glm::distance(family.points[kept + k], family.points[last + k]) > kTear * size ||
        std::abs(ratio * family.weight(last + k) / family.weight(kept + k) - 1) > kTear)
      throw InvalidArgument(
          fmt::format("the knot {} is repeated more often than the degree, which this format forbids", knot));
  const auto erase = [&](auto& values) {
    values.erase(values.begin() + first * width, values.begin() + last + width);
  };
  erase(family.points);
  if (!family.isRational()) return;
  erase(family.weights);
  for (double& weight : std::span(family.weights).subspan(first * width)) weight *= ratio;
}

CurveFamily plainFamily(const CurveFamily& given, Interval range) {
  // Readers compare parameters with a fixed epsilon, which suits these lengths.
  constexpr Interval kOrdinaryLengths{1e-2, 1e4};
  constexpr double kFarthestStart = 1e3;
  constexpr double kSameKnot = 1e-12;
  range = snappedToKnots(given.knots, range);
  CurveFamily family = clampedTo(given, range);
  if (!kOrdinaryLengths.contains(range.length()) || std::abs(range.min) > kFarthestStart * range.length())
    family = mappedOnto(family, {0, 1});

  const Interval domain = family.knots.domain();
  const auto degree = static_cast<std::size_t>(family.knots.degree());
  const std::span<const double> knots = family.knots.knots();
  std::vector<double> inner;
  for (std::size_t i = degree + 1, end = 0; i < family.knots.basisCount(); i = end) {
    for (end = i + 1;
         end < family.knots.basisCount() && knots[end] - knots[i] <= kSameKnot * domain.length();)
      ++end;
    if (end - i > degree) dropRows(family, degree + 1 + inner.size(), end - i - degree, knots[i]);
    inner.insert(inner.end(), std::min(end - i, degree), knots[i]);
  }
  family.knots = clampedKnots(family.knots.degree(), domain, inner);
  return family;
}

}  // namespace

Curve plainCurve(const Curve& curve, Interval range) {
  return plainFamily(CurveFamily::of(curve), range).toCurve();
}

Surface plainSurface(const Surface& surface) {
  const auto plain = [](const CurveFamily& family) { return plainFamily(family, family.knots.domain()); };
  return changed(changed(surface, Direction::U, plain), Direction::V, plain);
}

}  // namespace carreau::cad
