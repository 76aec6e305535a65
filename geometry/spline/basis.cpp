#include "geometry/spline/basis.hpp"

#include <fmt/core.h>

namespace carreau {
namespace {

/// Whether the six knots from `first` on are equally spaced, to within their own rounding.
bool isUniformCubicSpan(const double* first) {
  const double width = first[3] - first[2];
  return std::ranges::all_of(std::array{0, 1, 3, 4}, [&](int i) {
    return std::abs(first[i + 1] - first[i] - width) <= 1e-14 * width;
  });
}

/// (1, s, s^2, s^3) times the uniform cubic's matrix, with one division instead of six.
void uniformCubicBasis(double s, double* out) {
  constexpr double kSixth = 1.0 / 6;
  const double r = 1 - s;
  out[0] = r * r * r * kSixth;
  out[1] = ((3 * s - 6) * s * s + 4) * kSixth;
  out[2] = ((3 * r - 6) * r * r + 4) * kSixth;
  out[3] = s * s * s * kSixth;
}

/// Calls `use` with the degree, as a constant if it is a common one, so that loops over it unroll.
template <class Use>
void withDegree(int degree, const Use& use) {
  if (degree == 3) return use(std::integral_constant<int, 3>());
  if (degree == 2) return use(std::integral_constant<int, 2>());
  if (degree == 5) return use(std::integral_constant<int, 5>());
  use(degree);
}

/// `after` points to the first knot after the span.
template <class Degree>
void raiseWithSlopes(Degree degree, const double* __restrict after, double t, double* __restrict values,
                     double* __restrict slopes) {
  values[0] = 1;
  for (int step = 1; step <= degree; ++step) {
    double carried = 0;
    double carriedSlope = 0;
    for (int i = 0; i < step; ++i) {
      const double quotient = values[i] / (after[i] - after[i - step]);
      values[i] = carried + quotient * (after[i] - t);
      carried = quotient * (t - after[i - step]);
      // Only the last step's remain.
      slopes[i] = carriedSlope - step * quotient;
      carriedSlope = step * quotient;
    }
    values[step] = carried;
    slopes[step] = carriedSlope;
  }
}

/// One step at a time: by the value recurrence, then `order` times by the derivative's.
template <class Degree, class Order>
void raiseDegree(Degree degree, const double* __restrict after, double t, Order order,
                 double* __restrict out) {
  out[0] = 1;
  for (int step = 1; step <= degree; ++step) {
    const bool differentiate = step > degree - order;
    double carried = 0;
    for (int i = 0; i < step; ++i) {
      const double low = after[i - step];
      const double width = after[i] - low;
      const double toNext = out[i] * ((differentiate ? step : t - low) / width);
      out[i] = carried + (differentiate ? -toNext : out[i] - toNext);
      carried = toNext;
    }
    out[step] = carried;
  }
}

}  // namespace

void requireInDomain(const KnotVector& knots, double t) {
  if (!knots.domain().contains(t))
    throw InvalidArgument(fmt::format("the parameter {} is outside the domain, {} to {}", t,
                                      knots.domain().min, knots.domain().max));
}

void basisAndSlopes(const KnotVector& knots, std::size_t span, double t, double* values, double* slopes) {
  withDegree(knots.degree(), [&](auto degree) {
    raiseWithSlopes(degree, knots.knots().data() + span + 1, t, values, slopes);
  });
}

void basisDerivative(const KnotVector& knots, std::size_t span, double t, int order, double* out) {
  if (order > knots.degree()) {
    std::fill_n(out, knots.degree() + 1, 0.0);
    return;
  }
  const double* after = knots.knots().data() + span + 1;
  if (knots.degree() == 3 && order == 0 && isUniformCubicSpan(after - 3))
    return uniformCubicBasis((t - after[-1]) / (after[0] - after[-1]), out);
  if (order > 0) return raiseDegree(knots.degree(), after, t, order, out);
  withDegree(knots.degree(),
             [&](auto degree) { raiseDegree(degree, after, t, std::integral_constant<int, 0>(), out); });
}

}  // namespace carreau
