#include "tests/geometry/io/iges/iges_test.hpp"

#include <carreau/edit.hpp>

namespace carreau::test {
namespace {

class IgesGeometry : public IgesTest {
protected:
  /// A half circle from the south pole to the north, turned about z. Its parameter runs from 3 pi / 2 to 5 pi
  /// / 2.
  int ball(double radius, double turn = 2 * pi) {
    const int meridian = iges.arc(Vec3(0), radius, -pi / 2, pi / 2, iges.matrix(upright(0)));
    return iges.add(120, {to(iges.line(Vec3(0), {0, 0, 1})), to(meridian), 0, turn});
  }
  /// Takes the plane z = 0 to the half plane at this angle about z.
  static Mat4 upright(double angle) {
    return glm::rotate(glm::rotate(Mat4(1), angle, {0, 0, 1}), pi / 2, {1, 0, 0});
  }
  int parameterBox(Vec2 low, Vec2 high, bool clockwise = false) {
    std::vector<Vec3> corners{{low, 0}, {high.x, low.y, 0}, {high, 0}, {low.x, high.y, 0}};
    if (clockwise) std::ranges::reverse(corners);
    return iges.polygon(corners);
  }
  void expectOneFace(double area, SurfaceKind kind, double accuracy = 1e-9) {
    const Model model = read();
    ASSERT_EQ(model.objects().size(), 1U);
    EXPECT_NEAR(areaOf(model), area, accuracy * area);
    EXPECT_EQ(model.parts()[0].faces[0].shape.kind, kind);
    iges = {};
  }
};

TEST_F(IgesGeometry, CurvesHaveTheirLengthsAndShapes) {
  iges.arc({1, 2, 3}, 2, 1.5 * pi, 0.25 * pi);
  iges.arc(Vec3(0), 3, 1, 1);
  iges.add(106, {1, 3, 5, 0, 0, 3, 0, 3, 4}, {.form = 63});
  iges.add(106, {2, 3, 0, 0, 0, 0, 0, 2, 0, 0, 2}, {.form = 12});
  // x = s + s^3 on two units of s.
  iges.add(112, {3, 1, 3, 1, 1, 3, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0});
  iges.spline(circle(5));
  const Model model = read();
  const std::array lengths{1.5 * pi, 6 * pi, 12.0, 2.0, 10.0, 10 * pi};
  const std::array kinds{CurveKind::Circle, CurveKind::Circle, CurveKind::Spline,
                         CurveKind::Line,   CurveKind::Line,   CurveKind::Circle};
  ASSERT_EQ(model.parts()[0].wires.size(), lengths.size());
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    EXPECT_NEAR(arcLength(model.parts()[0].wires[i].curve).value, lengths[i], 1e-9) << i;
    EXPECT_EQ(model.parts()[0].wires[i].shape.kind, kinds[i]) << i;
  }
}

TEST_F(IgesGeometry, ConicsLieOnTheirEquationsBetweenTheirEnds) {
  // A turned and shifted ellipse, a hyperbola's lower branch, and two parabolas.
  for (const IgesText::Numbers& n : {IgesText::Numbers{1, 1, 1, -2, -1, -2, 7, 0, 2, 2, 1},
                                     {-1, 0, 1, 0, 0, -9, 7, 4, -5, -4, -5},
                                     {1, 0, 0, -2, -1, 0, 7, 3, 3, -1, 3},
                                     {0, 0, 1, 4, 0, 0, 7, -1, 2, -4, -4}}) {
    iges = {};
    iges.add(104, n);
    const Curve curve = read().parts()[0].wires.at(0).curve;
    EXPECT_LE(glm::distance(curve.pointAt(curve.domain().min), Vec3(n[7], n[8], 7)), 1e-12);
    EXPECT_LE(glm::distance(curve.pointAt(curve.domain().max), Vec3(n[9], n[10], 7)), 1e-12);
    for (const double fraction : {0.2, 0.5, 0.9}) {
      const Vec3 p = curve.pointAt(curve.domain().at(fraction));
      EXPECT_NEAR(n[0] * p.x * p.x + n[1] * p.x * p.y + n[2] * p.y * p.y + n[3] * p.x + n[4] * p.y + n[5], 0,
                  1e-12);
    }
  }
}

TEST_F(IgesGeometry, SweptSurfacesHaveTheirAreasAndShapes) {
  const auto axis = [&] { return to(iges.line(Vec3(0), {0, 0, 1})); };
  ball(2);
  expectOneFace(16 * pi, SurfaceKind::Sphere);
  iges.add(120, {axis(), to(iges.line({1, 0, 0}, {4, 0, 4})), 1, 1 + pi});
  expectOneFace(12.5 * pi, SurfaceKind::Cone);
  iges.add(120, {axis(), to(iges.arc({5, 0, 0}, 1, 0, 0, iges.matrix(upright(0)))), 0, 6.28319});
  expectOneFace(20 * pi * pi, SurfaceKind::Torus);
  iges.add(122, {to(iges.arc(Vec3(0), 2, 0, pi / 2)), 2, 0, 3});
  expectOneFace(3 * pi, SurfaceKind::Cylinder);
  iges.add(122, {to(iges.list(102, {iges.line(Vec3(0), {2, 0, 0}), iges.arc({2, 1, 0}, 1, -pi / 2, pi / 2)})),
                 0, 0, 3});
  expectOneFace(6 + 3 * pi, SurfaceKind::Spline);
  iges.add(140, {1, 1, 0, 0.5, to(iges.add(122, {to(iges.arc(Vec3(0), 2, 0, pi / 2)), 2, 0, 3}))});
  expectOneFace(3.75 * pi, SurfaceKind::Cylinder, 1e-7);
}

TEST_F(IgesGeometry, RuledSurfacesJoinEqualLengthsOrParameters) {
  iges.add(118, {to(iges.arc(Vec3(0), 4, 0, pi)), to(iges.arc({0, 0, 4}, 1, 0, pi)), 0, 0});
  expectOneFace(12.5 * pi, SurfaceKind::Cone);
  iges.add(118, {to(iges.line(Vec3(0), {4, 0, 0})), to(iges.line({4, 3, 0}, {0, 3, 0})), 1, 0});
  expectOneFace(12, SurfaceKind::Plane);
  // The second rail is at x = 2 t + 2 t^2.
  for (const int form : {0, 1}) {
    iges = {};
    iges.add(118,
             {to(iges.line(Vec3(0), {4, 0, 0})),
              to(iges.spline(Curve::bezier({{0, 3, 0}, {1, 3, 0}, {4, 3, 0}}))), 0, 0},
             {.form = form});
    EXPECT_NEAR(read().parts()[0].faces.at(0).surface.pointAt(0.5, 1).x, form == 0 ? 2 : 1.5, 1e-7);
  }
}

TEST_F(IgesGeometry, AParametricSplineSurfaceIsItsPolynomials) {
  // Two patches along u, each 2 x 3, of x = u, y = v and z = u^2 v.
  IgesText::Numbers numbers{3, 1, 2, 1, 0, 2, 4, 0, 3};
  for (const double u : {0.0, 2.0}) {
    IgesText::Numbers patch(96);
    patch[0] = u;
    patch[1] = patch[16 + 4] = patch[32 + 6] = 1;
    patch[32 + 4] = u * u;
    patch[32 + 5] = 2 * u;
    numbers.insert(numbers.end(), patch.begin(), patch.end());
  }
  iges.add(114, numbers);
  EXPECT_LE(glm::distance(read().parts()[0].faces.at(0).surface.pointAt(3, 2), Vec3(3, 2, 18)), 1e-12);
}

TEST_F(IgesGeometry, LoopsMayBeInSpaceOrInParametersOrTheBorder) {
  const Surface sheet = rectangle(10, 10);
  const auto hole = [&](bool inParameters, bool inSpace) {
    return std::pair(inParameters ? iges.arc({0.5, 0.5, 0}, 0.1, 0, 0) : 0,
                     inSpace ? iges.arc({5, 5, 0}, 1, 0, 0) : 0);
  };
  for (const auto& [inParameters, inSpace] : {std::pair(true, false), {false, true}, {true, true}}) {
    iges.trimmed(iges.spline(sheet), {hole(inParameters, inSpace)}, true);
    expectOneFace(100 - pi, SurfaceKind::Plane);
    iges.trimmed(iges.spline(sheet), {hole(inParameters, inSpace)});
    expectOneFace(pi, SurfaceKind::Plane);
  }
  // A boundary, whose second curve runs backward.
  const double surface = iges.spline(sheet);
  const double boundary = iges.add(141, {0, 1, surface, 2, to(iges.arc({5, 5, 0}, 2, 0, pi)), 1, 0,
                                         to(iges.line({7, 5, 0}, {3, 5, 0})), 2, 0});
  iges.add(143, {0, surface, 1, boundary});
  expectOneFace(2 * pi, SurfaceKind::Plane);
  const auto disc = [&](double radius, int form) {
    return to(iges.add(108, {0, 0, 1, 0, to(iges.arc(Vec3(0), radius, 0, 0)), 0, 0, 0, 0}, {.form = form}));
  };
  iges.add(402, {1, 1, disc(3, 1), disc(1, -1)}, {.form = 9});
  expectOneFace(8 * pi, SurfaceKind::Plane);
}

TEST_F(IgesGeometry, ParametersOnSweptSurfacesAreTheFilesAngles) {
  // From the equator to 30 degrees north, and one radian wide, with the arc's angle counted from either
  // start.
  for (const double equator : {0.0, 2 * pi}) {
    iges.trimmed(ball(2), {{parameterBox({equator, 0.3}, {equator + pi / 6, 1.3}), 0}});
    expectOneFace(2, SurfaceKind::Sphere);
  }
  // A triangle on the unrolled wall.
  iges.trimmed(iges.add(122, {to(iges.arc(Vec3(0), 2, 0, pi)), 2, 0, 3}),
               {{iges.polygon({{0, 0, 0}, {0.7, 0, 0}, {0, 1, 0}}), 0}});
  expectOneFace(2.1 * pi, SurfaceKind::Cylinder, 1e-8);
  const double origin = iges.add(116, {0, 0, 0});
  iges.trimmed(
      iges.add(192, {origin, to(iges.add(123, {0, 0, 1})), 2, to(iges.add(123, {1, 0, 0}))}, {.form = 1}),
      {{parameterBox({10, 0}, {100, 3}), 0}});
  expectOneFace(3 * pi, SurfaceKind::Cylinder);
}

TEST_F(IgesGeometry, TheParametersTellWhichSideOfALoopThroughThePolesIsMeant) {
  // A quarter of the ball, whichever way each form of its loop runs.
  for (const int variant : {0, 1, 2, 3}) {
    const bool inSpaceBackward = variant % 2 == 1;
    const int up = iges.arc(Vec3(0), 1, -pi / 2, pi / 2, iges.matrix(upright(inSpaceBackward ? pi / 2 : 0)));
    const int down =
        iges.arc(Vec3(0), 1, pi / 2, -pi / 2, iges.matrix(upright(pi + (inSpaceBackward ? 0 : pi / 2))));
    iges.trimmed(ball(1), {{parameterBox({1.5 * pi, 0}, {2.5 * pi, pi / 2}, variant >= 2),
                            iges.list(102, {up, down})}});
    expectOneFace(pi, SurfaceKind::Sphere);
  }
}

TEST_F(IgesGeometry, AnOuterLoopEnclosesItsFaceWhicheverWayItRuns) {
  for (const double side : {1.0, -1.0}) {
    const Mat4 onFlank = glm::translate(glm::rotate(Mat4(1), side * pi / 2, {0, 1, 0}), {0, 0, 4 * side});
    iges.trimmed(ball(5), {{0, iges.arc(Vec3(0), 3, 0, 0, iges.matrix(onFlank))}});
    expectOneFace(10 * pi, SurfaceKind::Sphere, 1e-6);
  }
}

TEST_F(IgesGeometry, ALoopInParametersMayCrossTheSeamAndElseSaysThatItIsCutOff) {
  const auto axis = [&] { return to(iges.line(Vec3(0), {0, 0, 1})); };
  iges.trimmed(iges.add(120, {axis(), to(iges.line({2, 0, 0}, {2, 0, 2})), 0, 2 * pi}),
               {{parameterBox({0, -1}, {1, 1}), 0}});
  expectOneFace(8, SurfaceKind::Cylinder);
  iges.trimmed(iges.add(120, {axis(), to(iges.arc({5, 0, 0}, 1, 0, 0, iges.matrix(upright(0)))), 0, 2 * pi}),
               {{parameterBox({-pi / 2, 0}, {pi / 2, 1}), 0}});
  expectOneFace(5 * pi + 2, SurfaceKind::Torus);
  iges.trimmed(iges.spline(rectangle(1, 1)), {{parameterBox({0, 0}, {2, 1}), 0}});
  EXPECT_THAT(result().warnings, ElementsAre(HasSubstr("a loop leaves its range of parameters")));
}

TEST_F(IgesGeometry, AHoleInAClosedSurfaceIsCutOutWhereverItLiesAndRuns) {
  for (const double turn : {0.0, 2.0})
    for (const double side : {1.0, -1.0})
      for (const bool analytic : {false, true}) {
        const Mat4 onFlank = glm::translate(
            glm::rotate(glm::rotate(Mat4(1), turn, {0, 0, 1}), side * pi / 2, {0, 1, 0}), {0, 0, 4 * side});
        iges.trimmed(analytic ? iges.add(196, {to(iges.add(116, {0, 0, 0})), 5}) : ball(5),
                     {{0, iges.arc(Vec3(0), 3, 0, 0, iges.matrix(onFlank))}}, true);
        expectOneFace(90 * pi, SurfaceKind::Sphere, 1e-6);
      }
}

TEST_F(IgesGeometry, MatricesChainAndKeepCirclesThoughTheyAreRounded) {
  const int shift = iges.matrix(glm::translate(Mat4(1), {0, 0, 7}));
  iges.arc(
      {1, 0, 0}, 1, 0, 0,
      iges.add(124, {0.707107, -0.707107, 0, 10, 0.707107, 0.707107, 0, 0, 0, 0, 1, 0}, {.matrix = shift}));
  const CurveShape shape = read().parts()[0].wires.at(0).shape;
  EXPECT_NEAR(shape.radius, 1, 1e-14);
  EXPECT_LE(glm::distance(shape.origin, Vec3(10 + std::sqrt(0.5), std::sqrt(0.5), 7)), 1e-14);
}

TEST_F(IgesGeometry, ASolidsLoopsMayRunAboutItsSurfacesOrAboutItsOuterSide) {
  // A ball of radius 2 that is cut at its equator, whose lower half is a spline with its normal inward.
  for (const bool aboutOuterSide : {false, true}) {
    iges = {};
    const double vertices = iges.add(502, {1, 2, 0, 0}, {.form = 1});
    const double edges =
        iges.add(504, {1, to(iges.arc(Vec3(0), 2, 0, 0)), vertices, 1, vertices, 1}, {.form = 1});
    const auto face = [&](int surface, bool counterClockwise) {
      return to(iges.add(510,
                         {to(surface), 1, 1,
                          to(iges.add(508, {1, 0, edges, 1, counterClockwise ? 1.0 : 0.0, 0}, {.form = 1}))},
                         {.form = 1}));
    };
    const double upper = face(iges.add(196, {to(iges.add(116, {0, 0, 0})), 2}), true);
    const double lower = face(iges.spline(reversed(sphere(2), Direction::U)), !aboutOuterSide);
    iges.add(186, {to(iges.add(514, {2, upper, 1, lower, 0}, {.form = 1})), 1, 0}, {.label = "ball"});
    const Model model = read();
    EXPECT_NEAR(volumeOf(model), 32 * pi / 3, 1e-8);
    EXPECT_EQ(model.parts()[0].name, "ball");
    expectSolid(model, 32 * pi / 3, 2);
  }
}

TEST_F(IgesGeometry, AnOffsetCurveIsNamedAsUnknown) {
  iges.spline(rectangle(1, 1));
  iges.add(130, {to(iges.line(Vec3(0), {1, 0, 0})), 1, 0, 0, 0, 2, 0, 2, 0, 0, 0, 1, 0, 1});
  EXPECT_THAT(describeFailures(result()),
              ElementsAre(HasSubstr("entity 130 at D5: offset curves are not known")));
}

}  // namespace
}  // namespace carreau::test
