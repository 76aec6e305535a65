// The Cox-de Boor basis (de Boor, "On calculating with B-splines", 1972), unchecked and without allocation.
#pragma once

#include <carreau/spline.hpp>

#include <algorithm>
#include <array>

namespace carreau {

/// Room for one value for each basis function that acts in a span.
template <class T>
using PerBasis = std::array<T, kMaxDegree + 1>;

/// Throws InvalidArgument unless `t` is in the domain.
void requireInDomain(const KnotVector& knots, double t);

/// KnotVector::span for a `t` known to be in the domain.
inline std::size_t findSpan(const KnotVector& knots, double t) {
  const double* all = knots.knots().data();
  const double* first = all + knots.degree() + 1;
  const double* last = all + knots.basisCount();
  const double* next =
      t < knots.domain().max ? std::upper_bound(first, last, t) : std::lower_bound(first, last, t);
  return static_cast<std::size_t>(next - all) - 1;
}

/// The part of the domain that the span of `t` covers.
inline Interval spanAround(const KnotVector& knots, double t) {
  const std::size_t span = knots.span(t);
  return {std::max(knots.knots()[span], knots.domain().min),
          std::min(knots.knots()[span + 1], knots.domain().max)};
}

/// Calls `visit` for the part of `range` in each span, in order. `range` must be in the domain.
template <class Visit>
void forEachSpan(const KnotVector& knots, Interval range, const Visit& visit) {
  for (std::size_t span = findSpan(knots, range.min); range.min < range.max; ++span) {
    const double end = std::min(knots.knots()[span + 1], range.max);
    if (end > range.min) visit(Interval{range.min, end});
    range.min = end;
  }
}

/// Writes the `order`-th derivatives of the degree + 1 basis functions of `span` to `out`.
void basisDerivative(const KnotVector& knots, std::size_t span, double t, int order, double* out);

/// Writes their values and their first derivatives, for little more than the cost of either.
void basisAndSlopes(const KnotVector& knots, std::size_t span, double t, double* values, double* slopes);

}  // namespace carreau
