#include "geometry/spline/basis.hpp"

#include <fmt/core.h>

namespace carreau {

void requireInDomain(const KnotVector& knots, double t) {
  if (!knots.domain().contains(t))
    throw InvalidArgument(fmt::format("the parameter {} is outside the domain, {} to {}", t,
                                      knots.domain().min, knots.domain().max));
}

void basisDerivative(const KnotVector& knots, std::size_t span, double t, int order, double* out) {
  const int degree = knots.degree();
  if (order > degree) {
    std::fill_n(out, degree + 1, 0.0);
    return;
  }
  // Raise the degree one step at a time: by the value recurrence, then `order` times by the derivative's.
  const double* after = knots.knots().data() + span + 1;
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

}  // namespace carreau
