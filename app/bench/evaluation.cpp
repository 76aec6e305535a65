// The cases of `carreau bench` that time points and normals on a grid.
#include "app/bench/result.hpp"
#include "app/support/drawing.hpp"

#include <carreau/gpu_evaluator.hpp>

#include <fmt/core.h>

#include <cmath>

namespace carreau::app {
namespace {

Surface wavyNet(int degree) {
  constexpr int kSide = 32;
  std::vector<Vec3> net;
  for (int j = 0; j < kSide; ++j)
    for (int i = 0; i < kSide; ++i)
      net.push_back(Vec3(i, j, std::sin(0.7 * i) * std::cos(0.5 * j)) / double{kSide});
  return {KnotVector::clamped(degree, kSide), KnotVector::clamped(degree, kSide), net};
}

/// The largest difference from the reference, over some samples from all parts of the grid.
template <class Real>
double differenceFromReference(const Surface& surface, std::span<const double> steps,
                               const Samples<Real>& found) {
  // The reference is slow. The stride is odd, so that it does not keep to one column of a grid whose side is
  // a power of two.
  constexpr std::size_t kCheckedSamples = 100;
  const std::size_t stride = found.size() / kCheckedSamples | 1;
  std::vector<Vec2> uv;
  for (std::size_t i = 0; i < found.size(); i += stride)
    uv.emplace_back(steps[i % steps.size()], steps[i / steps.size()]);
  Samples<double> right;
  makeReferenceEvaluator()->evaluate(surface, uv, right, {.normals = true});
  double largest = 0;
  for (std::size_t k = 0; k < uv.size(); ++k) {
    const double difference = glm::distance(Vec3(found.point(k * stride)), right.point(k)) +
                              glm::distance(Vec3(found.normal(k * stride)), right.normal(k));
    if (!(difference <= largest)) largest = std::isnan(difference) ? HUGE_VAL : difference;
  }
  return largest;
}

/// The grid grows until a run is long enough to time, which also warms up. `onDevice` adds up shader time.
template <class Real>
void timeGrid(const Evaluator& evaluator, Algorithm algorithm, int runs, double& onDevice,
              BenchResult& result) {
  // In seconds: far above the clock's resolution and the cost of a submission, yet all cases take only
  // seconds.
  constexpr double kLongEnough = 0.008;
  // A million samples, which bounds the memory.
  constexpr std::size_t kLargestSide = 1024;
  const Surface surface = wavyNet(result.degree);
  std::vector<double> steps;
  Samples<Real> samples;
  const auto run = [&] {
    onDevice = 0;
    evaluator.evaluateGrid(surface, steps, steps, samples, {.normals = true, .algorithm = algorithm});
    return onDevice;
  };
  double smallestRun = 0;
  for (std::size_t side = 8; side <= kLargestSide; side *= 2) {
    steps.resize(side);
    for (std::size_t i = 0; i < side; ++i) steps[i] = i / (side - 1.0);
    run();
    const double seconds = timeRuns(1, run).median;
    // Preparing the net must not be most of the time. For de Casteljau that grows until the grid meets every
    // span.
    if (side <= (algorithm == Algorithm::DeCasteljau ? 32U : 8U)) smallestRun = seconds;
    if (seconds > std::clamp(3 * smallestRun, kLongEnough, 5 * kLongEnough)) break;
  }
  result.items = samples.size();
  result.timing = timeRuns(runs, run);
  const double difference = differenceFromReference(surface, steps, samples);
  // The net has size 1. Normals lose digits to differences of nearby points, so this is well above epsilon.
  constexpr double kLargestDifference = std::is_same_v<Real, float> ? 1e-3 : 1e-10;
  if (difference > kLargestDifference)
    result.fault = fmt::format("it differs from the reference by {:.2g}", difference);
}

}  // namespace

void benchEvaluation(const BenchSettings& settings) {
  double onDevice = 0;
  const auto addShaderTime = [&](double seconds) { onDevice += seconds; };
  for (const std::string& backend : settings.backends) {
    const std::unique_ptr<Evaluator> evaluator =
        backend == "gpu"   ? makeGpuEvaluator(*settings.device, {.onShaderSeconds = addShaderTime})
        : backend == "cpu" ? makeCpuEvaluator(settings.threads)
                           : makeReferenceEvaluator();
    for (const bool single : {false, true}) {
      if (single ? backend == "reference" : !evaluator->supportsDouble()) continue;
      for (const Algorithm algorithm : {Algorithm::DeBoor, Algorithm::DeCasteljau})
        for (const int degree : {1, 2, 3, 5, 7, 11}) {
          BenchResult result{"evaluate", backend, nameOf(algorithm), single ? "single" : "double", degree};
          (single ? timeGrid<float> : timeGrid<double>)(*evaluator, algorithm, settings.runs, onDevice,
                                                        result);
          settings.take(std::move(result));
        }
    }
  }
}

}  // namespace carreau::app
