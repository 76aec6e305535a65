#include "tests/support/random_splines.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/fit.hpp>

#include <glm/ext/matrix_transform.hpp>

namespace carreau {
namespace {

double hillsAt(double x, double y) {
  return 0.3 * std::sin(5 * x) * std::cos(4 * y) +
         0.2 * std::exp(-60 * (std::pow(x - 0.3, 2) + std::pow(y - 0.7, 2)));
}

std::vector<Vec3> surveyOfHills(unsigned seed, std::size_t count, double noise = 0) {
  test::RandomSplines random(seed);
  std::vector<Vec3> points(count);
  for (Vec3& point : points) {
    point = {random.real(0, 1), random.real(0, 1), 0};
    point.z = hillsAt(point.x, point.y) + noise * random.real(-1, 1);
  }
  return points;
}

double largestMissOfHills(const Surface& surface) {
  double largest = 0;
  for (const double u : test::stepsOver(surface.u().domain(), 150))
    for (const double v : test::stepsOver(surface.v().domain(), 150)) {
      const Vec3 point = surface.pointAt(u, v);
      largest = std::max(largest, std::abs(point.z - hillsAt(point.x, point.y)));
    }
  return largest;
}

TEST(Scattered, KeepsItsToleranceWhereItWasGivenNoPoints) {
  const std::vector<Vec3> points = surveyOfHills(1, 100'000);
  for (const double tolerance : {1e-2, 1e-4}) {
    const Fit<Surface> fit = fitScattered(points, {.tolerance = tolerance});
    EXPECT_LE(largestMissOfHills(fit.spline), tolerance);
    EXPECT_LT(fit.spline.points().size(), tolerance > 1e-3 ? 400 : 2500);
    double largest = 0;
    for (const Vec3& point : points)
      largest = std::max(largest, glm::distance(fit.spline.pointAt(point.x, point.y), point));
    EXPECT_NEAR(fit.maxError, largest, 1e-12);
  }
}

TEST(Scattered, BridgesHolesAndAveragesNoise) {
  std::vector<Vec3> points = surveyOfHills(2, 20'000, 0.004);
  EXPECT_LT(largestMissOfHills(fitScattered(points, {.tolerance = 0.006}).spline), 0.006);
  std::erase_if(points, [](const Vec3& point) { return std::hypot(point.x - 0.7, point.y - 0.3) < 0.15; });
  EXPECT_LT(largestMissOfHills(fitScattered(points, {.tolerance = 0.006}).spline), 0.02);
  EXPECT_LT(largestMissOfHills(fitScattered(points, {.controlPoints = 40}).spline), 0.02);
  // Below the noise it says that it misses, and stays smooth.
  const Fit<Surface> missed = fitScattered(points, {.tolerance = 0.001});
  EXPECT_GT(missed.maxError, 0.001);
  EXPECT_LT(largestMissOfHills(missed.spline), 0.02);
}

TEST(Scattered, FindsItsPlaneAnywhere) {
  for (const double degrees : {70, 90}) {
    const Mat4 placing =
        glm::rotate(glm::translate(Mat4(1), {5e5, -4e6, 300}), glm::radians(degrees), {1, 0.2, 0});
    std::vector<Vec3> points = surveyOfHills(3, 8000);
    for (Vec3& point : points) point = placing * glm::dvec4(point, 1);
    const Fit<Surface> fit = fitScattered(points, {.tolerance = 1e-3});
    EXPECT_LE(fit.maxError, 1e-3);
    const Vec3 middle =
        glm::inverse(placing) *
        glm::dvec4(fit.spline.pointAt(fit.spline.u().domain().at(0.5), fit.spline.v().domain().at(0.5)), 1);
    EXPECT_NEAR(middle.z, hillsAt(middle.x, middle.y), 1e-3);
  }
}

TEST(Scattered, TakesThreePointsAndRefusesALine) {
  const Surface plane =
      fitScattered(std::array{Vec3(0, 0, 1), Vec3(2, 0, 3), Vec3(0, 2, 2)}, {.tolerance = 1e-6}).spline;
  EXPECT_THAT(plane.pointAt(2, 2), test::isNear({2, 2, 4}, 1e-4));
  test::expectRefusal(
      [] {
        fitScattered(std::array{Vec3(0), Vec3(1), Vec3(3), Vec3(4)}, {.tolerance = 1});
      },
      "on one line");
}

}  // namespace
}  // namespace carreau
