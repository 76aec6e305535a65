#include "tests/support/shapes.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numbers>

namespace carreau {
namespace {

using std::numbers::pi;
using test::isNear;

/// Right to 1e-12, with an error estimate that covers the true error and is itself small.
void expectEstimate(const std::optional<Estimate>& found, double exact) {
  ASSERT_TRUE(found);
  EXPECT_NEAR(found->value, exact, 1e-12 * exact);
  EXPECT_LE(std::abs(found->value - exact), found->error);
  EXPECT_LE(found->error, 1e-8 * exact);
}

TEST(Measure, SphereAndTorusHaveTheirClosedForms) {
  for (const double r : {1e-3, 2.5, 4e3}) {
    const Vec3 center = r * Vec3(30, -20, 10);
    const Measures ball = measure(Model(test::sphere(r, center)));
    expectEstimate(ball.area, 4 * pi * r * r);
    expectEstimate(ball.volume, 4 * pi * r * r * r / 3);
    EXPECT_THAT(ball.centroid, isNear(center, 1e-12 * r));
    const Measures ring = measure(Model(test::torus(3 * r, r)));
    expectEstimate(ring.area, 12 * pi * pi * r * r);
    expectEstimate(ring.volume, 6 * pi * pi * r * r * r);
  }
}

TEST(Measure, AnOpenSurfaceHasNoVolume) {
  const Measures dome = measure(Model(restrictTo(test::sphere(2), Direction::V, {1, 2})));
  expectEstimate(dome.area, 8 * pi);
  EXPECT_FALSE(dome.volume);
  EXPECT_EQ(dome.openEdges, 1);
  const Measures mixed =
      measure(Model({Part{.faces = {{test::cube().front()}}}, Part{.faces = {{test::sphere(3)}}}}));
  EXPECT_FALSE(mixed.volume);
  expectEstimate(mixed.closedVolume, 36 * pi);
  EXPECT_EQ(dome.centroidDimension, 2);
  EXPECT_THAT(dome.centroid, isNear({0, 0, 1}, 1e-12));
}

TEST(Measure, TrimsCountWhateverTheirDirectionAndTheKnotsThatTheyCross) {
  // A sheet that is folded along u = 1 and v = 1 keeps the areas of its parameters.
  std::vector<Vec3> net;
  for (const double y : {0.0, 1.0, 3.0})
    for (const Vec2 xz : {Vec2(0, 0), {1, 0}, {1, 1}}) net.emplace_back(xz.x, y, xz.y);
  const KnotVector knots(1, {0, 0, 1, 2, 2});
  const Curve outer = test::circle(0.9, {1.05, 1, 0});
  const Curve hole = test::circle(0.3, {0.9, 1, 0});
  for (const bool backward : {false, true}) {
    const Face face{{knots, knots, net}, {{{hole, {}, backward}}, {{outer, {}, !backward}}}};
    expectEstimate(measure(Model({Part{.faces = {face}}}, {})).area, 1.5 * pi * (0.81 - 0.09));
  }
}

TEST(Measure, InstancesAddUpUnderAnyAffineMap) {
  const Part cube = test::modelOf(test::cube()).parts().front();
  const Mat4 mirror = glm::scale(glm::translate(Mat4(1), {9, 0, 0}), Vec3(-2));
  const Measures two = measure(Model({cube}, {{.part = 0}, {.part = 0, .parentFromLocal = mirror}}));
  expectEstimate(two.area, 24 + 96);
  expectEstimate(two.volume, 8 + 64);
  EXPECT_THAT(two.centroid, isNear({8, 0, 0}, 1e-13));
  const Measures box = measure(transformed(Model({cube}, {}), glm::scale(Mat4(1), {1, 2, 3})));
  expectEstimate(box.area, 88);
  expectEstimate(box.volume, 48);

  const Measures inverted = measure(Model(reversed(test::sphere(1), Direction::U)));
  expectEstimate(inverted.volume, 4 * pi / 3);
  EXPECT_EQ(inverted.insideOutParts, 1);
  EXPECT_EQ(measure(Model(test::torus(3, 1)), {.threads = 1}).area.value,
            measure(Model(test::torus(3, 1))).area.value);
}

TEST(Measure, LengthsOfACircleAParabolaAndACusp) {
  expectEstimate(arcLength(test::circle(3)), 6 * pi);
  expectEstimate(arcLength(Curve::bezier({{0, 0, 0}, {0.5, 0, 0}, {1, 1, 0}})),
                 std::sqrt(5) / 2 + std::asinh(2) / 4);
  // (t^2, t^3) for t from -1 to 2.
  expectEstimate(arcLength(Curve::bezier({{1, -1, 0}, {-1, 2, 0}, {0, -4, 0}, {4, 8, 0}})),
                 (std::pow(13, 1.5) + std::pow(40, 1.5) - 16) / 27);
  EXPECT_THAT(measure(Model(makeCircle(1, {}, {0, 180}))).centroid, isNear({0, 2 / pi, 0}, 1e-13));
}

TEST(Measure, EqualLengthsOnACircleAreEqualAngles) {
  const Curve circle = test::circle(2);
  const std::vector<double> parameters = equalLengthParameters(circle, 101);
  ASSERT_EQ(parameters.size(), 101);
  for (int i = 0; i <= 100; ++i)
    EXPECT_THAT(circle.pointAt(parameters[i]),
                isNear(2.0 * Vec3(std::cos(pi * i / 50), std::sin(pi * i / 50), 0), 1e-12));
  const Curve resting = Curve::bezier({Vec3(0), Vec3(0), Vec3(0), {4, 0, 0}});
  EXPECT_NEAR(resting.pointAt(equalLengthParameters(resting, 5)[1]).x, 1, 1e-12);
}

TEST(Curvature, HasItsClosedFormsOnSphereTorusAndSaddle) {
  for (const double v : test::stepsOver({0, 2}, 8)) {
    const SurfaceCurvature k = curvatureAt(test::sphere(4), 0.7, v).value();
    const double error = v == 0 || v == 2 ? 1e-6 : 1e-14;
    EXPECT_NEAR(k.gaussian, 1.0 / 16, error);
    EXPECT_NEAR(k.mean, 0.25, error);
    const Surface ring = test::torus(3, 1);
    const Vec3 point = ring.pointAt(1.3, 2 * v);
    const SurfaceCurvature t = curvatureAt(ring, 1.3, 2 * v).value();
    EXPECT_NEAR(t.max, 1, 1e-13);
    EXPECT_NEAR(t.min, 1 - 3 / std::hypot(point.x, point.y), 1e-13);
    EXPECT_NEAR(std::abs(glm::dot(t.minDirection, glm::normalize(Vec3(-point.y, point.x, 0)))), 1, 1e-13);
  }
  // z = xy, with parameters that are not square to each other at this point.
  const Surface saddle = makeBilinear({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1});
  EXPECT_NEAR(curvatureAt(saddle, 1, 1)->gaussian, -1.0 / 9, 1e-15);
  EXPECT_NEAR(curvatureAt(saddle, 1, 1)->mean, std::pow(3, -1.5), 1e-15);
  EXPECT_FALSE(curvatureAt(makeBilinear(Vec3(0), Vec3(1), Vec3(0), Vec3(1)), 0.5, 0.5));
  EXPECT_THAT(curvatureAt(test::circle(2), 0.3).value(), isNear(-test::circle(2).pointAt(0.3) / 4.0, 1e-14));
}

}  // namespace
}  // namespace carreau
