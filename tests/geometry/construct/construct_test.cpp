#include "tests/geometry/construct/solid_checks.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>
#include <carreau/evaluator.hpp>
#include <carreau/fit.hpp>
#include <carreau/measure.hpp>

#include <numbers>

namespace carreau {
namespace {

using std::numbers::pi;
using test::expectSolid;
using test::isNear;
using test::stepsOver;

TEST(Construction, ConicsAreExact) {
  const Curve ellipse = makeEllipse({3, 2}, {{0, 0, 1}}, {30, 300});
  const Curve hyperbola = makeConic({1.25, -0.75, 0}, {0.8, 0, 0}, {1.25, 0.75, 0}, 1.25);
  for (const double fraction : stepsOver({0, 1}, 20)) {
    EXPECT_NEAR(glm::length(ellipse.pointAt(ellipse.domain().at(fraction)) / Vec3(3, 2, 1)), std::sqrt(2),
                1e-15);
    const Vec3 point = hyperbola.pointAt(fraction);
    EXPECT_NEAR(point.x * point.x - point.y * point.y, 1, 1e-15);
  }
  EXPECT_THAT(ellipse.points().front(), isNear({1.5 * std::sqrt(3), 1, 1}, 1e-15));
  EXPECT_THAT(makeCircle(2, {Vec3(0), {1, 0, 0}}, {0, 90}).points().back(), isNear({0, 0, 2}, 1e-15));
}

TEST(Construction, PrimitivesAreSolidsOnAnyAxis) {
  for (const Axis& axis : {Axis{}, Axis{{5, -7, 3}, {1, 2, -3}}}) {
    expectSolid(Model(makeSphere(2, axis)), 32 * pi / 3, 2);
    expectSolid(Model(makeTorus(3, 1, axis)), 6 * pi * pi, 0);
    expectSolid(capped(std::vector{makeCylinder(2, 5, axis)}), 20 * pi, 2);
    expectSolid(capped(std::vector{makeCone(2, 1, 3, axis)}), 7 * pi, 2);
    const Model cone = capped(std::vector{makeCone(2, 0, 4, axis)});
    expectSolid(cone, 16 * pi / 3, 2);
    EXPECT_THAT(measure(cone).centroid, isNear(axis.origin + glm::normalize(axis.direction), 1e-12));
  }
  test::expectRefusal([] { makeSphere(-1); }, "the radius is -1");
  test::expectRefusal([] { makeTorus(1, 1); }, "must be less than");
  test::expectRefusal([] { makeCircle(1, {Vec3(0), Vec3(0)}); }, "not a direction");
  test::expectRefusal([] { revolve(Curve::bezier({Vec3(0), {0, 0, 1}}), Axis{}); }, "lies on the axis");
}

TEST(Construction, RevolutionsFaceOutwardWhicheverWayTheProfileRuns) {
  const Curve ring = makeCircle(1, {{3, 0, 0}, {0, 1, 0}});
  const Curve half = makeCircle(1, {Vec3(0), {0, 1, 0}}, {0, 180});
  for (const bool backward : {false, true}) {
    expectSolid(Model(revolve(backward ? reversed(ring) : ring, Axis{})), 6 * pi * pi, 0);
    expectSolid(capped(std::vector{revolve(backward ? reversed(ring) : ring, Axis{}, 120)}), 2 * pi * pi, 2);
    expectSolid(capped(std::vector{revolve(backward ? reversed(half) : half, Axis{}, 90)}), pi / 3, 2);
  }
}

TEST(Construction, CapsKnowHolesAndIslands) {
  std::vector<Surface> walls;
  for (const Curve& curve : {makeCircle(1, {{2, 0, 0}}), reversed(makeCircle(5)),
                             makeCircle(0.5, {{2, 0, 0}}), makeCircle(1, {{-2, 0, 0}})})
    walls.push_back(extrude(curve, {1, 0, -2}));
  const Model plate = capped(walls);
  EXPECT_EQ(plate.parts().front().faces.size(), 8);
  expectSolid(plate, 2 * pi * (25 - 2 + 0.25), 0);
}

TEST(Construction, RuledSurfacesAndLoftsHoldTheirCurves) {
  const std::vector<Curve> sections{makeCircle(1, {}, {0, 200}),
                                    Curve::bezier({{1, 0, 1}, {0, 2, 2}, {0, 1, 1}, {-1, 0, 1}}),
                                    makeClosedCurve(2, std::vector<Vec3>{{1, 0, 3}, {0, 1, 3}, {-1, 0, 3}})};
  const Surface lines = ruled(sections[0], sections[1]);
  const Surface skin = loft(sections);
  const std::vector<double> places = skin.v().breakpoints();
  for (const double u : stepsOver({0, 1}, 10)) {
    const auto on = [&](std::size_t i) { return sections[i].pointAt(sections[i].domain().at(u)); };
    for (std::size_t i = 0; i < 3; ++i) EXPECT_THAT(skin.pointAt(u, places[i]), isNear(on(i), 1e-14));
    EXPECT_THAT(lines.pointAt(u, 1), isNear(on(1), 1e-14));
    EXPECT_THAT(glm::cross(lines.pointAt(u, 0.3) - on(0), on(1) - on(0)), isNear(Vec3(0), 1e-14));
  }
  expectSolid(capped(std::vector{
                  loft(std::vector{makeCircle(3, {{0, 0, 2}}), makeCircle(2, {{0, 0, 1}}), makeCircle(1)})}),
              26 * pi / 3, 2);
  test::expectRefusal([&] { loft(std::vector(2, sections[0])); }, "section 1 repeats");
}

TEST(Construction, ASweptCircleKeepsItsDistanceFromThePath) {
  std::vector<Vec3> knot;
  for (const double t : stepsOver({0, 2 * pi}, 30))
    knot.emplace_back((4 + 2 * std::cos(3 * t)) * std::cos(2 * t),
                      (4 + 2 * std::cos(3 * t)) * std::sin(2 * t), 2 * std::sin(3 * t));
  const Curve path = interpolate(knot, {Interpolation::Periodic});
  for (const double tolerance : {1e-3, 1e-6}) {
    const Surface tube =
        sweep(makeCircle(0.5, {knot[0], test::derivativeAt(path, 0, 1)}), path, {.tolerance = tolerance});
    for (const double v : stepsOver(path.domain(), 500)) {
      const Vec3 arm = tube.pointAt(v / 20, v) - path.pointAt(v);
      EXPECT_NEAR(glm::length(arm), 0.5, 2 * tolerance);
      EXPECT_NEAR(glm::dot(arm, glm::normalize(test::derivativeAt(path, v, 1))), 0, 2 * tolerance);
    }
    expectSolid(Model(tube), pi / 4 * arcLength(path).value, 0, 4 * tolerance);
  }
}

TEST(Construction, SweepsTwistTaperAndRefuseCorners) {
  const Curve line = Curve::bezier({Vec3(0), {0, 0, 1}, {0, 0, 6}});
  const Surface blade = sweep(Curve::bezier({Vec3(0), {1, 0, 0}}), line, {.twist = 360, .endScale = 3});
  for (const double v : stepsOver({0, 1}, 40)) {
    const double z = line.pointAt(v).z;
    EXPECT_THAT(blade.pointAt(1, v),
                isNear({(1 + z / 3) * std::cos(pi * z / 3), (1 + z / 3) * std::sin(pi * z / 3), z}, 1e-4));
  }
  const Curve elbow = join(makeCircle(3, {}, {0, 90}), Curve::bezier({{0, 3, 0}, {-2, 3, 0}}));
  expectSolid(capped(std::vector{sweep(makeCircle(1, {{3, 0, 0}, {0, 1, 0}}), elbow)}), pi * (1.5 * pi + 2),
              2, 1e-3);
  test::expectRefusal(
      [&] {
        sweep(makeCircle(1), join(line, Curve::bezier({{0, 0, 6}, {1, 0, 6}})));
      },
      "a corner at the parameter 1");
}

TEST(OutwardIfTube, TurnsOnlyATubeThatFacesInward) {
  const Surface outward = makeCylinder(1, 2);
  EXPECT_EQ(outwardIfTube(outward), outward);
  const Surface turned = outwardIfTube(reversed(outward, Direction::U));
  Samples<double> samples;
  makeReferenceEvaluator()->evaluate(turned, std::array{Vec2(1, 0.5)}, samples, {.normals = true});
  EXPECT_NEAR(glm::dot(samples.normal(0), samples.point(0)), 1, 1e-12);
  const Surface half = reversed(restrictTo(outward, Direction::U, {0, 3}), Direction::U);
  EXPECT_EQ(outwardIfTube(half), half);
}

}  // namespace
}  // namespace carreau
