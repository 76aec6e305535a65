#include "geometry/spline/change_basis.hpp"

#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/size_limit.hpp"

#include <iterator>

namespace carreau {
namespace {

/// Adds `scale` times each old control point's weight in the blossom at `arguments`, of which the one at
/// `skipped` is passed over.
void addBlossomCoefficients(const KnotVector& knots, std::size_t span, const double* arguments, int skipped,
                            double scale, PerBasis<double>& sums) {
  const double* after = knots.knots().data() + span + 1;
  PerBasis<double> coefficients;
  coefficients[0] = scale;
  for (int step = 1; step <= knots.degree(); ++step) {
    const double t = arguments[step <= skipped ? step - 1 : step];
    double carried = 0;
    for (int i = 0; i < step; ++i) {
      const double toNext = coefficients[i] * ((t - after[i - step]) / (after[i] - after[i - step]));
      coefficients[i] = carried + (coefficients[i] - toNext);
      carried = toNext;
    }
    coefficients[step] = carried;
  }
  for (int i = 0; i <= knots.degree(); ++i) sums[i] += coefficients[i];
}

/// Blends offsets from the weightiest point, so that equal points, as at a pole, stay exactly equal.
void appendBlend(const CurveFamily& from, std::size_t first, std::span<const double> coefficients,
                 CurveFamily& to) {
  const std::size_t main = first + (std::ranges::max_element(coefficients) - coefficients.begin());
  for (std::size_t k = 0; k < from.width; ++k) {
    const Vec3 base = from.points[main * from.width + k];
    Vec3 offset(0);
    double weight = 0;
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      const std::size_t at = (first + i) * from.width + k;
      offset += coefficients[i] * from.weight(at) * (from.points[at] - base);
      weight += coefficients[i] * from.weight(at);
    }
    to.points.push_back(base + (from.isRational() ? offset / weight : offset));
    if (from.isRational()) to.weights.push_back(weight);
  }
}

/// Knots of different families that differ only by rounding would leave slivers of spans.
void mergeNearKnots(std::span<CurveFamily> families) {
  const Interval domain = families.front().knots.domain();
  std::vector<double> known{domain.min, domain.max};
  for (CurveFamily& family : families) {
    const std::span<const double> old = knotsInside(family.knots, domain);
    std::vector<double> inner(old.begin(), old.end());
    const double reach = 1e-12 * domain.length();
    for (double& knot : inner) {
      const double near = *std::ranges::lower_bound(known, knot - reach);
      if (near <= knot + reach && family.knots.multiplicity(near) == 0) knot = near;
    }
    family.knots = clampedKnots(family.knots.degree(), domain, inner);
    known.insert(known.end(), inner.begin(), inner.end());
    sortUnique(known);
  }
}

}  // namespace

std::span<const double> knotsInside(const KnotVector& knots, Interval range) {
  return {std::ranges::upper_bound(knots.knots(), range.min),
          std::ranges::lower_bound(knots.knots(), range.max)};
}

KnotVector clampedKnots(int degree, Interval range, std::span<const double> inner) {
  std::vector<double> knots;
  knots.reserve(inner.size() + 2 * static_cast<std::size_t>(degree + 1));
  knots.insert(knots.end(), degree + 1, range.min);
  knots.insert(knots.end(), inner.begin(), inner.end());
  knots.insert(knots.end(), degree + 1, range.max);
  return {degree, std::move(knots)};
}

CurveFamily inBasis(const CurveFamily& family, KnotVector target, std::size_t count) {
  const int degree = family.knots.degree();
  requireControlPointRoom(count * family.width);
  CurveFamily result{std::move(target), family.width};
  result.points.reserve(count * family.width);
  for (std::size_t i = 0; i < count; ++i) {
    const double* local = result.knots.knots().data() + i;
    const std::size_t span = findSpan(family.knots, *local);
    PerBasis<double> coefficients{};
    // One degree higher, the blossom is the mean of those that leave out one argument each.
    const int first = result.knots.degree() > degree ? 0 : degree;
    for (int skipped = first; skipped <= degree; ++skipped)
      addBlossomCoefficients(family.knots, span, local + 1, skipped, 1.0 / (degree + 1 - first),
                             coefficients);
    appendBlend(family, span - degree, std::span(coefficients).first(degree + 1), result);
  }
  return result;
}

CurveFamily clampedTo(const CurveFamily& family, Interval range) {
  const KnotVector target =
      clampedKnots(family.knots.degree(), range, knotsInside(family.knots.restricted(range), range));
  return inBasis(family, target, target.basisCount());
}

CurveFamily elevatedTo(CurveFamily family, int degree) {
  const Interval domain = family.knots.domain();
  while (family.knots.degree() < degree) {
    const std::vector<double> breaks = family.knots.breakpoints();
    std::vector<double> inner;
    std::ranges::merge(knotsInside(family.knots, domain), std::span(breaks).subspan(1, breaks.size() - 2),
                       std::back_inserter(inner));
    const KnotVector target = clampedKnots(family.knots.degree() + 1, domain, inner);
    family = inBasis(family, target, target.basisCount());
  }
  return family;
}

CurveFamily mappedOnto(const CurveFamily& family, Interval domain) {
  const Interval old = family.knots.domain();
  CurveFamily result = clampedTo(family, old);
  if (domain == old) return result;
  std::vector<double> inner;
  for (const double knot : knotsInside(family.knots, old))
    inner.push_back(domain.at((knot - old.min) / old.length()));
  result.knots = clampedKnots(family.knots.degree(), domain, inner);
  return result;
}

void makeCompatible(std::span<CurveFamily> families) {
  Interval domain = families.front().knots.domain();
  int degree = 1;
  bool rational = false;
  for (const CurveFamily& family : families) {
    if (family.knots.domain() != families.front().knots.domain()) domain = {0, 1};
    degree = std::max(degree, family.knots.degree());
    rational = rational || family.isRational();
  }
  for (CurveFamily& family : families) {
    family = elevatedTo(mappedOnto(family, domain), degree);
    if (rational) family.weights.resize(family.points.size(), 1);
  }
  mergeNearKnots(families);
  std::vector<double> inner;
  for (const CurveFamily& family : families) {
    std::vector<double> both;
    std::ranges::set_union(inner, knotsInside(family.knots, domain), std::back_inserter(both));
    inner = std::move(both);
  }
  const KnotVector common = clampedKnots(degree, domain, inner);
  requireControlPointRoom(common.basisCount() * families.size());
  for (CurveFamily& family : families) family = inBasis(family, common, common.basisCount());
}

}  // namespace carreau
