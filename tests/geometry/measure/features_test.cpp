#include "tests/support/shapes.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numbers>
#include <random>

namespace carreau {
namespace {

using std::numbers::pi;
using test::isNear;

constexpr double kExact = 1e-9;

/// Nothing in these tests may depend on lying along an axis.
const Mat4 kAskew = glm::rotate(glm::translate(Mat4(1), Vec3(31, -47, 12)), 0.9, Vec3(3, -1, 2));

Vec3 askewPoint(const Vec3& point) {
  return kAskew * glm::dvec4(point, 1);
}

Feature askew(const Surface& surface) {
  return placedFeature(Face{.surface = surface}, kAskew);
}

Feature askew(const Curve& curve) {
  return placedFeature(Edge{.curve = curve}, kAskew);
}

Surface squareAt(double z, double side) {
  return makeBilinear({-side / 2, -side / 2, z}, {side / 2, -side / 2, z}, {-side / 2, side / 2, z},
                      {side / 2, side / 2, z});
}

double sineToAskewZ(const Vec3& direction) {
  return glm::length(glm::cross(direction, Vec3(kAskew[2])));
}

TEST(Dimensions, AHoleGivesItsDiameterAxisAndArea) {
  const Dimensions wall = dimensionsOf(askew(makeCylinder(17.5, 40)));
  EXPECT_EQ(wall.surface, SurfaceKind::Cylinder);
  EXPECT_NEAR(2 * wall.radius.value(), 35, kExact);
  EXPECT_NEAR(wall.area.value(), 35 * pi * 40, 1e3 * kExact);
  EXPECT_THAT(wall.axis.value().origin, isNear(askewPoint({0, 0, 20}), kExact));
  EXPECT_NEAR(sineToAskewZ(wall.axis.value().direction), 0, kExact);

  const Dimensions arc = dimensionsOf(askew(makeCircle(17.5, {}, {10, 100})));
  EXPECT_EQ(arc.curve, CurveKind::Circle);
  EXPECT_NEAR(2 * arc.radius.value(), 35, kExact);
  EXPECT_NEAR(arc.length.value(), 35 * pi / 4, kExact);
  EXPECT_THAT(arc.center.value(), isNear(askewPoint(Vec3(0)), kExact));
}

TEST(Dimensions, OtherShapesAreKnownByTheirSplinesAlone) {
  const Dimensions ball = dimensionsOf(askew(makeSphere(4)));
  EXPECT_NEAR(ball.radius.value(), 4, kExact);
  EXPECT_FALSE(ball.axis);
  const Dimensions ring = dimensionsOf(askew(makeTorus(9, 2)));
  EXPECT_NEAR(ring.radius.value(), 9, kExact);
  EXPECT_NEAR(ring.minorRadius.value(), 2, kExact);
  EXPECT_NEAR(dimensionsOf(askew(makeCone(5, 2, 3))).halfAngle.value(), 45, kExact);
  EXPECT_THAT(dimensionsOf(askew(squareAt(2, 3))).plane.value().normal, isNear(Vec3(kAskew[2]), kExact));
  EXPECT_NEAR(dimensionsOf(askew(test::polyline({{0, 0, 0}, {3, 4, 12}}))).length.value(), 13, kExact);
}

TEST(Dimensions, WhatIsNearlyRoundHasNoRadius) {
  EXPECT_FALSE(dimensionsOf(askew(makeEllipse({10, 10.001}))).radius);
  EXPECT_FALSE(dimensionsOf(askew(extrude(makeEllipse({10, 10.001}), {0, 0, 5}))).radius);
  const Edge circle{makeCircle(2), {CurveKind::Circle, Vec3(0), {0, 0, 1}, 2}};
  EXPECT_FALSE(dimensionsOf(placedFeature(circle, glm::scale(Mat4(1), Vec3(1, 2, 1)))).radius);
  EXPECT_NEAR(dimensionsOf(placedFeature(circle, glm::scale(Mat4(1), Vec3(3)))).radius.value(), 6, kExact);
}

TEST(Relation, TwoHolesHaveALeastDistanceAndOneBetweenTheirAxes) {
  const Relation holes =
      relationOf(askew(makeCylinder(3, 10)), askew(makeCylinder(2, 10, {{12, 16, 4}, {0, 0, -1}})));
  EXPECT_NEAR(holes.least.distance(), 15, kExact);
  EXPECT_NEAR(holes.axes.value().distance(), 20, kExact);
  EXPECT_NEAR(holes.angle.value(), 0, kExact);

  const Relation rims = relationOf(askew(makeCircle(3)), askew(makeCircle(2, {{12, 16, 8}, {0, 0, 1}})));
  EXPECT_NEAR(rims.least.distance(), 17, kExact);
  EXPECT_NEAR(rims.centers.value().distance(), std::sqrt(464.0), kExact);
  EXPECT_NEAR(rims.axes.value().distance(), 20, kExact);
}

TEST(Relation, SkewRodsGiveTheirAngle) {
  const Vec3 along(0, std::sin(pi / 6), std::cos(pi / 6));
  const Relation rods = relationOf(askew(makeCylinder(1, 20, {{0, 0, -10}, {0, 0, 1}})),
                                   askew(makeCylinder(2, 20, {Vec3(7, 0, 0) - 8.0 * along, along})));
  EXPECT_NEAR(rods.least.distance(), 4, kExact);
  EXPECT_NEAR(rods.axes.value().distance(), 7, kExact);
  EXPECT_NEAR(rods.angle.value(), 30, kExact);
}

TEST(Relation, PlanesGiveTheirGapOnlyIfParallel) {
  const Surface beside = transformed(squareAt(160, 2), glm::translate(Mat4(1), Vec3(122, 0, 0)));
  const Relation parallel = relationOf(askew(squareAt(0, 2)), askew(beside));
  EXPECT_NEAR(parallel.axes.value().distance(), 160, kExact);
  EXPECT_NEAR(parallel.least.distance(), 200, kExact);

  const Surface leaning =
      transformed(squareAt(5, 2), glm::rotate(Mat4(1), glm::radians(25.0), Vec3(1, 0, 0)));
  const Relation wedge = relationOf(askew(squareAt(0, 40)), askew(leaning));
  EXPECT_FALSE(wedge.axes);
  EXPECT_NEAR(wedge.angle.value(), 25, kExact);
  EXPECT_NEAR(wedge.least.distance(), 5 * std::cos(glm::radians(25.0)) - std::sin(glm::radians(25.0)),
              kExact);
  EXPECT_NEAR(
      relationOf(askew(squareAt(0, 2)), askew(makeCylinder(1, 2, {{0, 0, 3}, {0, 1, 1}}))).angle.value(), 45,
      kExact);
}

TEST(Relation, TheLeastDistanceKeepsWithinATrimmedFace) {
  const Part pipe = test::pipe(10, 3, 5);
  const auto top = std::ranges::find_if(pipe.faces, [](const Face& face) {
    const Dimensions dimensions = dimensionsOf(face);
    return dimensions.plane && dimensions.plane->normal.z > 0;
  });
  ASSERT_NE(top, pipe.faces.end());
  const Feature ring = placedFeature(*top, kAskew);
  EXPECT_NEAR(relationOf(ring, askewPoint({0, 0, 9})).least.distance(), 5, kExact);
  EXPECT_NEAR(relationOf(ring, askewPoint({5, 1, 9})).least.distance(), 4, kExact);
  EXPECT_NEAR(relationOf(askewPoint({9, 12, 17}), ring).least.distance(), 13, kExact);
  EXPECT_NEAR(relationOf(ring, askew(makeSphere(1, {{0.6, 0.8, 6.5}, {1, 2, 3}}))).least.distance(), 1.5,
              kExact);
}

TEST(Relation, WhatIsNearestEverywhereOrTouchesIsExactToo) {
  EXPECT_NEAR(relationOf(askew(makeCylinder(5, 10)), askew(makeCylinder(4.9, 7))).least.distance(), 0.1,
              kExact);
  EXPECT_NEAR(relationOf(askew(makeTorus(9, 2)), askew(makeSphere(3))).least.distance(), 4, kExact);
  EXPECT_NEAR(relationOf(askew(makeSphere(3)), askew(squareAt(1, 20))).least.distance(), 0, kExact);
}

TEST(Relation, RandomBallsAreTheirCentresApartLessTheirRadii) {
  std::mt19937 random(16);
  std::uniform_real_distribution<double> any(-1, 1);
  const auto direction = [&] { return glm::normalize(Vec3{any(random), any(random), any(random)}); };
  for (int i = 0; i < 20; ++i) {
    const double gap = std::pow(10, 2 * any(random));
    const Vec3 toOther = direction();
    const Relation balls = relationOf(Face{.surface = makeSphere(2, {Vec3(0), direction()})},
                                      Face{.surface = makeSphere(3, {toOther * (5 + gap), direction()})});
    EXPECT_NEAR(balls.least.distance(), gap, kExact);
    EXPECT_THAT(balls.least.from, isNear(2.0 * toOther, 1e-4));
    EXPECT_NEAR(balls.centers.value().distance(), 5 + gap, kExact);
  }
}

}  // namespace
}  // namespace carreau
