#include "tests/support/spline_checks.hpp"

#include <carreau/edit.hpp>
#include <carreau/fit.hpp>
#include <carreau/measure.hpp>

#include <numbers>

namespace carreau {
namespace {

/// The points at which the curve's direction jumps.
std::vector<Vec3> keptCorners(const std::vector<Vec3>& points, bool closed) {
  const Curve curve = interpolate(
      points, {.method = closed ? Interpolation::Periodic : Interpolation::Natural, .keepCorners = true});
  const std::vector<Curve> spans = bezierSegments(curve);
  std::vector<Vec3> corners;
  for (std::size_t i = closed ? 0 : 1; i < spans.size(); ++i)
    if (continuity(spans[(i + spans.size() - 1) % spans.size()], spans[i]).geometric < 1)
      corners.push_back(spans[i].points()[0]);
  return corners;
}

/// A symmetric NACA section, from its trailing edge over the nose and back.
std::vector<Vec3> nacaSection(double thickness, const std::vector<double>& stations, bool isBlunt) {
  std::vector<Vec3> points;
  for (const double x : stations) {
    const double y =
        5 * thickness *
        (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * (isBlunt ? 0.1015 : 0.1036)))));
    points.insert(points.begin(), {x, y, 0});
    if (x > 0) points.emplace_back(x, -y, 0);
  }
  return points;
}

std::vector<Vec3> regularPolygon(int count, double firstAngle) {
  std::vector<Vec3> points(count);
  for (int i = 0; i < count; ++i) {
    const double angle = firstAngle + 2 * std::numbers::pi * i / count;
    points[i] = {std::cos(angle), std::sin(angle), 0};
  }
  return points;
}

TEST(Corners, AreAtAnAirfoilsTrailingEdgeAndNotAtItsNose) {
  const std::vector<double> table{0,   0.0125, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3,
                                  0.4, 0.5,    0.6,   0.7,  0.8,   0.9, 0.95, 1};
  std::vector<double> cosine;
  for (const double angle : test::stepsOver({0, std::numbers::pi}, 20))
    cosine.push_back((1 - std::cos(angle)) / 2);
  for (const std::vector<double>& stations : {table, cosine})
    for (const double thickness : {0.04, 0.06, 0.12, 0.24})
      for (const bool isBlunt : {false, true}) {
        const std::vector<Vec3> corners = keptCorners(nacaSection(thickness, stations, isBlunt), true);
        EXPECT_EQ(corners.size(), isBlunt ? 2 : 1) << thickness;
        for (const Vec3& corner : corners) EXPECT_NEAR(corner.x, 1, 1e-12) << thickness;
      }
}

TEST(Corners, MakePolygonsOfFewPointsAndCirclesOfMore) {
  for (int count = 3; count < 20; ++count)
    for (const double firstAngle : {0.0, 0.3, std::numbers::pi / count})
      EXPECT_EQ(keptCorners(regularPolygon(count, firstAngle), true).size(), count <= 6 ? count : 0) << count;
  EXPECT_THAT(keptCorners({{20, 0, 0}, {35, 20, 0}, {15, 50, 0}, {25, 70, 0}}, false), testing::IsEmpty());
}

TEST(Corners, KeepADraftedProfileStraight) {
  const std::vector<Vec3> shaft{{0, 0, 0},  {9, 0, 0},  {10, 1, 0}, {10, 20, 0},
                                {8, 26, 0}, {8, 40, 0}, {0, 40, 0}};
  EXPECT_NEAR(arcLength(interpolate(shaft, {.keepCorners = true})).value, 50 + std::sqrt(2) + std::sqrt(40),
              1e-12);
  EXPECT_EQ(
      keptCorners({{0, 0, 0}, {20, 0, 0}, {30, 50, 0}, {28, 50, 0}, {18.4, 2, 0}, {0, 2, 0}}, false).size(),
      4);
  EXPECT_EQ(keptCorners({{0, 0, 0}, {20, 0, 0}, {30, 50, 0}, {0, 50, 0}}, false).size(), 2);
  std::vector<Vec3> rounded{{1, -10, 0}};
  std::ranges::copy(std::span<const Vec3>(regularPolygon(16, 0)).first(5), std::back_inserter(rounded));
  rounded.emplace_back(-10, 1, 0);
  EXPECT_THAT(keptCorners(rounded, false), testing::IsEmpty());
  EXPECT_NEAR(arcLength(interpolate(rounded, {.keepCorners = true})).value, 20 + std::numbers::pi / 2, 1e-3);
}

}  // namespace
}  // namespace carreau
