// A parallel sum whose rounding is reproducible.
#pragma once

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/parallel_reduce.h>

namespace carreau {

/// Adds term(0) to term(count - 1) in an order that does not depend on the number of threads.
template <class Sum, class Term>
Sum sumInParallel(std::size_t count, const Term& term) {
  return tbb::parallel_deterministic_reduce(
      tbb::blocked_range<std::size_t>(0, count), Sum{},
      [&](const tbb::blocked_range<std::size_t>& range, Sum sum) {
        for (std::size_t i = range.begin(); i < range.end(); ++i) sum.add(term(i));
        return sum;
      },
      [](Sum first, const Sum& second) {
        first.add(second);
        return first;
      });
}

}  // namespace carreau
