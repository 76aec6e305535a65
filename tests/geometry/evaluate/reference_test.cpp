#include "tests/support/evaluator_checks.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace carreau::test {
namespace {

TEST(Reference, ItsTwoAlgorithmsAgree) {
  expectCurvesMatchReference(*makeReferenceEvaluator(), 0, 23, 3);
  expectSurfacesMatchReference(*makeReferenceEvaluator(), 0, 5, 1);
}

TEST(Reference, NormalsAreRightAtSingularPoints) {
  expectRightNormalsAtSingularPoints(*makeReferenceEvaluator());
}

TEST(Reference, BezierDerivativesAtZeroAreScaledDifferences) {
  std::vector<Vec3> points = {{1, 2, 0}, {3, -1, 4}, {0, 5, 2}, {7, 1, 1}, {2, 2, 9}};
  Samples<double> out;
  makeReferenceEvaluator()->evaluate(Curve::bezier(points), std::vector{0.0}, out, {.derivatives = 5});
  double factor = 1;
  for (int r = 0; r <= 5; factor *= 4 - r, ++r) {
    EXPECT_EQ(out.derivative(0, r), factor * points[0]);
    for (int i = 0; i < 4; ++i) points[i] = points[i + 1] - points[i];
  }
}

TEST(Reference, RationalDerivativesOfAnyOrderMatchAClosedForm) {
  // x = 1 / ((1 + u)(1 + v)), whose derivative (a, b) is a! b! (-1)^(a+b) / ((1 + u)^(a+1) (1 + v)^(b+1)).
  const Surface surface =
      Surface::bezier(1, 1, {{1, 0, 0}, {0.5, 0, 0}, {0.5, 0, 0}, {0.25, 0, 0}}, {1, 2, 2, 4});
  Samples<double> out;
  makeReferenceEvaluator()->evaluate(surface, std::vector{Vec2(0.25, 0.5)}, out, {.derivatives = 8});
  for (int a = 0; a <= 4; ++a)
    for (int b = 0; b <= 4; ++b) {
      const double exact =
          std::tgamma(a + 1) * std::tgamma(b + 1) / std::pow(-1.25, a + 1) / std::pow(-1.5, b + 1);
      EXPECT_NEAR(out.derivative(0, a, b).x / exact, 1, 1e-13);
    }
}

TEST(Reference, AgreesWithTheSumOverTheBasis) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    RandomSplines random(seed);
    const Curve curve = random.curve();
    const std::vector<double> t = random.parameters(curve.knots(), 5);
    Samples<double> out;
    makeReferenceEvaluator()->evaluate(curve, t, out);
    for (std::size_t i = 0; i < t.size(); ++i)
      EXPECT_LE(glm::distance(out.point(i), curve.pointAt(t[i])), 1e-13 * magnitude(curve.points()));
  }
}

TEST(Reference, PeriodicCubicClosesWithTwoDerivatives) {
  const Curve loop(KnotVector::periodic(3, 4),
                   {{0, 0, 0}, {2, 0, 1}, {3, 2, 0}, {0, 1, 5}, {0, 0, 0}, {2, 0, 1}, {3, 2, 0}});
  Samples<double> out;
  makeReferenceEvaluator()->evaluate(loop, std::vector{0.0, 1.0}, out, {.derivatives = 3});
  for (int k = 0; k <= 2; ++k) EXPECT_LE(glm::distance(out.derivative(0, k), out.derivative(1, k)), 1e-12);
  EXPECT_GT(glm::distance(out.derivative(0, 3), out.derivative(1, 3)), 1);
}

TEST(Evaluator, RefusesBadRequests) {
  const auto evaluator = makeReferenceEvaluator();
  const std::vector<double> inside{1};
  Samples<double> out;
  EXPECT_THROW(evaluator->evaluate(circle(1), std::vector{4.0001}, out), InvalidArgument);
  EXPECT_THROW(evaluator->evaluate(circle(1), inside, out, {.normals = true}), InvalidArgument);
  EXPECT_THROW(evaluator->evaluate(circle(1), inside, out, {.derivatives = -1}), InvalidArgument);
  EXPECT_THROW(evaluator->evaluate(sphere(1), std::vector{Vec2(1, NAN)}, out), InvalidArgument);
  EXPECT_THROW(evaluator->evaluateGrid(sphere(1), inside, std::vector{-1.0}, out), InvalidArgument);
  evaluator->evaluateGrid(sphere(1), inside, {}, out);
  EXPECT_EQ(out.size(), 0U);
}

}  // namespace
}  // namespace carreau::test
