#include "geometry/evaluate/cpu/kernels.hpp"
#include "tests/support/evaluator_checks.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>

namespace carreau::test {
namespace {

/// Runs `check` with each instruction set that this processor has.
template <class Check>
void forEachInstructionSet(const Check& check) {
  for (const std::int64_t target : cpu::usableInstructionSets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    cpu::useInstructionSet(target);
    check(*makeCpuEvaluator());
  }
  cpu::useInstructionSet(cpu::usableInstructionSets().front());
}

TEST(Cpu, FindsTheInstructionSetsThatHighwayFinds) {
  std::int64_t found = 0;
  for (const std::int64_t target : cpu::usableInstructionSets()) found |= target;
  const std::int64_t compared = HWY_TARGETS & (HWY_SSE4 | HWY_AVX2 | HWY_AVX3);
  EXPECT_EQ(found & compared, hwy::SupportedTargets() & compared);
  EXPECT_TRUE(
      std::ranges::is_sorted(cpu::usableInstructionSets()));  // Highway's better targets have lower bits.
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

TEST(Cpu, ALargeScatteredBatchFindsItsSpansAmongUnevenKnots) {
  RandomSplines random(3);
  std::vector<double> knots(4, 0);
  for (int i = 1; i <= 60; ++i) knots.insert(knots.end(), 1 + i % 3, std::pow(i / 61.0, 4));
  knots.insert(knots.end(), 4, 1);
  const KnotVector uneven(3, knots);
  std::vector<Vec3> net(uneven.basisCount() * uneven.basisCount());
  for (Vec3& point : net) point = {random.real(0, 1), random.real(0, 1), random.real(0, 1)};
  const Surface surface(uneven, uneven, net);
  std::vector<Vec2> uv(4000);
  for (std::size_t i = 0; i < uv.size(); ++i)
    uv[i] = {knots[i % knots.size()], std::pow(random.real(0, 1), 3)};
  Samples<double> right;
  makeReferenceEvaluator()->evaluate(surface, uv, right, {.derivatives = 1});
  forEachInstructionSet([&](const Evaluator& cpu) {
    Samples<double> out;
    cpu.evaluate(surface, uv, out, {.derivatives = 1});
    for (std::size_t i = 0; i < uv.size(); ++i) {
      ASSERT_LE(glm::distance(out.point(i), right.point(i)), 1e-13) << i;
      ASSERT_LE(glm::distance(out.derivative(i, 1), right.derivative(i, 1)),
                1e-9 * glm::length(right.derivative(i, 1)))
          << i;
    }
  });
}

TEST(Cpu, ManyTilesGiveTheSameSphereOnAnyNumberOfThreads) {
  RandomSplines random(0);
  const Surface ball = sphere(2);
  const std::vector<double> u = random.parameters(ball.u(), 2100);
  const std::vector<double> v = random.parameters(ball.v(), 350);  // Enough for normals to bypass the cache.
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
