// Adaptive quadrature of several integrands at once. The difference between Gauss rules of two orders
// estimates the error of the lower one, and the higher one gives the value.
#pragma once

#include <carreau/quadrature.hpp>

#include <array>
#include <cmath>

namespace carreau {

/// The values of N integrals. They should be of similar size, since one error estimate stands for all.
template <std::size_t N>
struct Integrals {
  void add(const Integrals& other, double factor = 1) {
    for (std::size_t i = 0; i < N; ++i) value[i] += factor * other.value[i];
    error += std::abs(factor) * other.error;
    size += std::abs(factor) * other.size;
  }
  Vec3 vector(std::size_t first) const { return {value[first], value[first + 1], value[first + 2]}; }
  /// Six values hold a symmetric matrix, as xx, yy, zz, xy, yz and zx.
  Mat3 symmetric(std::size_t first) const {
    const Vec3 own = vector(first);
    const Vec3 mixed = vector(first + 3);
    return {own.x, mixed.x, mixed.z, mixed.x, own.y, mixed.y, mixed.z, mixed.y, own.z};
  }
  /// Sets ten values: 1, p and p pᵀ, each times its factor.
  void setMoments(std::size_t first, const Vec3& p, const Vec3& factors) {
    value[first] = factors[0];
    for (int i = 0; i < 3; ++i) {
      value[first + 1 + i] = factors[1] * p[i];
      value[first + 4 + i] = factors[2] * p[i] * p[i];
      value[first + 7 + i] = factors[2] * p[i] * p[(i + 1) % 3];
    }
  }

  std::array<double, N> value{};
  double error = 0;
  /// What the tolerance is a fraction of: a sum of magnitudes, in which nothing cancels.
  double size = 0;
};

struct Accuracy {
  double relative = 0;
  /// An error that is small enough for any size, for each unit of the parameter.
  double absolute = 0;
  int mostHalvings = 0;
};

/// Exact to degrees 13 and 19: far enough apart that their difference is nearly all the error of the first.
inline const std::array<Quadrature, 2>& gaussPair() {
  static const std::array rules{Quadrature::gaussLegendre(7, {0, 1}), Quadrature::gaussLegendre(10, {0, 1})};
  return rules;
}

/// `f` gives Integrals, whose error is that of its values. Halving stops where that error dominates.
template <class Function>
auto integrateAdaptively(const Function& f, Interval range, Accuracy accuracy) -> decltype(f(0.0)) {
  std::array<decltype(f(0.0)), 2> sums;
  for (const int k : {0, 1})
    for (std::size_t i = 0; i < gaussPair()[k].nodes.size(); ++i)
      sums[k].add(f(range.at(gaussPair()[k].nodes[i])), gaussPair()[k].weights[i] * range.length());
  auto& [coarse, fine] = sums;
  double difference = 0;
  for (std::size_t i = 0; i < fine.value.size(); ++i)
    difference = std::max(difference, std::abs(fine.value[i] - coarse.value[i]));
  const double allowed =
      accuracy.relative * fine.size + accuracy.absolute * range.length() + fine.error + coarse.error;
  if (!(difference > allowed) || accuracy.mostHalvings == 0) {
    fine.error += difference;
    return fine;
  }
  --accuracy.mostHalvings;
  auto halves = integrateAdaptively(f, {range.min, range.at(0.5)}, accuracy);
  halves.add(integrateAdaptively(f, {range.at(0.5), range.max}, accuracy));
  return halves;
}

/// Added to an error estimate, as a fraction of the size, for the rounding that no rule can see: about 20
/// times epsilon.
inline constexpr double kRelativeRounding = 4e-15;

}  // namespace carreau
