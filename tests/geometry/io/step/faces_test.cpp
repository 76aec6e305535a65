// Kinds of surface, curve and shell, against closed forms. Those that Open CASCADE reads too are in
// FaceKinds.
#include "tests/geometry/io/step/step_test.hpp"
#include "tests/support/shapes.hpp"

namespace carreau::test {
namespace {

class StepFaces : public StepTest {
protected:
  /// A wall between two rims at the heights -h and h, and its lids.
  static std::string barrel(StepText& text, int surface, double rimRadius, double h, bool sameSense = true) {
    const int below = text.circle({0, 0, -h}, rimRadius);
    const int above = text.circle({0, 0, h}, rimRadius);
    return text.solid({text.face(surface, {text.loop({below}), text.loop({-above})}, sameSense),
                       lidFace(text, below, -h, false), lidFace(text, above, h, true)});
  }

  /// Of a barrel whose radius at the height z is `radius` + sqrt(tube^2 - z^2).
  static double barrelVolume(double radius, double tube, double h) {
    return 2 * pi *
           (h * (radius * radius + tube * tube - h * h / 3) +
            radius * (h * std::sqrt(tube * tube - h * h) + tube * tube * std::asin(h / tube)));
  }

  static int vertexLoop(StepText& text, const Vec3& at) {
    return text.add("VERTEX_LOOP('',#{})", text.vertex(at));
  }

  static void expectClosed(const Model& model, double volume, long eulerNumber) {
    EXPECT_NEAR(volumeOf(model) / volume, 1, 1e-6);
    const Mesh mesh = meshAndCheck(model, {.tolerance = 1e-3});
    const MeshFacts facts = factsOf(mesh.parts[0]);
    expectClosedManifold(mesh.parts[0], eulerNumber);
    EXPECT_NEAR(facts.volume, volume, facts.area * mesh.errorBound + 1e-9 * volume);
  }

