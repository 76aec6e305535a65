#include "tests/support/random_splines.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/fit.hpp>

#include <cmath>

namespace carreau {
namespace {

std::vector<Vec3> noisyHelix(test::RandomSplines& random, int steps, double noise) {
  std::vector<Vec3> points;
  for (const double t : test::stepsOver({0, 9}, steps))
    points.emplace_back(t, std::cos(t) + random.real(-noise, noise), std::sin(t));
  return points;
}

TEST(LeastSquares, ResidualsAreSquareToEveryFreeBasisFunction) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    test::RandomSplines random(seed);
    std::vector<Vec3> points = noisyHelix(random, 30, 0.1);
    points.insert(points.begin() + 5, points[5]);
    const int degree = random.integer(1, 5);
    const LeastSquaresOptions options{
        degree, static_cast<Spacing>(seed % 4), random.integer(degree + 1, 31), {}, {}, seed % 3 == 0};
    const Fit<Curve> fit = fitLeastSquares(points, options);
    ASSERT_EQ(fit.spline.points().size(), options.controlPoints);
    std::vector<Vec3> gradient(fit.spline.points().size(), Vec3(0));
    const std::vector<double> parameters = fitParameters(points, options.spacing);
    double squares = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vec3 residual = fit.spline.pointAt(parameters[i]) - points[i];
      squares += glm::dot(residual, residual);
      for (int k = 0; k <= degree; ++k)
        gradient[fit.spline.knots().span(parameters[i]) - degree + k] +=
            fit.spline.knots().basis(parameters[i])[k] * residual;
    }
    EXPECT_NEAR(fit.rmsError, std::sqrt(squares / points.size()), 1e-14);
    const std::size_t fixed = options.keepEnds ? 1 : 0;
    for (std::size_t k = fixed; k + fixed < gradient.size(); ++k)
      EXPECT_THAT(gradient[k], test::isNear(Vec3(0), 1e-12)) << seed;
    EXPECT_TRUE(!options.keepEnds || (fit.spline.points().front() == points.front() &&
                                      fit.spline.points().back() == points.back()));
  }
}

TEST(LeastSquares, KeepsAToleranceWithFewControlPoints) {
  test::RandomSplines random(1);
  const std::vector<Vec3> points = noisyHelix(random, 2000, 1e-4);
  for (const auto& [tolerance, most] : {std::pair(1e-1, 12U), {1e-3, 40}, {1e-9, 2001}}) {
    const Curve curve = fitLeastSquares(points, {.spacing = Spacing::X, .tolerance = tolerance}).spline;
    EXPECT_LE(curve.points().size(), most);
    for (const Vec3& point : points) ASSERT_THAT(curve.pointAt(point.x), test::isNear(point, tolerance));
  }
}

TEST(LeastSquares, SurfacesAreRefinedOnlyInTheDirectionThatNeedsIt) {
  std::vector<Vec3> points;
  for (const double y : test::stepsOver({0, 1}, 30))
    for (const double x : test::stepsOver({0, 9}, 80)) points.emplace_back(x, y, std::sin(x) * (1 + y * y));
  const Fit<Surface> fit = fitLeastSquaresGrid(points, 81, {.spacing = Spacing::X, .tolerance = 1e-3});
  EXPECT_EQ(fit.spline.v().basisCount(), 4);
  EXPECT_LT(fit.spline.u().basisCount(), 40);
  for (const Vec3& point : points)
    ASSERT_THAT(fit.spline.pointAt(point.x, point.y), test::isNear(point, 1e-3));
  const Surface counted =
      fitLeastSquaresGrid(points, 81, {.controlPoints = 9, .controlRows = 5, .keepEnds = true}).spline;
  EXPECT_EQ(counted.points().size(), 45);
  EXPECT_EQ(counted.points().back(), points.back());
}

TEST(LeastSquares, RefusesImpossibleCounts) {
  test::RandomSplines random(2);
  const std::vector<Vec3> points = noisyHelix(random, 5, 0);
  test::expectRefusal([&] { fitLeastSquares(points, {}); },
                      "either a number of control points or a tolerance");
  test::expectRefusal([&] { fitLeastSquares(points, {.controlPoints = 7}); },
                      "allow 4 to 6 control points, not 7");
  test::expectRefusal([&] { fitLeastSquares({}, {.tolerance = 1}); }, "at least 4 distinct points, not 0");
}

}  // namespace
}  // namespace carreau
