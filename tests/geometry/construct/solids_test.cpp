// Profiles, sections and outlines that could make nonsense, and the faces that come of lines and circles.
#include "tests/geometry/construct/solid_checks.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>
#include <carreau/fit.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numbers>
#include <set>

namespace carreau {
namespace {

using std::numbers::pi;
using test::expectSolid;

Curve polygonOf(std::vector<Vec3> corners) {
  return makeClosedCurve(1, corners);
}

Curve rectangleAt(Vec2 low, Vec2 high, double z = 0) {
  return polygonOf({{low, z}, {high.x, low.y, z}, {high, z}, {low.x, high.y, z}});
}

Curve turnedAboutZ(const Curve& curve, double degrees) {
  return transformed(curve, glm::rotate(Mat4(1), glm::radians(degrees), {0, 0, 1}));
}

std::vector<SurfaceKind> kindsOf(const Model& model) {
  std::vector<SurfaceKind> kinds;
  for (const Face& face : model.parts()[0].faces) kinds.push_back(face.shape.kind);
  return kinds;
}

TEST(Revolution, KeepsTheLargerSideOfTheAxis) {
  for (const double side : {1.0, -1.0}) {
    const Curve across = polygonOf({{-side, 0, 0}, {3 * side, 0, 0}, {3 * side, 0, 2}, {-side, 0, 2}});
    test::expectRefusal([&] { revolve(across, {}); }, "crosses the axis by 1");
    const AxisCut cut = cutAtAxis(across, {});
    ASSERT_EQ(cut.pieces.size(), 1);
    expectSolid(Model(revolve(cut.pieces[0], {})), 18 * pi, 2);
  }
  const Curve ring = makeCircle(2, {Vec3(0), {0, 1, 0}});
  expectSolid(Model(revolve(cutAtAxis(ring, {}).pieces.at(0), {})), 32 * pi / 3, 2);
  EXPECT_NEAR(measure(Model(revolve(ring, {}, 180))).area.value, 16 * pi, 1e-6);
}

TEST(Revolution, MakesNoFaceOfAnEdgeOnTheAxis) {
  std::vector<Vec3> corners{{0, 0, 0}, {2, 0, 0}, {2, 0, 3}, {0, 0, 3}};
  for (int start = 0; start < 4; ++start) {
    std::ranges::rotate(corners, corners.begin() + 1);
    const Model can = withAnalyticFaces(Model(revolve(polygonOf(corners), {})));
    EXPECT_THAT(kindsOf(can),
                testing::ElementsAre(SurfaceKind::Plane, SurfaceKind::Cylinder, SurfaceKind::Plane));
    expectSolid(can, 12 * pi, 2);
  }
}

TEST(Loft, LinesUpCircles) {
  const Curve top = makeCircle(1, {{0, 0, 3}});
  for (const double degrees : {0, 17, 90, 180})
    for (const Curve& section : {top, reversed(top)}) {
      const Model cone = withAnalyticFaces(
          capped(std::array{loft(std::array{makeCircle(2), turnedAboutZ(section, degrees)})}));
      expectSolid(cone, 7 * pi, 2);
      EXPECT_EQ(kindsOf(cone).front(), SurfaceKind::Cone);
    }
  expectSolid(capped(std::array{ruled(makeCircle(2), reversed(top))}), 7 * pi, 2);
  // A quarter turn that is kept makes a hyperboloid, with a third less in it than the cylinder.
  const std::array twisted{makeCircle(1), turnedAboutZ(top, 90)};
  expectSolid(capped(std::array{loft(twisted, {.align = false})}), 2 * pi, 2);
}

TEST(Loft, PutsCornerAgainstCorner) {
  const auto section = [](std::vector<Vec3> corners) {
    return interpolate(corners, {.method = Interpolation::Periodic, .keepCorners = true});
  };
  std::vector<Vec3> upper{{-1, -1, 3}, {0, -1, 3}, {1, -1, 3}, {1, 1, 3}, {-1, 1, 3}};
  for (int variant = 0; variant < 10; ++variant) {
    std::ranges::rotate(upper, upper.begin() + 1);
    if (variant == 5) std::ranges::reverse(upper);
    const std::array sections{section({{-4, -1, 0}, {4, -1, 0}, {4, 1, 0}, {-4, 1, 0}}), section(upper)};
    const Model wedge = withAnalyticFaces(capped(std::array{loft(sections)}));
    EXPECT_EQ(kindsOf(wedge), std::vector(6, SurfaceKind::Plane));
    expectSolid(wedge, 30, 2);
  }
}

TEST(Loft, KeepsTheTwistOfAHelicalGear) {
  constexpr int kTeeth = 20;
  std::vector<Vec3> outline;
  for (int i = 0; i < 4 * kTeeth; ++i) {
    const double angle = 2 * pi * i / (4 * kTeeth);
    outline.push_back((i % 4 < 2 ? 22.0 : 18.0) * Vec3(std::cos(angle), std::sin(angle), 0));
  }
  const auto raised = [](const Curve& curve, double degrees) {
    return transformed(turnedAboutZ(curve, degrees), glm::translate(Mat4(1), {0, 0, 9}));
  };
  const auto areaOf = [](const Surface& surface) { return measure(Model(surface)).area.value; };
  for (const Curve& gear : {polygonOf(outline), makeClosedCurve(3, outline)})
    for (const double degrees : {-12, 5, 30})
      EXPECT_NEAR(areaOf(loft(std::array{gear, raised(gear, degrees)})),
                  areaOf(ruled(gear, raised(gear, degrees))), 1e-7);
  const Curve gear = polygonOf(outline);
  std::ranges::rotate(outline, outline.begin() + 33);
  EXPECT_NEAR(areaOf(loft(std::array{gear, raised(polygonOf(outline), 5)})),
              areaOf(ruled(gear, raised(gear, 5))), 1e-7);
}

TEST(Loft, PairsTheCornersOfABluntEdge) {
  const Curve nose = Curve::bezier({{1, 0.001, 0}, {-0.3, 0.3, 0}, {-0.3, -0.3, 0}, {1, -0.001, 0}});
  const Curve root = join(nose, Curve(KnotVector(1, {0, 0, 0.001, 0.001}), {{1, -0.001, 0}, {1, 0.001, 0}}));
  for (const double degrees : {-3, 3}) {
    const Curve tip = transformed(turnedAboutZ(root, degrees), glm::translate(Mat4(1), {0, 0, 4}));
    const Surface wing = loft(std::array{root, tip});
    EXPECT_NEAR(measure(Model(wing)).area.value, measure(Model(ruled(root, tip))).area.value, 1e-9);
  }
}

TEST(Loft, LinesUpSmoothOpenAndTurningSections) {
  const std::vector<Vec3> net{{3, 0, 0}, {2, 2, 0}, {-1, 1, 0}, {-2, 0, 0}, {-1, -2, 0}, {1, -1, 0}};
  std::vector<Vec3> other = net;
  std::ranges::rotate(other, other.begin() + 2);
  std::ranges::reverse(other);
  for (Vec3& point : other) point.z = 2;
  const double volume =
      measure(capped(std::array{extrude(makeClosedCurve(3, net), {0, 0, 2})})).volume->value;
  expectSolid(capped(std::array{loft(std::array{makeClosedCurve(3, net), makeClosedCurve(3, other)})}),
              volume, 2, 1e-8);

  const Surface sheet =
      loft(std::array{Curve::bezier({{0, 0, 0}, {2, 0, 0}}), Curve::bezier({{2, 3, 0}, {0, 3, 0}})});
  EXPECT_NEAR(measure(Model(sheet)).area.value, 6, 1e-12);

  for (const int count : {3, 4, 12}) {
    std::vector<Curve> rings;
    std::vector<Curve> mixed;
    for (int i = 0; i < count; ++i) {
      rings.push_back(turnedAboutZ(makeCircle(1, {{5, 0, 0}, {0, 1, 0}}), 360.0 * i / count));
      mixed.push_back(i % 2 == 1 ? reversed(rings.back()) : rings.back());
    }
    expectSolid(Model(loft(mixed, true)), measure(Model(loft(rings, {true, false}))).volume->value, 0);
  }
}

TEST(Sweep, KeepsAThreadFacingItsAxisInTheFrenetFrame) {
  for (const double pitch : {4.0, -4.0}) {
    const Curve helix = makeHelix(5, pitch, 2.3);
    const Curve tooth = Curve::bezier({{5, 0, 0}, {6, 0, 1}});
    const Surface thread = sweep(tooth, helix, {.frame = SweepFrame::Frenet});
    for (const double turns : test::stepsOver(helix.domain(), 57)) {
      const double angle = std::copysign(2 * pi * turns, pitch);
      const Vec3 outward(std::cos(angle), std::sin(angle), 0);
      EXPECT_THAT(helix.pointAt(turns), test::isNear(5.0 * outward + Vec3(0, 0, 4 * turns), 5e-6));
      EXPECT_THAT(thread.pointAt(1, turns), test::isNear(6.0 * outward + Vec3(0, 0, 1 + 4 * turns), 3e-4));
    }
    EXPECT_GT(glm::distance(sweep(tooth, helix).points().back(), thread.points().back()), 1);
  }
  for (const Curve& path :
       {Curve::bezier({{0, 0, 0}, {0, 0, 1}}), Curve::bezier({{0, 0, 0}, {1, 0, 1}, {-2, 0, 3}, {0, 0, 4}})})
    test::expectRefusal([&] { sweep(makeCircle(0.1), path, {.frame = SweepFrame::Frenet}); },
                        "no Frenet frame");
}

TEST(AnalyticFaces, ComeOfLinesAndCircles) {
  using enum SurfaceKind;
  const Model box = makeBox({1, 2, 3}, {5, 5, 5});
  EXPECT_EQ(kindsOf(box), std::vector(6, Plane));
  expectSolid(box, 6, 2);
  EXPECT_THAT(boundingBox(box).max, test::isNear({6, 7, 8}, 1e-14));

  const Curve bend = join(Curve::bezier({{4, -3, 0}, {4, 0, 0}}), makeCircle(4, {}, {0, 135}));
  const Model pipe =
      withAnalyticFaces(capped(std::array{sweep(makeCircle(1, {{4, -3, 0}, {0, 1, 0}}), bend)}));
  EXPECT_THAT(kindsOf(pipe), testing::ElementsAre(Cylinder, Torus, Plane, Plane));
  expectSolid(pipe, pi * (3 + 3 * pi), 2);

  const Curve dome = join(Curve::bezier({{1, 0, -2}, {2, 0, -1}}),
                          join(Curve::bezier({{2, 0, -1}, {2, 0, 0}}),
                               makeConic({2, 0, 0}, {2, 0, 2}, {0, 0, 2}, std::sqrt(0.5))));
  const Model bullet = withAnalyticFaces(capped(std::array{revolve(dome, {})}));
  EXPECT_THAT(kindsOf(bullet), testing::ElementsAre(Cone, Cylinder, Sphere, Plane));
  expectSolid(bullet, pi * (7.0 / 3 + 4 + 16.0 / 3), 2);
  EXPECT_EQ(kindsOf(withAnalyticFaces(Model(extrude(makeEllipse({2, 1}), {0, 0, 1})))), std::vector{Spline});
}

TEST(Prism, UnitesOutlinesThatCrossOrTouch) {
  const auto expectPrism = [](const std::vector<Curve>& outlines, double area, long eulerNumber) {
    for (const Vec3& offset : {Vec3(0, 0, 2), Vec3(1, 0, -2)})
      expectSolid(makePrism(outlines, offset), 2 * area, eulerNumber, 1e-9);
  };
  const double lens = 2 * pi / 3 - std::sqrt(3) / 2;
  const Curve disc = makeCircle(1);
  const Curve beside = reversed(makeCircle(1, {{1, 0, 0}}));
  expectPrism({disc, beside}, 2 * pi - lens, 2);
  expectPrism({disc, beside, makeCircle(0.25, {{0.5, 0, 0}})}, 2 * pi - lens - pi / 16, 0);
  expectPrism({Curve::bezier({{0, -2, 0}, {0, -1, 0}}), makeCircle(2, {}, {-90, 90}),
               Curve::bezier({{0, -1, 0}, {-3, 0, 0}, {0, 2, 0}})},
              2 * pi + 3, 2);
  expectPrism({disc, disc}, pi, 2);
  expectPrism({rectangleAt({-3, -3}, {3, 3}), disc, beside}, 36 - 2 * pi + lens, 0);
  expectPrism({rectangleAt({0, 0}, {2, 2}), rectangleAt({2, 1}, {3, 4})}, 7, 2);
  expectPrism({rectangleAt({0, 0}, {1, 1}), rectangleAt({1, 1}, {2, 2})}, 2, 4);
  expectPrism({polygonOf({{0, 0, 0}, {2, 2, 0}, {2, 0, 0}, {0, 2, 0}})}, 2, 4);
  // A frame with a bar across it, and an island in one of the two holes.
  expectPrism({rectangleAt({0, 0}, {9, 5}), rectangleAt({1, 1}, {8, 4}), rectangleAt({4, -1}, {5, 6}),
               makeCircle(1, {{2.5, 2.5, 0}})},
              45 - 21 + 3 + 2 + pi, 0);
  test::expectRefusal([&] { makePrism(std::array{disc}, {1, 0, 0}); }, "lies in the plane");
}

TEST(Prism, HasTheAreaThatCellsOfAGridCount) {
  constexpr int kSide = 7;
  for (unsigned seed = 0; seed < 40; ++seed) {
    test::RandomSplines random(seed);
    std::vector<Curve> outlines;
    std::set<std::pair<int, int>> covered;
    // All are as large, so none lies inside another.
    for (int i = 0; i < 9; ++i) {
      const glm::ivec2 low(random.integer(0, kSide), random.integer(0, kSide));
      const glm::ivec2 size = random.integer(0, 1) == 0 ? glm::ivec2(4, 1) : glm::ivec2(1, 4);
      outlines.push_back(turnedAboutZ(rectangleAt(low, low + size), 13.0 * seed));
      for (int cell = 0; cell < 4; ++cell) covered.emplace(low.x + cell % size.x, low.y + cell % size.y);
    }
    const Model prism = makePrism(outlines, {0, 0, 1});
    EXPECT_NEAR(measure(prism).volume.value_or(Estimate{}).value, covered.size(), 1e-9) << seed;
    const Mesh mesh = meshModel(prism, *makeCpuEvaluator());
    EXPECT_THAT(describeFailures(prism, mesh), testing::IsEmpty()) << seed;
    EXPECT_EQ(mesh.openEdges, 0) << seed;
  }
}

}  // namespace
}  // namespace carreau
