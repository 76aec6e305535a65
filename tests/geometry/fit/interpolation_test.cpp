#include "tests/support/random_splines.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/edit.hpp>
#include <carreau/fit.hpp>
#include <carreau/quadrature.hpp>

#include <cmath>

namespace carreau {
namespace {

using test::derivativeAt;
using test::isNear;

std::vector<Vec3> randomGraph(test::RandomSplines& random, std::size_t count) {
  std::vector<Vec3> points(count);
  double x = 0;
  for (Vec3& point : points) point = {x += random.real(0.05, 2), random.real(-1, 1), random.real(-1, 1)};
  return points;
}

TEST(Interpolation, NaturalSplineHasItsWorkedValues) {
  const Curve curve = interpolate(std::vector<Vec3>{{1, 6, 0}, {2, 3, 0}, {3, 0, 0}, {4, 2, 0}, {5, 6, 0}},
                                  {.spacing = Spacing::X});
  for (const auto& [x, moment] : {std::pair(1, 0.0), {2, -27.0 / 14}, {3, 54.0 / 7}, {4, 15.0 / 14}, {5, 0}})
    EXPECT_THAT(derivativeAt(curve, x, 2), isNear({0, moment, 0}, 1e-13));
  for (const auto& [x, y] : {std::pair(1.5, 1035.0), {2.5, 255}, {3.5, 101}, {4.5, 881}})
    EXPECT_THAT(curve.pointAt(x), isNear({x, y / 224, 0}, 1e-14));
}

TEST(Interpolation, RungesFunctionHasItsKnownErrors) {
  const auto runge = [](double x) { return Vec3(x, 1 / (1 + 25 * x * x), 0); };
  const auto largestError = [&](int steps, Interpolation method) {
    std::vector<Vec3> points;
    std::ranges::transform(test::stepsOver({-1, 1}, steps), std::back_inserter(points), runge);
    const Curve curve = interpolate(points, {method, Spacing::X});
    double largest = 0;
    for (const double x : test::stepsOver({-1, 1}, 20000))
      largest = std::max(largest, glm::distance(curve.pointAt(x), runge(x)));
    return largest;
  };
  EXPECT_NEAR(largestError(10, Interpolation::Polynomial), 1.9157, 5e-5);
  EXPECT_NEAR(largestError(20, Interpolation::Polynomial), 59.82, 5e-3);
  EXPECT_NEAR(largestError(10, Interpolation::Natural), 0.02197, 5e-6);
  EXPECT_NEAR(largestError(20, Interpolation::Natural), 0.003183, 5e-7);
}

TEST(Interpolation, EveryMethodMeetsItsPointsAndEndConditions) {
  using enum Interpolation;
  for (unsigned seed = 0; seed < 320; ++seed) {
    test::RandomSplines random(seed);
    InterpolationOptions options{static_cast<Interpolation>(seed % 8), static_cast<Spacing>(seed / 8 % 4)};
    std::vector<Vec3> points = randomGraph(random, seed / 32 + (options.method == Periodic ? 3 : 2));
    if (options.method == Clamped) options.startTangent = Vec3(1, 2, 3);
    if (options.method == Hermite) options.tangents = randomGraph(random, points.size());
    if (options.method == Periodic && options.spacing == Spacing::X)
      points.push_back(points[0] + Vec3(30, 0, 0));
    const Curve curve = interpolate(points, options);
    const auto [start, end] = curve.domain();
    const std::vector<double> parameters = fitParameters(points, options.spacing);
    for (std::size_t i = 0; i < points.size(); ++i) {
      ASSERT_THAT(curve.pointAt(parameters[i]),
                  isNear(points[i], options.method == Polynomial ? 1e-9 : 1e-13))
          << seed;
      EXPECT_TRUE(options.method != Hermite ||
                  glm::distance(derivativeAt(curve, parameters[i], 1), options.tangents[i]) < 1e-12);
    }
    const auto expectSame = [&](int order, double t, const Vec3& expected) {
      EXPECT_THAT(derivativeAt(curve, t, order), isNear(expected, 1e-8)) << seed;
    };
    if (options.method == Natural || options.method == Clamped) expectSame(2, end, Vec3(0));
    if (options.method == Clamped) expectSame(1, start, {1, 2, 3});
    if (options.method == NotAKnot) expectSame(3, start, derivativeAt(curve, parameters[1], 3));
    for (int order = 1; order <= 2 && options.method == Periodic; ++order)
      expectSame(order, start, derivativeAt(curve, end, order));
  }
}

TEST(Interpolation, ParametersAdvanceAsDocumented) {
  const std::vector<Vec3> points{{1, 0, 0}, {1, 4, 0}, {10, 4, 0}};
  EXPECT_THAT(fitParameters(points, Spacing::Uniform), testing::ElementsAre(0, 1, 2));
  EXPECT_THAT(fitParameters(points, Spacing::Chordal), testing::ElementsAre(0, 4, 13));
  EXPECT_THAT(fitParameters(points, Spacing::Centripetal), testing::ElementsAre(0, 2, 5));
}

TEST(Interpolation, UniformCatmullRomHasTheClassicMidpoint) {
  test::RandomSplines random(1);
  const std::vector<Vec3> p = randomGraph(random, 4);
  EXPECT_THAT(interpolate(p, {Interpolation::CatmullRom, Spacing::Uniform}).pointAt(1.5),
              isNear((9.0 * (p[1] + p[2]) - p[0] - p[3]) / 16.0, 1e-14));
}

TEST(Interpolation, MonotoneNeverOvershoots) {
  test::RandomSplines random(2);
  std::vector<Vec3> points = randomGraph(random, 200);
  for (Vec3& point : points) point.z = std::round(point.z);
  const Curve curve = interpolate(points, {Interpolation::Monotone, Spacing::X});
  for (std::size_t i = 1; i < points.size(); ++i) {
    Vec3 before = points[i - 1];
    for (const double x : test::stepsOver({before.x, points[i].x}, 16)) {
      const Vec3 point = curve.pointAt(x);
      EXPECT_THAT(glm::clamp(point, glm::min(before, points[i]), glm::max(before, points[i])),
                  isNear(point, 1e-12));
      before = point;
    }
  }
}

TEST(Interpolation, ClampedSplineBendsLeastOfAllWithItsEndSlopes) {
  test::RandomSplines random(3);
  const std::vector<Vec3> points = randomGraph(random, 6);
  const InterpolationOptions options{Interpolation::Clamped, Spacing::X, Vec3(1, 2, 0), Vec3(1, -1, 0)};
  const auto energy = [](const Curve& curve) {
    double sum = 0;
    for (const Curve& span : bezierSegments(curve))
      sum += Quadrature::gaussLegendre(3, span.domain()).integrate([&](double x) {
        return std::pow(derivativeAt(span, x, 2).y, 2);
      });
    return sum;
  };
  const Curve best = interpolate(points, options);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<Vec3> more{points.front()};
    for (std::size_t i = 1; i < points.size(); ++i) {
      more.push_back(best.pointAt(std::lerp(points[i - 1].x, points[i].x, random.real(0.2, 0.8))) +
                     Vec3(0, random.real(-1e-3, 1e-3), 0));
      more.push_back(points[i]);
    }
    EXPECT_GT(energy(interpolate(more, options)), energy(best));
  }
}

TEST(Interpolation, NamesWhatIsWrongWithThePoints) {
  const auto expectFault = [](const std::vector<Vec3>& points, const InterpolationOptions& options,
                              const char* message) {
    test::expectRefusal([&] { interpolate(points, options); }, message);
  };
  const Vec3 a(0);
  const Vec3 b(1);
  expectFault({a}, {}, "at least 2 points, not 1");
  expectFault({a, b, b}, {}, "points 1 and 2 have the same position");
  expectFault({b, a}, {.spacing = Spacing::X}, "falls from 1 to 0 at point 1");
  expectFault({a, Vec3(NAN)}, {}, "point 1 is not finite");
  expectFault({a, b, a}, {Interpolation::Periodic}, "at least 3 distinct points");
  expectFault({a, b}, {Interpolation::Periodic, Spacing::X}, "y is 0 at first and 1 at last");
  expectFault({a, b}, {Interpolation::Clamped}, "needs a start tangent");
  expectFault({a, b}, {Interpolation::Hermite}, "takes 2 tangents, not 0");
  expectFault(std::vector(33, a), {Interpolation::Polynomial, Spacing::Uniform}, "at most 32 points");
}

TEST(Interpolation, GridsReproduceABicubicAndClose) {
  const auto bicubic = [](double x, double y) { return Vec3(x, y, x * x * x * y * y - 2 * x * y * y * y); };
  std::vector<Vec3> points;
  for (const double y : {-1.0, -0.5, 0.2, 0.3, 1.0})
    for (const double x : {0.0, 0.1, 0.5, 0.6, 1.5, 2.0}) points.push_back(bicubic(x, y));
  const Surface exact =
      interpolateGrid(points, 6, {Interpolation::NotAKnot, Interpolation::NotAKnot, Spacing::X});
  EXPECT_THAT(exact.pointAt(1.1, -0.7), isNear(bicubic(1.1, -0.7), 1e-13));

  const Surface ring =
      interpolateGrid(points, 6, {Interpolation::Periodic, Interpolation::Monotone, Spacing::Uniform});
  for (int j = 0; j < 5; ++j)
    for (int i = 0; i <= 6; ++i) EXPECT_THAT(ring.pointAt(i, j), isNear(points[6 * j + i % 6], 1e-13));
  test::expectRefusal([&] { interpolateGrid(points, 7); }, "not a whole grid");
  test::expectRefusal([&] { interpolateGrid(std::vector(4, Vec3(0)), 2); }, "column 1 repeats");
}

}  // namespace
}  // namespace carreau
