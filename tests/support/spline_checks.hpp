// Compares splines through the reference evaluator, which shares no code with what makes them.
#pragma once

#include <carreau/evaluator.hpp>

#include <gmock/gmock.h>

namespace carreau::test {

inline Vec3 derivativeAt(const Curve& curve, double t, int order) {
  Samples<double> samples;
  makeReferenceEvaluator()->evaluate(curve, std::span(&t, 1), samples, {.derivatives = order});
  return samples.derivative(0, order);
}

inline Vec3 derivativeAt(const Surface& surface, Vec2 uv, int du, int dv) {
  Samples<double> samples;
  makeReferenceEvaluator()->evaluate(surface, std::span(&uv, 1), samples, {.derivatives = du + dv});
  return samples.derivative(0, du, dv);
}

/// `count` equal steps, ends included.
inline std::vector<double> stepsOver(Interval range, int count) {
  std::vector<double> steps;
  for (int i = 0; i <= count; ++i) steps.push_back(range.at(1.0 * i / count));
  return steps;
}

inline auto isNear(const Vec3& expected, double distance) {
  return testing::ResultOf([=](const Vec3& point) { return glm::distance(point, expected); },
                           testing::Le(distance));
}

template <class Work>
void expectRefusal(const Work& work, const std::string& message) {
  EXPECT_THAT(work, testing::ThrowsMessage<Error>(testing::HasSubstr(message)));
}

}  // namespace carreau::test
