// The root of a function of one variable, between two values of opposite signs.
#pragma once

#include <carreau/types.hpp>

#include <array>
#include <cmath>

namespace carreau {

/// By the Illinois variant of regula falsi, until the value is within `tolerance` of 0 or the argument stops
/// changing. `values` are those at the ends of `bracket`.
template <class Function>
double findRoot(const Function& function, Interval bracket, std::array<double, 2> values,
                double tolerance = 0) {
  // Ten usually reach rounding. Only a function that jumps takes them all.
  constexpr int kMostSteps = 60;
  std::array ends{bracket.min, bracket.max};
  for (int step = 0; step < kMostSteps && std::abs(values[1]) > tolerance; ++step) {
    const double t = glm::clamp(ends[1] - values[1] * (ends[1] - ends[0]) / (values[1] - values[0]),
                                bracket.min, bracket.max);
    if (t == ends[1] || std::isnan(t)) break;
    const double value = function(t);
    if ((value < 0) != (values[1] < 0)) {
      ends[0] = ends[1];
      values[0] = values[1];
    } else {
      values[0] /= 2;
    }
    ends[1] = t;
    values[1] = value;
  }
  return ends[1];
}

}  // namespace carreau
