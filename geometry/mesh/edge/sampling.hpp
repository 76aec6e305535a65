// Evaluation in the best precision that the back end has.
#pragma once

#include <carreau/evaluator.hpp>

namespace carreau {

/// The fraction of the coordinates' magnitude by which a back end without doubles may be off.
inline constexpr double kFloatEvaluationError = 1e-5;

/// Calls `use` with Samples of double, or of float.
template <class Use>
void withSamples(const Evaluator& evaluator, const Use& use) {
  if (evaluator.supportsDouble()) {
    Samples<double> samples;
    use(samples);
  } else {
    Samples<float> samples;
    use(samples);
  }
}

inline std::vector<Vec3> pointsOn(const Curve& curve, std::span<const double> parameters,
                                  const Evaluator& evaluator) {
  std::vector<Vec3> points(parameters.size());
  withSamples(evaluator, [&](auto& samples) {
    evaluator.evaluate(curve, parameters, samples);
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = samples.point(i);
  });
  return points;
}

}  // namespace carreau
