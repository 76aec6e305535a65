#include "tests/support/random_splines.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/edit.hpp>
#include <carreau/fit.hpp>

#include <cmath>
#include <numbers>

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

/// To the polygon of many samples, so it is independent of the fit's parameters.
double distanceToSamples(const std::vector<Vec3>& samples, const Vec3& point) {
  double least = INFINITY;
  for (std::size_t i = 1; i < samples.size(); ++i) {
    const Vec3 run = samples[i] - samples[i - 1];
    const double along = std::clamp(glm::dot(point - samples[i - 1], run) / glm::dot(run, run), 0.0, 1.0);
    least = std::min(least, glm::distance(point, samples[i - 1] + along * run));
  }
  return least;
}

std::vector<Vec3> denseSamples(const Curve& curve) {
  std::vector<Vec3> samples;
  for (const Curve& span : bezierSegments(curve))
    for (const double t : test::stepsOver(span.domain(), 400))
      if (t < span.domain().max || t == curve.domain().max) samples.push_back(span.pointAt(t));
  return samples;
}

TEST(LeastSquares, DoesNotOvershootBetweenFewPoints) {
  const std::vector<Vec3> bowl{{0, 0, 0},   {25, 0, 0},  {30, 2, 0},  {38, 15, 0}, {42, 35, 0}, {43, 50, 0},
                               {42, 52, 0}, {40, 50, 0}, {38, 33, 0}, {30, 10, 0}, {22, 5, 0},  {0, 5, 0}};
  for (const Spacing spacing : {Spacing::Projected, Spacing::Chordal, Spacing::Centripetal})
    for (const double angle : {0.0, 0.7}) {
      const Vec3 up(-std::sin(angle), std::cos(angle), 0);
      std::vector<Vec3> points = bowl;
      for (Vec3& point : points) point = point.x * Vec3(up.y, -up.x, 0) + point.y * up;
      const Curve curve =
          fitLeastSquares(points, {.spacing = spacing, .tolerance = 0.2, .keepEnds = true}).spline;
      const std::vector<Vec3> samples = denseSamples(curve);
      for (const Vec3& point : points) EXPECT_LE(distanceToSamples(samples, point), 0.2);
      for (const Vec3& sample : samples) ASSERT_GT(glm::dot(sample, up), -0.21);
      EXPECT_EQ(curve.points().back(), points.back());
      EXPECT_TRUE(spacing != Spacing::Projected || curve.points().size() < points.size());
    }
}

TEST(LeastSquares, KeepsToStepsAndStraightWalls) {
  const std::vector<Vec3> step{{0, 0, 0},  {1, 0, 0},  {2, 0, 0},  {3, 0, 0}, {4, 0, 0},
                               {5, 10, 0}, {6, 10, 0}, {7, 10, 0}, {8, 10, 0}};
  const std::vector<Vec3> bottle{{0, 0, 0},    {30, 0, 0},   {30, 100, 0},
                                 {12, 130, 0}, {12, 160, 0}, {0, 160, 0}};
  std::vector<Vec3> can{{0, 0, 0}};
  for (const double side : {0, 1})
    for (const double angle :
         test::stepsOver({(side - 1) * std::numbers::pi / 2, side * std::numbers::pi / 2}, 9))
      can.emplace_back(25 + 5 * std::cos(angle), 5 + 90 * side + 5 * std::sin(angle), 0);
  std::vector<Vec3> turnedCan = can;
  for (Vec3& point : turnedCan) point = {0.8 * point.x - 0.6 * point.y, 0.6 * point.x + 0.8 * point.y, 0};
  for (const std::vector<Vec3>& points : {step, bottle, can, turnedCan}) {
    const Fit<Curve> fit = fitLeastSquares(points, {.spacing = Spacing::Projected, .tolerance = 0.1});
    EXPECT_FALSE(fit.overshoot);
    double farthest = 0;
    for (const Vec3& sample : denseSamples(fit.spline))
      farthest = std::max(farthest, distanceToSamples(points, sample));
    EXPECT_LT(farthest, 0.2) << points.size();
  }
  test::RandomSplines random(5);
  std::vector<Vec3> shuffled(900);
  for (Vec3& point : shuffled) point = {random.real(0, 9), random.real(0, 9), 0};
  EXPECT_TRUE(fitLeastSquares(shuffled, {.tolerance = 0.01}).overshoot);
}

TEST(LeastSquares, ClosesSmoothlyAndNearTheTrueCurve) {
  test::RandomSplines random(4);
  std::vector<Vec3> ring(3000);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const double angle = 2 * std::numbers::pi * i / ring.size();
    ring[i] = (10 + random.real(-0.1, 0.1)) * Vec3(std::cos(angle), std::sin(angle), 0);
  }
  for (const std::size_t stride : {1, 40}) {
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < ring.size(); i += stride) points.push_back(ring[i]);
    for (const LeastSquaresOptions& options :
         {LeastSquaresOptions{.spacing = Spacing::Uniform, .controlPoints = 9, .closed = true},
          LeastSquaresOptions{
              .degree = 4, .spacing = Spacing::Projected, .tolerance = 0.13, .closed = true}}) {
      const Curve curve = fitLeastSquares(points, options).spline;
      EXPECT_LE(curve.points().size(), 9 + options.degree);
      EXPECT_GE(continuity(curve, curve).parametric, options.degree - 1);
      for (const Vec3& sample : denseSamples(curve)) ASSERT_NEAR(glm::length(sample), 10, 0.07);
    }
  }
  const std::span<const Vec3> rough = std::span(ring).first(40);
  const Fit<Curve> tight = fitLeastSquares(rough, {.tolerance = 1e-4, .closed = true});
  EXPECT_LE(tight.maxError, 1e-4);
  test::expectRefusal([&] { fitLeastSquares(rough, {.controlPoints = 41, .closed = true}); },
                      "which is 40; not 41");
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
