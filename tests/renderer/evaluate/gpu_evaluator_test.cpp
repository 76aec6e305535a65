#include "tests/renderer/gpu_test.hpp"
#include "tests/support/evaluator_checks.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/gpu_evaluator.hpp>

#include <algorithm>
#include <cmath>
#include <thread>

namespace carreau {
namespace {

class GpuEvaluation : public test::GpuTest {
protected:
  std::unique_ptr<Evaluator> gpu = makeGpuEvaluator(device);
};

std::vector<double> evenSteps(Interval range, int count) {
  std::vector<double> steps(count);
  for (int i = 0; i < count; ++i) steps[i] = range.at(i / (count - 1.0));
  return steps;
}

/// The graph of z = x y over the unit square, whose x and y are u and v.
Surface saddle(int degree, std::size_t side) {
  const KnotVector knots = KnotVector::clamped(degree, side);
  std::vector<double> greville(side);
  for (std::size_t i = 0; i < side; ++i)
    for (int j = 1; j <= degree; ++j) greville[i] += knots.knots()[i + j] / degree;
  std::vector<Vec3> points;
  for (const double y : greville)
    for (const double x : greville) points.emplace_back(x, y, x * y);
  return {knots, knots, points};
}

void expectSaddle(const Evaluator& evaluator, const Surface& surface, int columns, int rows) {
  const std::vector<double> u = evenSteps({0, 1}, columns);
  const std::vector<double> v = evenSteps({0, 1}, rows);
  std::vector<Vec2> uv;
  for (const double y : v)
    for (const double x : u) uv.emplace_back(x, y);
  Samples<float> grid;
  Samples<float> scattered;
  evaluator.evaluateGrid(surface, u, v, grid, {.normals = true});
  evaluator.evaluate(surface, uv, scattered, {.normals = true});
  for (const Samples<float>* out : {&grid, &scattered})
    for (std::size_t i = 0; i < uv.size(); ++i) {
      ASSERT_LE(glm::distance(Vec3(out->point(i)), Vec3(uv[i], uv[i].x * uv[i].y)), 1e-6) << i;
      ASSERT_LE(glm::distance(Vec3(out->normal(i)), glm::normalize(Vec3(-uv[i].y, -uv[i].x, 1))), 1e-4) << i;
    }
}

TEST_F(GpuEvaluation, CurvesMatchTheReference) {
  test::expectCurvesMatchReference(*gpu, 0, 60, 4);
}

TEST_F(GpuEvaluation, SurfacesMatchTheReference) {
  test::expectSurfacesMatchReference(*gpu, 0, 23, 2);
}

TEST_F(GpuEvaluation, NormalsAreRightAtSingularPoints) {
  test::expectRightNormalsAtSingularPoints(*gpu);
}

TEST_F(GpuEvaluation, EachRangeOfDegreesKeepsAClosedForm) {
  for (const int degree : {1, 2, 3, 4, 5, 6, kMaxDegree})
    expectSaddle(*gpu, saddle(degree, degree + 2), 9, 7);
}

TEST_F(GpuEvaluation, TheLoopsThatOnlyHardwareUnrollsMatchTheReference) {
  context().unrollsHighDegrees = true;
  for (const int degree : {3, 7}) {
    Surface surface = saddle(degree, degree + 2);
    std::vector<double> weights(surface.points().size());
    test::RandomSplines random(degree);
    for (double& weight : weights) weight = random.real(1, 2);
    surface = {surface.u(), surface.v(), {surface.points().begin(), surface.points().end()}, weights};
    const std::vector<double> steps = evenSteps({0, 1}, 6);
    Samples<double> expected;
    makeReferenceEvaluator()->evaluateGrid(surface, steps, steps, expected, {.derivatives = 2});
    for (const Algorithm algorithm : {Algorithm::DeBoor, Algorithm::DeCasteljau}) {
      Samples<float> out;
      gpu->evaluateGrid(surface, steps, steps, out, {.derivatives = 2, .algorithm = algorithm});
      for (std::size_t i = 0; i < out.size(); ++i)
        for (const auto& [du, dv] : {std::pair(0, 0), {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}})
          // Each order of derivative multiplies sizes by about twice the degree.
          ASSERT_LT(glm::distance(Vec3(out.derivative(i, du, dv)), expected.derivative(i, du, dv)),
                    1e-5 * std::pow(2 * degree, du + dv))
              << degree << ", " << i << ", " << du << ", " << dv;
    }
  }
}

TEST_F(GpuEvaluation, TheHighestDerivativesOfAQuotientAreRight) {
  // x = 1 / (2 + u), whose k-th derivative at 0 is (-1)^k k! / 2^(k + 1).
  const Surface surface =
      Surface::bezier(1, 1, {{0.5, 0, 0}, {1 / 3.0, 0, 0}, {0.5, 1, 0}, {1 / 3.0, 1, 0}}, {2, 3, 2, 3});
  Samples<double> out;
  const auto evaluate = [&] {
    gpu->evaluate(surface, std::vector{Vec2(0, 0.5)}, out, {.derivatives = kMaxDerivative});
  };
  if (!gpu->supportsDouble()) {
    EXPECT_THROW(evaluate(), DeviceError);
    return;
  }
  evaluate();
  for (int k = 0; k <= kMaxDerivative; ++k)
    EXPECT_NEAR(out.derivative(0, k).x / (std::tgamma(k + 1) * std::pow(-0.5, k) / 2), 1, 1e-12) << k;
}

TEST_F(GpuEvaluation, FloatNormalsSurviveTheTinySpansOfALargeNet) {
  expectSaddle(*gpu, saddle(3, 700), 41, 37);
}

TEST_F(GpuEvaluation, BatchesAndNetsBeyondTheLimitsAreChunked) {
  context().limits().maxStorageBufferRange = 4096;
  expectSaddle(*gpu, saddle(3, 40), 150, 11);
  expectSaddle(*gpu, saddle(1, 2), 300, 3);
  test::expectCurvesMatchReference(*gpu, 0, 5, 3);
  EXPECT_THROW(expectSaddle(*gpu, saddle(kMaxDegree, 32), 2, 2), DeviceError);
}

TEST_F(GpuEvaluation, DispatchesKeepToTheLimitOnWorkGroups) {
  context().limits().maxComputeWorkGroupCount[0] = 1;
  expectSaddle(*gpu, saddle(2, 5), 100, 7);
}

TEST_F(GpuEvaluation, ThreadsShareOneEvaluator) {
  std::array<std::jthread, 4> threads;
  for (int i = 0; i < 4; ++i)
    threads[i] = std::jthread([this, i] {
      for (int side = 4; side < 30; ++side) expectSaddle(*gpu, saddle(1 + i % 3, side), 3 * side + i, side);
    });
}

}  // namespace
}  // namespace carreau
