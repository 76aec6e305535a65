#include "geometry/io/cad/spline_checks.hpp"

#include <carreau/error.hpp>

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

std::vector<double> soundKnots(std::span<const double> knots) {
  // Of the range. The span between nearer knots would be all noise.
  constexpr double kSameKnot = 1e-13;
  if (const std::string fault = faultOfKnots(knots); !fault.empty()) throw InvalidArgument(fault);
  std::vector<double> result(knots.begin(), knots.end());
  for (std::size_t i = 1; i < result.size(); ++i)
    if (result[i] - result[i - 1] <= kSameKnot * (knots.back() - knots.front())) result[i] = result[i - 1];
  return result;
}

std::vector<double> effectiveWeights(std::vector<double> weights, std::size_t count) {
  if (const std::string fault = faultOfWeights(weights); !fault.empty()) throw InvalidArgument(fault);
  if (weights.size() == count && std::ranges::adjacent_find(weights, std::not_equal_to()) == weights.end())
    weights.clear();
  return weights;
}

}  // namespace carreau::cad
