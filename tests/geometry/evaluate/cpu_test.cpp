#include "tests/support/evaluator_checks.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>

namespace carreau::test {
namespace {

/// Runs `check` with each instruction set that this processor has.
template <class Check>
void forEachInstructionSet(const Check& check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check(*makeCpuEvaluator());
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Cpu, CurvesMatchTheReference) {
  forEachInstructionSet([](const Evaluator& cpu) {
    for (const int order : {0, 1, 4}) expectCurvesMatchReference(cpu, 0, 119, order);
  });
}

TEST(Cpu, SurfacesMatchTheReference) {
  forEachInstructionSet([](const Evaluator& cpu) {
    expectSurfacesMatchReference(cpu, 0, 35, 0);
    expectSurfacesMatchReference(cpu, 36, 71, 1);
    expectSurfacesMatchReference(cpu, 72, 83, 3);
  });
}

TEST(Cpu, NormalsAreRightAtSingularPoints) {
  forEachInstructionSet(expectRightNormalsAtSingularPoints);
}

TEST(Cpu, HitsEndControlPointsExactly) {
  const Curve curve = Curve::bezier({{0.1, 1000.3, -7}, {0.7, 1000.9, 2}, {-0.3, 1000.1, 0.1}});
  Samples<double> out;
  makeCpuEvaluator()->evaluate(curve, std::vector{0.0, 1.0}, out);
  EXPECT_EQ(out.point(0), curve.points().front());
  EXPECT_EQ(out.point(1), curve.points().back());
}

TEST(Cpu, ManyTilesGiveTheSameSphereOnAnyNumberOfThreads) {
  RandomSplines random(0);
  const Surface ball = sphere(2);
  const std::vector<double> u = random.parameters(ball.u(), 2100);
  const std::vector<double> v = random.parameters(ball.v(), 300);
  Samples<double> serial;
  Samples<double> parallel;
  makeCpuEvaluator(1)->evaluateGrid(ball, u, v, serial, {.normals = true});
  makeCpuEvaluator(4)->evaluateGrid(ball, u, v, parallel, {.normals = true});
  for (std::size_t i = 0; i < serial.size(); ++i) {
    ASSERT_EQ(serial.point(i), parallel.point(i));
    ASSERT_LE(glm::distance(parallel.point(i), ball.pointAt(u[i % u.size()], v[i / u.size()])), 1e-14);
    ASSERT_LE(glm::distance(parallel.point(i), 2.0 * parallel.normal(i)), 1e-9);
  }
}

}  // namespace
}  // namespace carreau::test
