// Rules for numerical integration: composite Newton-Cotes rules, and Gauss rules.
#pragma once

#include <carreau/error.hpp>
#include <carreau/types.hpp>

#include <cstddef>
#include <vector>

namespace carreau {

/// Estimates an integral as a weighted sum of values. Counts must be at least 1 (InvalidArgument otherwise).
struct Quadrature {
  /// The composite rules on equal panels; with one panel, the simple ones. Their errors fall as the panel's
  /// width to the power 1, 2, 2 and 4. A rectangle takes the value at its panel's start.
  static Quadrature rectangle(Interval range, int panels = 1);
  static Quadrature midpoint(Interval range, int panels = 1);
  static Quadrature trapezoid(Interval range, int panels = 1);
  static Quadrature simpson(Interval range, int panels = 1);

  /// Gauss rules, exact for polynomials f up to degree 2 * points - 1. Their time grows as points squared.
  static Quadrature gaussLegendre(int points, Interval range = {-1, 1});
  /// For f(x) / sqrt(1 - x^2) on [-1, 1].
  static Quadrature gaussChebyshev(int points);
  /// For f(x) exp(-x) from 0 to infinity.
  static Quadrature gaussLaguerre(int points);
  /// For f(x) exp(-x^2) on the whole line.
  static Quadrature gaussHermite(int points);

  /// `f` takes a double, and gives a number or a vector.
  template <class Function>
  auto integrate(const Function& f) const {
    decltype(f(0.0) * 1.0) sum{};
    for (std::size_t i = 0; i < nodes.size(); ++i) sum += f(nodes[i]) * weights[i];
    return sum;
  }

  /// From the range's start to its end.
  std::vector<double> nodes;
  std::vector<double> weights;
};

}  // namespace carreau
