// The work that every evaluator is timed on: points and normals of a bicubic surface with a 32 x 32 net, on
// a 1024 x 1024 grid.
#pragma once

#include <carreau/evaluator.hpp>

#include <benchmark/benchmark.h>

#include <cmath>

namespace carreau::test {

struct GridCase {
  static constexpr int kNet = 32;
  static constexpr int kSide = 1024;
  static constexpr std::size_t kSamples = std::size_t{kSide} * kSide;

  GridCase() {
    for (int i = 0; i < kSide; ++i) parameters.push_back(i / (kSide - 1.0));
  }

  /// Reports the speed, or an error if `sampleAt(i)`, a point and a normal, differs from the reference.
  template <class SampleAt>
  void report(benchmark::State& state, double tolerance, const SampleAt& sampleAt) const {
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(kSamples));
    Samples<double> right;
    for (std::size_t i = 0; i < kSamples; i += 1009) {
      const std::vector<Vec2> uv{{parameters[i % kSide], parameters[i / kSide]}};
      makeReferenceEvaluator()->evaluate(surface, uv, right, {.normals = true});
      const auto [point, normal] = sampleAt(i);
      if (!(glm::distance(point, right.point(0)) + glm::distance(normal, right.normal(0)) < tolerance))
        return state.SkipWithError("the result differs from the reference");
    }
  }

  static Surface waves() {
    std::vector<Vec3> net;
    for (int j = 0; j < kNet; ++j)
      for (int i = 0; i < kNet; ++i)
        net.push_back(Vec3(i, j, std::sin(0.7 * i) * std::cos(0.5 * j)) / double{kNet});
    return {KnotVector::clamped(3, kNet), KnotVector::clamped(3, kNet), net};
  }

  Surface surface = waves();
  std::vector<double> parameters;
};

}  // namespace carreau::test