  static void expectSheet(const Model& model, double area, long eulerNumber) {
    EXPECT_NEAR(measure(model).area.value / area, 1, 1e-6);
    const MeshFacts facts = factsOf(meshAndCheck(model).parts[0]);
    EXPECT_NEAR(facts.area / area, 1, 0.01);
    EXPECT_EQ(facts.eulerNumber, eulerNumber);
  }
};

TEST_F(StepFaces, TheVerticesChooseTheSheetOfATorusThatCrossesItsAxis) {
  for (const double radius : {2.0, -2.0}) {
    StepText text;
    // The inner sheet's normal points away from its tube's centre line, which lies beyond the axis.
    const Model model =
        read(barrel(text, text.round("TOROIDAL", Vec3(0), {2, 5}), 4 + radius, 3, radius > 0));
    expectClosed(model, barrelVolume(radius, 5, 3), 2);
    EXPECT_EQ(model.parts()[0].faces[0].shape.radius, radius);
  }
}

TEST_F(StepFaces, ANegativeMajorRadiusMeansTheLemon) {
  expectClosed(read(barrel(step, step.round("TOROIDAL", Vec3(0), {-2, 5}), 2, 3)), barrelVolume(-2, 5, 3), 2);
}

TEST_F(StepFaces, WholeLemonAndApple) {
  const double lemon = barrelVolume(-3, 5, 4);
  for (const bool outer : {false, true}) {
    StepText text;
    const int surface =
        text.add("DEGENERATE_TOROIDAL_SURFACE('',#{},3.,5.,.{}.)", text.frame(Vec3(0)), outer ? 'T' : 'F');
    // Pappus's rule counts the part of the tube beyond the axis as negative.
    expectClosed(read(text.solid({text.face(surface, {vertexLoop(text, {0, 0, 4})})})),
                 outer ? 150 * pi * pi + lemon : lemon, 2);
  }
}

TEST_F(StepFaces, HalfAHornTorus) {
  const int rim = step.circle(Vec3(0), 4);
  const Model model = read(step.sheet(
      {step.face(step.round("TOROIDAL", Vec3(0), {2, 2}), {step.loop({rim}), vertexLoop(step, Vec3(0))})}));
  expectSheet(model, 8 * pi * pi, 1);
  EXPECT_NEAR(boundingBox(model).max.z, 2, 1e-3);
}

TEST_F(StepFaces, SphereThatIsEverythingButHoles) {
  // The second hole lies across the seam, and the third holds a pole.
  for (const std::vector<Vec3>& axes : std::vector<std::vector<Vec3>>{
           {{0, 1, 0}}, {{1, 0, 0}}, {{-0.28, 0, 0.96}}, {{0, 1, 0}, {0, -1, 0}, {1, 0, 0}}}) {
    SCOPED_TRACE(fmt::format("{} holes, the first toward x = {}", axes.size(), axes[0].x));
    StepText text;
    std::vector<int> faces;
    std::vector<int> holes;
    for (const Vec3& axis : axes) {
      const int start = text.vertex(4.0 * axis + 3.0 * glm::normalize(glm::cross(axis, Vec3(1, 2, 3))));
      const int rim = text.arc(start, start, 4.0 * axis, axis);
      holes.push_back(text.loop({-rim}));
      faces.push_back(text.face(text.plane(4.0 * axis, axis), {text.loop({rim})}));
    }
    faces.push_back(text.face(text.round("SPHERICAL", Vec3(0), {5}), holes));
    expectClosed(read(text.solid(faces)), (500 - 14 * static_cast<double>(axes.size())) * pi / 3, 2);
  }
}

TEST_F(StepFaces, TorusThatIsAWindowOrEverythingElse) {
  // The window spans both seams: u within atan(3/4) of 0, and v within as much.
  const double half = std::atan2(3, 4);
  const double window = 2 * half * 5 * (20 * 2 * half + 2 * 3);
  for (const bool inside : {true, false}) {
    StepText text;
    const std::array at{text.vertex({19.2, -14.4, -3}), text.vertex({19.2, 14.4, -3}),
                        text.vertex({19.2, 14.4, 3}), text.vertex({19.2, -14.4, 3})};
    StepText::Edges edges{text.arc(at[0], at[1], {0, 0, -3}), text.arc(at[1], at[2], {16, 12, 0}, {3, -4, 0}),
                          -text.arc(at[3], at[2], {0, 0, 3}),
                          -text.arc(at[0], at[3], {16, -12, 0}, {-3, -4, 0})};
    if (!inside) edges = {-edges[3], -edges[2], -edges[1], -edges[0]};
    expectSheet(read(text.sheet({text.face(text.round("TOROIDAL", Vec3(0), {20, 5}), {text.loop(edges)})})),
                inside ? window : 400 * pi * pi - window, inside ? 1 : -1);
  }
}

TEST_F(StepFaces, GreatCircleThroughThePoles) {
  for (const Vec3& axis : {Vec3(0, 1, 0), Vec3(0, -1, 0), Vec3(1, 0, 0), Vec3(-0.6, 0.8, 0)})
    for (const double height : {0.0, 0.6, 1.0}) {
      SCOPED_TRACE(fmt::format("toward ({}, {}), from the height {}", axis.x, axis.y, height));
      StepText text;
      const int start =
          text.vertex(5.0 * (Vec3(0, 0, height) + std::sqrt(1 - height * height) * Vec3(axis.y, -axis.x, 0)));
      const int rim = text.arc(start, start, Vec3(0), axis);
      const Model model =
          read(text.solid({text.face(text.round("SPHERICAL", Vec3(0), {5}), {text.loop({rim})}),
                           text.face(text.plane(Vec3(0), -axis), {text.loop({-rim})})}));
      expectClosed(model, 250 * pi / 3, 2);
      EXPECT_LE(glm::distance(measure(model).centroid, 15.0 / 8 * axis), 1e-6);
    }
}

TEST_F(StepFaces, ASeamWalkedOutAndBackIsTheWholeSurface) {
  const int meridian = step.arc(step.vertex({0, 0, -5}), step.vertex({0, 0, 5}), Vec3(0), {1, 0, 0});
  expectClosed(read(step.solid(
                   {step.face(step.round("SPHERICAL", Vec3(0), {5}), {step.loop({meridian, -meridian})})})),
               500 * pi / 3, 2);

  StepText text;
  const int corner = text.vertex({13, 0, 0});
  const int around = text.arc(corner, corner, Vec3(0));
  const int across = text.arc(corner, corner, {10, 0, 0}, {0, -1, 0});
  expectClosed(read(text.solid({text.face(text.round("TOROIDAL", Vec3(0), {10, 3}),
                                          {text.loop({around, across, -around, -across})})})),
               180 * pi * pi, 0);
}

TEST_F(StepFaces, ConeWithASeamToItsApex) {
  const int start = step.vertex({0, -3, 4});
  const int rim = step.arc(start, start, {0, 0, 4});
  const int seam = step.line(step.vertex(Vec3(0)), start);
  expectClosed(read(step.solid({step.face(step.cone(Vec3(0), 0, std::atan2(3, 4), {0, 0, 1}),
                                          {step.loop({seam, -rim, -seam})}),
                                lidFace(step, rim, 4, true)})),
               12 * pi, 2);
}

TEST_F(StepFaces, WavyRimsThatNoParallelSeparates) {
  // Both rims rise and fall by more than the band is wide, so its area is still that of a straight one.
  std::array<int, 2> rims{};
  for (const int end : {0, 1}) {
    const Curve ring = circle(5);
    std::vector<Vec3> points(ring.points().begin(), ring.points().end());
    for (std::size_t i = 0; i < points.size(); ++i)
      points[i].z = end + (i % 4 == 1 ? 6 : i % 4 == 3 ? -6 : 0);
    const Curve wave(ring.knots(), points, {ring.weights().begin(), ring.weights().end()});
    const int start = step.vertex(wave.pointAt(end == 0 ? 0.3 : 2.5));
    rims[end] = step.spline(start, start, wave);
  }
  expectSheet(read(step.sheet({step.face(step.round("CYLINDRICAL", Vec3(0), {5}),
                                         {step.loop({rims[0]}), step.loop({-rims[1]})})})),
              10 * pi, 0);
}

TEST_F(StepFaces, ClosedSplinesCrossedAtTheirSeams) {
  // Half a pipe, whose face spans the surface's seam and whose rims pass their curves' starts.
  const std::array at{step.vertex({0, -5, 1}), step.vertex({0, 5, 1}), step.vertex({0, 5, 3}),
                      step.vertex({0, -5, 3})};
  const int surface = step.spline(revolve(Curve::bezier({{5, 0, 0}, {5, 0, 4}})));
  const int loop =
      step.loop({step.spline(at[0], at[1], circle(5, {0, 0, 1})), step.line(at[1], at[2]),
                 step.edge(at[2], at[3], step.curve(circle(5, {0, 0, 3})), false), step.line(at[3], at[0])});
  const Model model = read(step.sheet({step.face(surface, {loop})}));
  expectSheet(model, 10 * pi, 1);
  EXPECT_NEAR(measure(model).centroid.x, 10 / pi, 1e-6);
}

TEST_F(StepFaces, ClosedSplineSurfacesBetweenTwoRims) {
  expectClosed(read(barrel(step, step.spline(sphere(5)), 4, 3)), barrelVolume(0, 5, 3), 2);
  StepText text;
  expectClosed(read(barrel(text, text.spline(torus(9, 5)), 13, 3)), barrelVolume(9, 5, 3), 2);
}

TEST_F(StepFaces, SlantedExtrusionOfACircle) {
  const int below = step.circle(Vec3(0), 2);
  const int above = step.circle({3, 0, 4}, 2);
  const int surface = step.add("SURFACE_OF_LINEAR_EXTRUSION('',#{},#{})",
                               step.add("CIRCLE('',#{},2.)", step.frame({-3, 0, -4})),
                               step.add("VECTOR('',#{},0.1)", step.direction({3, 0, 4})));
  expectClosed(read(step.solid({step.face(surface, {step.loop({below}), step.loop({-above})}),
                                lidFace(step, below, 0, false), lidFace(step, above, 4, true)})),
               16 * pi, 2);
}

TEST_F(StepFaces, RevolutionOfAParabola) {
  // The radius is 3 - z^2.
  const int surface = step.add("SURFACE_OF_REVOLUTION('',#{},#{})",
                               step.curve(Curve::bezier({{0, 2, -1}, {0, 4, 0}, {0, 2, 1}})),
                               step.add("AXIS1_PLACEMENT('',#{},$)", step.point({0, 0, 7})));
  expectClosed(read(barrel(step, surface, 2, 1)), 2 * pi * (9 - 2 + 0.2), 2);
}

TEST_F(StepFaces, RevolutionOfALineIsKnownAsACylinder) {
  const int line = step.add("LINE('',#{},#{})", step.point({2, 0, 50}),
                            step.add("VECTOR('',#{},1.)", step.direction({0, 0, -1})));
  const int surface = step.add("SURFACE_OF_REVOLUTION('',#{},#{})", line,
                               step.add("AXIS1_PLACEMENT('',#{},$)", step.point(Vec3(0))));
  const Model model = read(barrel(step, surface, 2, 3, false));
  expectClosed(model, 24 * pi, 2);
  EXPECT_EQ(model.parts()[0].faces[0].shape.kind, SurfaceKind::Cylinder);
}

TEST_F(StepFaces, OffsetOfAnAnalyticSurfaceIsExact) {
  const int surface = step.add("OFFSET_SURFACE('',#{},-2.,.F.)", step.round("TOROIDAL", Vec3(0), {9, 7}));
  const Model model = read(barrel(step, surface, 13, 3));
  expectClosed(model, barrelVolume(9, 5, 3), 2);
  EXPECT_EQ(model.parts()[0].faces[0].approximationError, 0);
}

TEST_F(StepFaces, OffsetOfASplineOwnsItsError) {
  const int surface =
      step.add("OFFSET_SURFACE('',#{},1.,.F.)", step.spline(revolve(Curve::bezier({{4, 0, -4}, {4, 0, 4}}))));
  const Model model = read(barrel(step, surface, 5, 3));
  expectClosed(model, 150 * pi, 2);
  const Face& wall = model.parts()[0].faces[0];
  for (int i = 0; i <= 997; ++i)
    ASSERT_NEAR(glm::length(Vec2(wall.surface.pointAt(wall.surface.u().domain().at(i / 997.0),
                                                      wall.surface.v().domain().at(0.4)))),
                5, wall.approximationError + 1e-12);
}

TEST_F(StepFaces, SurfacesWithoutFaces) {
  step.useDegrees();
  const int quarter = step.add("RECTANGULAR_TRIMMED_SURFACE('',#{},315.,45.,1.,4.,.T.,.T.)",
                               step.round("CYLINDRICAL", Vec3(0), {2}));
  const int set = step.add("GEOMETRIC_SET('',(#{},#{}))", quarter, step.spline(sphere(1, {0, 0, 9})));
  EXPECT_NEAR(measure(read(step.file("GEOMETRICALLY_BOUNDED_SURFACE", set))).area.value, 3 * pi + 4 * pi,
              1e-8);
}

TEST_F(StepFaces, ImpliedKnots) {
  // The points are 0, 1, 2, 3 and 4 along x, of degree 2.
  const std::string points =
      StepText::references({step.point({0, 0, 0}), step.point({1, 0, 0}), step.point({2, 0, 0}),
                            step.point({3, 0, 0}), step.point({4, 0, 0})});
  std::vector<int> curves;
  for (const char* type : {"BEZIER", "UNIFORM", "QUASI_UNIFORM"})
    curves.push_back(step.add("{}_CURVE('',2,{},.UNSPECIFIED.,.F.,.F.)", type, points));
  const Model model = read(step.file("GEOMETRICALLY_BOUNDED_WIREFRAME",
                                     step.add("GEOMETRIC_CURVE_SET('',{})", StepText::references(curves))));
  const std::vector<Wire>& wires = model.parts()[0].wires;
  ASSERT_EQ(wires.size(), 3U);
  const auto knotsOf = [&](int wire) {
    return std::vector(wires[wire].curve.knots().knots().begin(), wires[wire].curve.knots().knots().end());
  };
  EXPECT_THAT(knotsOf(0), ElementsAre(0, 0, 0, 1, 1, 2, 2, 2));
  EXPECT_THAT(knotsOf(1), ElementsAre(-2, -1, 0, 1, 2, 3, 4, 5));
  EXPECT_THAT(knotsOf(2), ElementsAre(0, 0, 0, 1, 2, 3, 3, 3));
}

TEST_F(StepFaces, TrimmedCurvesInDegrees) {
  step.useDegrees();
  const auto trimmed = [&](int basis, const char* from, const char* to, char sense) {
    return step.add("TRIMMED_CURVE('',#{},(PARAMETER_VALUE({})),(PARAMETER_VALUE({})),.{}.,.PARAMETER.)",
                    basis, from, to, sense);
  };
  const int ring = step.add("CIRCLE('',#{},2.)", step.frame(Vec3(0)));
  const int line = step.add("LINE('',#{},#{})", step.point(Vec3(0)),
                            step.add("VECTOR('',#{},3.)", step.direction({0, 1, 0})));
  const std::string curves = StepText::references(
      {trimmed(ring, "0.", "90.", 'T'), trimmed(ring, "0.", "90.", 'F'), trimmed(line, "1.", "5.", 'T'),
       trimmed(step.add("PARABOLA('',#{},1.)", step.frame(Vec3(0))), "0.", "1.", 'T')});
  const Model model =
      read(step.file("GEOMETRICALLY_BOUNDED_WIREFRAME", step.add("GEOMETRIC_CURVE_SET('',{})", curves)));
  const std::array lengths{pi, 3 * pi, 12.0, std::sqrt(2.0) + std::asinh(1.0)};
  ASSERT_EQ(model.parts()[0].wires.size(), lengths.size());
  for (std::size_t i = 0; i < lengths.size(); ++i)
    EXPECT_NEAR(arcLength(model.parts()[0].wires[i].curve).value, lengths[i], 1e-9) << i;
}

TEST_F(StepFaces, FacesThatShareNoEdgesAreSewn) {
  for (const bool oneToAShell : {false, true}) {
    StepText text;
    text.unshareEdges();
    std::vector<int> faces = plateFaces(text, {{0, 0}, {20, 0}, {20, 10}, {0, 10}}, 2, {{{6, 5}, 3}});
    if (oneToAShell)
      for (int& face : faces) face = text.add("OPEN_SHELL('',(#{}))", face);
    const Model model =
        read(oneToAShell ? text.file("MANIFOLD_SURFACE", text.add("SHELL_BASED_SURFACE_MODEL('',{})",
                                                                  StepText::references(faces)))
                         : text.solid(faces));
    expectClosed(model, 400 - 18 * pi, 0);
    EXPECT_EQ(model.parts()[0].bodies.size(), 1U);
  }
}

TEST_F(StepFaces, UnsharedRimsThatStartElsewhereAreSewn) {
  const auto rim = [&](const Vec3& start) {
    const int vertex = step.vertex(start);
    return step.arc(vertex, vertex, {0, 0, start.z});
  };
  const int wall = step.face(step.round("CYLINDRICAL", Vec3(0), {5}),
                             {step.loop({rim({5, 0, 0})}), step.loop({-rim({5, 0, 2})})});
  const std::array halfway{step.vertex({3, 4, 2}), step.vertex({-3, -4, 2})};
  const int lid =
      step.face(step.plane({0, 0, 2}, {0, 0, 1}), {step.loop({step.arc(halfway[0], halfway[1], {0, 0, 2}),
                                                              step.arc(halfway[1], halfway[0], {0, 0, 2})})});
  expectClosed(read(step.solid({wall, lidFace(step, rim({-4, 3, 0}), 0, false), lid})), 50 * pi, 2);
}

TEST_F(StepFaces, SeamsFindTheirWayBetweenWindowsThatCoverEveryAngle) {
  std::vector loops{step.loop({step.circle(Vec3(0), 5)}), step.loop({-step.circle({0, 0, 7}, 5)})};
  // Three windows above one another, each 2.5 radians wide.
  for (const int window : {0, 1, 2}) {
    const double z = 1 + 2 * window;
    const auto corner = [&](double ahead, double up) {
      return step.vertex({5 * std::cos(2.1 * window + ahead), 5 * std::sin(2.1 * window + ahead), z + up});
    };
    const std::array at{corner(0, 0), corner(0, 1), corner(2.5, 1), corner(2.5, 0)};
    loops.push_back(step.loop({step.line(at[0], at[1]), step.arc(at[1], at[2], {0, 0, z + 1}),
                               step.line(at[2], at[3]), -step.arc(at[0], at[3], {0, 0, z})}));
  }
  const StepText common = step;
  for (const bool spline : {false, true}) {
    step = common;
    const int surface = spline ? step.spline(revolve(Curve::bezier({{5, 0, 0}, {5, 0, 7}})))
                               : step.round("CYLINDRICAL", Vec3(0), {5});
    expectSheet(read(step.sheet({step.face(surface, loops)})), 70 * pi - 3 * 12.5, -3);
  }
}

TEST_F(StepFaces, AnEdgeOffItsFaceIsAGapAndStaysShared) {
  const Model model = read(barrel(step, step.round("CYLINDRICAL", Vec3(0), {5}), 5.001, 3));
  const Mesh mesh = meshAndCheck(model, {}, 1.1e-3);
  expectClosedManifold(mesh.parts[0], 2);
  EXPECT_GE(mesh.edgeGap, 0.9e-3);
  // A narrow gap is made up for, so this check allows none.
  const Mesh fine = meshModel(model, *makeCpuEvaluator(), {.tolerance = 2.5e-3, .relative = false});
  EXPECT_LE(fine.errorBound + fine.edgeGap, 2.5e-3);
  EXPECT_LE(farthestModelPoint(model.parts()[0], fine.parts[0]), 2.5e-3);
}

TEST_F(StepFaces, TheCurveInSpaceWinsOverAPcurveWhichServesAlone) {
  for (const bool inSpace : {true, false}) {
    StepText text;
    const int plane = text.plane({0, 0, 2}, {0, 0, 1});
    const int origin = text.add("AXIS2_PLACEMENT_2D('',#{},$)", text.add("CARTESIAN_POINT('',(0.,0.))"));
    const int path = text.add("DEFINITIONAL_REPRESENTATION('',(#{}),$)",
                              text.add("CIRCLE('',#{},{}.)", origin, inSpace ? 7 : 3));
    const std::string ring =
        inSpace ? fmt::format("#{}", text.add("CIRCLE('',#{},3.)", text.frame({0, 0, 2}))) : "$";
    const int curve =
        text.add("SURFACE_CURVE('',{},(#{}),.PCURVE_S1.)", ring, text.add("PCURVE('',#{},#{})", plane, path));
    const int start = text.vertex({0, 3, 2});
    expectSheet(read(text.sheet({text.face(plane, {text.loop({text.edge(start, start, curve)})})})), 9 * pi,
                1);
  }
}

TEST_F(StepFaces, AnUnclampedClosedCurveExtruded) {
  // Each corner of the square loses a third of the triangle that its parabola spans.
  const auto ring = [](double z) {
    return Curve(KnotVector::periodic(2, 4),
                 {{1, 1, z}, {-1, 1, z}, {-1, -1, z}, {1, -1, z}, {1, 1, z}, {-1, 1, z}});
  };
  const std::array starts{step.vertex({0, 1, 0}), step.vertex({0.75, -0.75, 3})};
  const int below = step.spline(starts[0], starts[0], ring(0));
  const int above = step.spline(starts[1], starts[1], ring(3));
  const int surface = step.add("SURFACE_OF_LINEAR_EXTRUSION('',#{},#{})", step.curve(ring(9)),
                               step.add("VECTOR('',#{},1.)", step.direction({0, 0, 1})));
  expectClosed(read(step.solid({step.face(surface, {step.loop({below}), step.loop({-above})}),
                                lidFace(step, below, 0, false), lidFace(step, above, 3, true)})),
               3 * (4 - 4.0 / 6), 2);
}

TEST_F(StepFaces, ASurfaceBoundedByACompositeCurve) {
  const std::array at{step.point({2, 0, 0}), step.point({0, -2, 0}), step.point({-2, 0, 0})};
  const int arch = step.add("TRIMMED_CURVE('',#{},(#{}),(#{}),.T.,.CARTESIAN.)",
                            step.add("CIRCLE('',#{},2.)", step.frame(Vec3(0))), at[0], at[2]);
  const int keel = step.add("POLYLINE('',(#{},#{},#{}))", at[0], at[1], at[2]);
  const int boundary = step.add("OUTER_BOUNDARY_CURVE('',(#{},#{}),.F.)",
                                step.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#{})", arch),
                                step.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#{})", keel));
  const int surface =
      step.add("CURVE_BOUNDED_SURFACE('',#{},(#{}),.F.)", step.plane(Vec3(0), {0, 0, 1}), boundary);
  expectSheet(read(step.file("GEOMETRICALLY_BOUNDED_SURFACE", step.add("GEOMETRIC_SET('',(#{}))", surface))),
              2 * pi + 4, 1);
}

TEST_F(StepFaces, AConeCutAlongAHyperbola) {
  // The piece of z^2 = x^2 + y^2 with x > 3 and z < 5. Its shadow is a segment of a circle.
  const std::array ends{step.vertex({3, -4, 5}), step.vertex({3, 4, 5})};
  const int axes = step.add("AXIS2_PLACEMENT_3D('',#{},#{},#{})", step.point({3, 0, 0}),
                            step.direction({-1, 0, 0}), step.direction({0, 0, 1}));
  const int cut = step.edge(ends[0], ends[1], step.add("HYPERBOLA('',#{},3.,3.)", axes));
  const int loop = step.loop({cut, -step.arc(ends[0], ends[1], {0, 0, 5})});
  expectSheet(read(step.sheet({step.face(step.cone(Vec3(0), 0, pi / 4, {0, 0, 1}), {loop})})),
              std::sqrt(2.0) * (25 * std::atan2(4, 3) - 12), 1);
}

TEST_F(StepFaces, ATorusBetweenTwoVillarceauCircles) {
  // Each circle winds round both the axis and the tube. Turning one by a quarter sweeps a quarter of the
  // area.
  std::array<int, 2> rims{};
  for (const int end : {0, 1}) {
    const Vec3 toward = end == 0 ? Vec3(1, 0, 0) : Vec3(0, 1, 0);
    const int start = step.vertex(8.0 * toward);
    rims[end] =
        step.arc(start, start, 3.0 * toward, 0.6 * glm::cross(toward, Vec3(0, 0, 1)) + Vec3(0, 0, 0.8));
  }
  expectSheet(read(step.sheet({step.face(step.round("TOROIDAL", Vec3(0), {5, 3}),
                                         {step.loop({-rims[0]}), step.loop({rims[1]})})})),
              15 * pi * pi, 0);
}

TEST_F(StepFaces, FacetedBrep) {
  const std::array at{step.point(Vec3(0)), step.point({2, 0, 0}), step.point({0, 3, 0}),
                      step.point({0, 0, 4})};
  std::vector<int> faces;
  for (const auto& [a, b, c] : {std::array{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}})
    faces.push_back(
        step.add("FACE('',(#{}))", step.add("FACE_OUTER_BOUND('',#{},.T.)",
                                            step.add("POLY_LOOP('',(#{},#{},#{}))", at[a], at[b], at[c]))));
  expectClosed(
      read(step.file("FACETED_BREP", step.add("FACETED_BREP('',#{})",
                                              step.add("CLOSED_SHELL('',{})", StepText::references(faces))))),
      4, 2);
}

TEST_F(StepFaces, ReversedEdgesAndBoundsCancel) {
  const int start = step.vertex({4, 0, 3});
  const int clockwise = step.edge(start, start, step.add("CIRCLE('',#{},4.)", step.frame({0, 0, 3})), false);
  const int dome = step.add("ADVANCED_FACE('',(#{}),#{},.T.)",
                            step.add("FACE_OUTER_BOUND('',#{},.F.)", step.loop({clockwise})),
                            step.round("SPHERICAL", Vec3(0), {5}));
  const int base = step.add("ORIENTED_FACE('',*,#{},.F.)", lidFace(step, -clockwise, 3, true));
  expectClosed(read(step.solid({dome, base})), 52 * pi / 3, 2);
}

TEST_F(StepFaces, FacesAndEdgesRememberWhatTheyAre) {
  StepText inches(StepText::Unit::Inch);
  inches.useDegrees();
  const std::array rims{inches.circle(Vec3(0), 3), inches.circle({0, 0, 4}, 6), inches.circle({0, 0, 6}, 6)};
  const Model model =
      read(inches.solid({inches.face(inches.round("SPHERICAL", {0, 0, 4}, {5}), {inches.loop({-rims[0]})}),
                         inches.face(inches.cone(Vec3(0), 3, std::atan2(3, 4), {0, 0, 1}),
                                     {inches.loop({rims[0]}), inches.loop({-rims[1]})}),
                         inches.face(inches.round("CYLINDRICAL", Vec3(0), {6}),
                                     {inches.loop({rims[1]}), inches.loop({-rims[2]})}),
                         lidFace(inches, rims[2], 6, true)}));
  const Part& part = model.parts()[0];
  const std::array kinds{SurfaceKind::Sphere, SurfaceKind::Cone, SurfaceKind::Cylinder, SurfaceKind::Plane};
  const std::array radii{5, 3, 6, 0};
  const std::array heights{4, 0, 0, 6};
  ASSERT_EQ(part.faces.size(), kinds.size());
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    EXPECT_EQ(part.faces[i].shape.kind, kinds[i]);
    EXPECT_NEAR(part.faces[i].shape.radius, radii[i], 1e-12);
    EXPECT_NEAR(part.faces[i].shape.origin.z, heights[i], 1e-12);
  }
  EXPECT_NEAR(part.faces[1].shape.halfAngle, std::atan2(3, 4), 1e-14);
  const CurveShape& rim = part.edges[*part.faces[3].loops[0][0].edge].shape;
  EXPECT_EQ(rim.kind, CurveKind::Circle);
  EXPECT_NEAR(rim.radius, 6, 1e-12);
  EXPECT_EQ(rim.axis, Vec3(0, 0, 1));

  const Model box = read(step.file("ADVANCED_BREP", boxBody(step, {1, 2, 3})));
  ASSERT_EQ(box.parts()[0].edges.size(), 12U);
  for (const Edge& edge : box.parts()[0].edges) {
    EXPECT_EQ(edge.shape.kind, CurveKind::Line);
    EXPECT_EQ(edge.shape.axis, glm::normalize(edge.curve.points().back() - edge.curve.points().front()));
  }
}

}  // namespace
}  // namespace carreau::test
