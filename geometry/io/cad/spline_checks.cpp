#include "geometry/io/cad/spline_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace carreau::cad {

std::string faultOfKnots(std::span<const double> knots) {
  // Files print knots to about ten digits, so equal ones may differ in the last.
  constexpr double kRounding = 1e-9;
  const auto drop = std::ranges::adjacent_find(
      knots, [](double a, double b) { return a - b > kRounding * (1 + std::abs(a)); });
  return drop == knots.end() ? "" : fmt::format("the knots decrease, from {} to {}", drop[0], drop[1]);
}

std::string faultOfWeights(std::span<const double> weights) {
  const auto bad = std::ranges::find_if(weights, [](double weight) { return weight <= 0; });
  return bad == weights.end() ? "" : fmt::format("a weight is {}, but must be positive", *bad);
}

}  // namespace carreau::cad
