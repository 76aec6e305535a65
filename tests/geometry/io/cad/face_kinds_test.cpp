// Kinds of face that readers and meshers are known to get wrong, for both STEP readers.
#include "geometry/io/opencascade/cad.hpp"
#include "tests/geometry/io/cad/cad_test.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/measure.hpp>

#include <cmath>

namespace carreau::test {
namespace {

/// Open CASCADE's reading of each shape is also compared with ours.
class FaceKinds : public CadTest, public testing::WithParamInterface<Reader> {
protected:
  void SetUp() override {
    if (!isOurs() && !hasOpenCascade()) GTEST_SKIP() << "this build has no Open CASCADE";
  }

  static bool isOurs() { return GetParam() == Reader::Carreau; }
  /// Open CASCADE's healing moves some edges off their faces.
  static double healingGap() { return isOurs() ? 0 : 1e-5; }

  Model read(const std::string& text) const {
    const std::filesystem::path path = folder.write("in.step", text);
    Model model = readWhole(path, {.reader = GetParam()});
    if (!isOurs()) expectSameFaces(readWhole(path, {.reader = Reader::Carreau}), model);
    return model;
  }

private:
  static void expectSameFaces(const Model& ours, const Model& theirs) {
    constexpr double kAgreement = 1e-5;
    ASSERT_EQ(ours.objects().size(), theirs.objects().size());
    const auto measuresOf = [](const Part& part, std::size_t face) {
      return measure(Model({Part{.faces = {part.faces[face]}, .edges = part.edges}}), {.tolerance = 1e-7});
    };
    for (std::size_t face = 0; face < ours.objects().size(); ++face) {
      const Measures a = measuresOf(ours.parts()[0], face);
      const Measures b = measuresOf(theirs.parts()[0], face);
      EXPECT_NEAR(a.area.value / b.area.value, 1, kAgreement) << "face " << face;
      EXPECT_LE(glm::distance(a.centroid, b.centroid), kAgreement * boundingBox(ours).diagonal())
          << "face " << face;
    }
    const std::optional<Estimate> a = measure(ours, {.tolerance = 1e-7}).volume;
    const std::optional<Estimate> b = measure(theirs, {.tolerance = 1e-7}).volume;
    ASSERT_EQ(a.has_value(), b.has_value());
    EXPECT_NEAR(a ? a->value / b->value : 1, 1, kAgreement);
  }
};

INSTANTIATE_TEST_SUITE_P(, FaceKinds, testing::Values(Reader::Carreau, Reader::OpenCascade),
                         [](const auto& choice) {
                           return choice.param == Reader::Carreau ? "Carreau" : "OpenCascade";
                         });

TEST_P(FaceKinds, SphereWithNoRealBoundary) {
  const Model model = read(step.solid({ballFace(step, Vec3(0), 5)}));
  expectSolid(model, 500 * pi / 3, 2);
  const Mesh mesh = meshAndCheck(model);
  EXPECT_LE(farthestMeshPoint(mesh.parts[0], [](const Vec3& p) { return glm::length(p) - 5; }),
            mesh.errorBound);
}

TEST_P(FaceKinds, DomeWithOneRim) {
  const int rim = step.circle({0, 0, 3}, 4);
  expectSolid(read(step.solid({step.face(step.round("SPHERICAL", Vec3(0), {5}), {step.loop({rim})}),
                               step.face(step.plane({0, 0, 3}, {0, 0, -1}), {step.loop({-rim})})})),
              pi * 4 * (15 - 2) / 3, 2, healingGap());
}

TEST_P(FaceKinds, ALuneFromPoleToPoleIsRightOrReportedByOpenCascade) {
  for (const double from : {-2.0, -0.7, -0.008, 0.0, 1.0, 3.0})
    for (const double width : {0.5, pi / 2 + 0.008, 2.5}) {
      StepText text;
      const int south = text.vertex({0, 0, -5});
      const int north = text.vertex({0, 0, 5});
      const int axis = text.line(south, north);
      const Vec3 behind(std::sin(from), -std::cos(from), 0);
      const Vec3 ahead(-std::sin(from + width), std::cos(from + width), 0);
      const int first = text.arc(south, north, Vec3(0), behind);
      const int last = text.arc(south, north, Vec3(0), -ahead);
      const ReadResult result = readModel(
          folder.write(
              "in.step",
              text.solid({text.face(text.round("SPHERICAL", Vec3(0), {5}), {text.loop({last, -first})}),
                          text.face(text.plane(Vec3(0), behind), {text.loop({first, -axis})}),
                          text.face(text.plane(Vec3(0), ahead), {text.loop({axis, -last})})})),
          {.reader = GetParam()});
      EXPECT_TRUE(result.unreadFaces.empty() || !isOurs()) << from << ' ' << width;
      const double share = factsOf(meshAndCheck(result.model).parts[0]).volume / (250 * width / 3);
      EXPECT_EQ(result.unreadFaces.empty(), std::abs(share - 1) < 0.01)
          << from << ' ' << width << ' ' << share;
    }
}

TEST_P(FaceKinds, CylinderWithASeamEdge) {
  const std::array ends{step.vertex({0, 2, 0}), step.vertex({0, 2, 9})};
  const int below = step.arc(ends[0], ends[0], Vec3(0));
  const int above = step.arc(ends[1], ends[1], {0, 0, 9});
  const int seam = step.line(ends[0], ends[1]);
  expectSolid(read(step.solid({step.face(step.round("CYLINDRICAL", Vec3(0), {2}),
                                         {step.loop({below, seam, -above, -seam})}),
                               lidFace(step, below, 0, false), lidFace(step, above, 9, true)})),
              36 * pi, 2);
}

TEST_P(FaceKinds, CylinderCutAslant) {
  const int below = step.circle(Vec3(0), 3);
  // The ellipse's first axis is the shorter one.
  const int slant = step.frame({0, 0, 9}, {-4, 0, 3});
  const int start = step.vertex({3, 0, 13});
  const int above = step.edge(start, start, step.add("ELLIPSE('',#{},3.,5.)", slant));
  expectSolid(read(step.solid({step.face(step.round("CYLINDRICAL", Vec3(0), {3}),
                                         {step.loop({below}), step.loop({-above})}),
                               lidFace(step, below, 0, false),
                               step.face(step.add("PLANE('',#{})", slant), {step.loop({above})})})),
              81 * pi, 2);
}

TEST_P(FaceKinds, ConeInDegrees) {
  step.useDegrees();
  const int below = step.circle(Vec3(0), 3);
  const int above = step.circle({0, 0, 4}, 6);
  expectSolid(read(step.solid({step.face(step.cone(Vec3(0), 3, std::atan2(3, 4), {0, 0, 1}),
                                         {step.loop({below}), step.loop({-above})}),
                               lidFace(step, below, 0, false), lidFace(step, above, 4, true)})),
              84 * pi, 2);
}

TEST_P(FaceKinds, TorusInTwoFaces) {
  const int outer = step.circle(Vec3(0), 13);
  const int inner = step.circle(Vec3(0), 7);
  const int surface = step.round("TOROIDAL", Vec3(0), {10, 3});
  expectSolid(read(step.solid({step.face(surface, {step.loop({outer}), step.loop({-inner})}),
                               step.face(surface, {step.loop({-outer}), step.loop({inner})})})),
              180 * pi * pi, 0, healingGap());
}

TEST_P(FaceKinds, CylinderWithTwoRimsAndNoSeam) {
  const int below = step.circle(Vec3(0), 2);
  const int start = step.vertex({-1.2, 1.6, 9});
  const int above = step.arc(start, start, {0, 0, 9});
  expectSolid(read(step.solid({step.face(step.round("CYLINDRICAL", Vec3(0), {2}),
                                         {step.loop({below}), step.loop({-above})}),
                               step.face(step.plane(Vec3(0), {0, 0, -1}), {step.loop({-below})}),
                               step.face(step.plane({0, 0, 9}, {0, 0, 1}), {step.loop({above})})})),
              36 * pi, 2);
}

TEST_P(FaceKinds, WindowAcrossASeam) {
  const std::array corners{step.vertex({4, -3, 2}), step.vertex({4, 3, 2}), step.vertex({4, 3, 6}),
                           step.vertex({4, -3, 6})};
  const int window =
      step.loop({step.line(corners[0], corners[3]), step.arc(corners[3], corners[2], {0, 0, 6}),
                 step.line(corners[2], corners[1]), -step.arc(corners[0], corners[1], {0, 0, 2})});
  const Model model = read(step.sheet(
      {step.face(step.round("CYLINDRICAL", Vec3(0), {5}),
                 {step.loop({step.circle(Vec3(0), 5)}), step.loop({-step.circle({0, 0, 8}, 5)}), window})}));
  const Mesh mesh = meshAndCheck(model, {.tolerance = 1e-4});
  EXPECT_NEAR(factsOf(mesh.parts[0]).area / (80 * pi - 40 * std::atan2(3, 4)), 1, 3e-4);
  EXPECT_EQ(factsOf(mesh.parts[0]).eulerNumber, -1);
  EXPECT_LE(farthestMeshPoint(mesh.parts[0], [](const Vec3& p) { return std::hypot(p.x, p.y) - 5; }),
            mesh.errorBound);
}

TEST_P(FaceKinds, ConeWithItsApex) {
  const int rim = step.circle(Vec3(0), 3);
  expectSolid(
      read(step.solid({step.face(step.cone(Vec3(0), 3, std::atan2(3, 4), {0, 0, -1}), {step.loop({rim})}),
                       step.face(step.plane(Vec3(0), {0, 0, -1}), {step.loop({-rim})})})),
      12 * pi, 2);
}

/// Exactly on a cylinder, and rising by 2 a turn.
Curve helixOf(double radius, double start, int turns) {
  const Curve ring = circle(radius);
  std::vector<double> knots{0};
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (int i = 0; i <= 8 * turns; ++i) {
    if (i % 2 == 0) knots.insert(knots.end(), 2, i);
    points.push_back(ring.points()[i % 8] + Vec3(0, 0, start + i / 4.0));
    weights.push_back(ring.weights()[i % 8]);
  }
  knots.push_back(knots.back());
  return {KnotVector(2, knots), points, weights};
}

TEST_P(FaceKinds, HelicalThread) {
  // A square section, counter-clockwise in the xz plane, wound three times.
  const std::array helices{helixOf(4, 0, 3), helixOf(5, 0, 3), helixOf(5, 1, 3), helixOf(4, 1, 3)};
  std::array<int, 4> starts{};
  std::array<int, 4> ends{};
  std::array<int, 4> rails{};
  for (int i = 0; i < 4; ++i)
    rails[i] = step.spline(starts[i] = step.vertex(helices[i].points().front()),
                           ends[i] = step.vertex(helices[i].points().back()), helices[i]);
  std::vector<int> faces;
  std::array<StepText::Edges, 2> caps;
  for (int i = 0; i < 4; ++i) {
    const int next = (i + 1) % 4;
    caps[0].push_back(step.line(starts[i], starts[next]));
    caps[1].insert(caps[1].begin(), -step.line(ends[i], ends[next]));
    std::vector<Vec3> net(helices[i].points().begin(), helices[i].points().end());
    net.insert(net.end(), helices[next].points().begin(), helices[next].points().end());
    std::vector<double> weights(net.size());
    for (std::size_t k = 0; k < net.size(); ++k) weights[k] = helices[i].weights()[k % (net.size() / 2)];
    const int surface = i % 2 == 0 ? step.spline({helices[i].knots(), KnotVector::bezier(1), net, weights})
                                   : step.round("CYLINDRICAL", Vec3(0), {net[0].x});
    faces.push_back(
        step.face(surface, {step.loop({rails[i], -caps[1].front(), -rails[next], -caps[0].back()})}, i != 3));
  }
  faces.push_back(step.face(step.plane(Vec3(0), {0, -1, 0}), {step.loop(caps[0])}));
  faces.push_back(step.face(step.plane(Vec3(0), {0, 1, 0}), {step.loop(caps[1])}));
  expectSolid(read(step.solid(faces)), 27 * pi, 2);
}

TEST_P(FaceKinds, HoleListedBeforeTheOuterLoopWithAReversedWall) {
  const Model model = read(drilledPlate());
  EXPECT_TRUE(model.parts()[0].faces[0].reversed);
  expectSolid(model, 400 - 18 * pi, 0);
}

TEST_P(FaceKinds, HolesThatNearlyTouch) {
  // The small hole is 1e-4 from the large one, at no vertex of either, and the large one as near to the side.
  const std::vector<RoundHole> holes{{{6, 4.0001}, 4}, {Vec2(6, 4.0001) + Vec2(0.8, 0.6) * 5.0001, 1}};
  expectSolid(read(step.solid(plateFaces(step, {{0, 0}, {20, 0}, {20, 10}, {0, 10}}, 2, holes))),
              400 - 34 * pi, -2);
}

TEST_P(FaceKinds, HolesThatAreTangent) {
  for (const Vec2& toward : {Vec2(1, 0), Vec2(-0.6, 0.8)}) {
    StepText text;
    const std::vector<RoundHole> holes{{{10, 3}, 3}, {Vec2(10, 3) + 5.0 * toward, 2}};
    const Mesh mesh =
        meshAndCheck(read(text.solid(plateFaces(text, {{0, 0}, {20, 0}, {20, 10}, {0, 10}}, 2, holes))));
    const MeshFacts facts = factsOf(mesh.parts[0]);
    EXPECT_EQ(facts.openEdges, 0U);
    EXPECT_NEAR(facts.volume, 400 - 26 * pi, 20 * pi * mesh.tolerance);
  }
}

TEST_P(FaceKinds, SliverFace) {
  expectSolid(read(step.solid(plateFaces(step, {{0, 0}, {50, 0}, {50, 1e-4}, {0, 10}}, 30))), 750 * 10.0001,
              2);
}

TEST_P(FaceKinds, SolidWithAVoid) {
  const std::vector<int> block = plateFaces(step, {{0, 0}, {10, 0}, {10, 10}, {0, 10}}, 10);
  expectSolid(read(step.solid(block, {ballFace(step, Vec3(5), 3)})), 1000 - 36 * pi, 4);
}

TEST_P(FaceKinds, ThinTorusSector) {
  const Vec3 first(1, 0, 0);
  const Vec3 last(0.8, 0.6, 0);
  std::array<int, 2> rims{};
  std::vector<int> faces;
  for (const int end : {0, 1}) {
    const Vec3 outward = end == 0 ? first : last;
    const Vec3 ahead(-outward.y, outward.x, 0);
    const int start = step.vertex(200.1 * outward);
    rims[end] = step.arc(start, start, 200.0 * outward, ahead);
    faces.push_back(step.face(step.plane(200.0 * outward, ahead),
                              {step.loop({end == 0 ? -rims[end] : rims[end]})}, end == 1));
  }
  faces.push_back(
      step.face(step.round("TOROIDAL", Vec3(0), {200, 0.1}), {step.loop({rims[0]}), step.loop({-rims[1]})}));
  const Model model = read(step.solid(faces));
  const double volume = pi * 0.01 * 200 * std::atan2(3, 4);
  expectSolid(model, volume, 2);
  EXPECT_NEAR(factsOf(meshAndCheck(model, {.tolerance = 2e-4, .relative = false}).parts[0]).volume / volume,
              1, 4e-3);
}

TEST_P(FaceKinds, TwistedLoft) {
  const std::array<Vec3, 4> below{{{5, 0, 0}, {0, 5, 0}, {-5, 0, 0}, {0, -5, 0}}};
  const std::array<Vec3, 4> above{{{3, 4, 6}, {-4, 3, 6}, {-3, -4, 6}, {4, -3, 6}}};
  std::array<std::array<int, 3>, 4> posts{};
  for (int i = 0; i < 4; ++i) {
    posts[i] = {step.vertex(below[i]), step.vertex(above[i])};
    posts[i][2] = step.line(posts[i][0], posts[i][1]);
  }
  std::vector<int> faces;
  std::array<StepText::Edges, 2> rims;
  for (int i = 0; i < 4; ++i) {
    const int next = (i + 1) % 4;
    rims[0].insert(rims[0].begin(), -step.line(posts[i][0], posts[next][0]));
    rims[1].push_back(step.line(posts[i][1], posts[next][1]));
    faces.push_back(
        step.face(step.spline(Surface::bezier(1, 1, {below[i], below[next], above[i], above[next]})),
                  {step.loop({-rims[0].front(), posts[next][2], -rims[1].back(), -posts[i][2]})}));
  }
  faces.push_back(step.face(step.plane(Vec3(0), {0, 0, -1}), {step.loop(rims[0])}));
  faces.push_back(step.face(step.plane({0, 0, 6}, {0, 0, 1}), {step.loop(rims[1])}));
  // Simpson's rule is exact here: the sections have the areas 50, 40 and 50.
  expectSolid(read(step.solid(faces)), 50 + 4 * 40 + 50, 2);
}

TEST_P(FaceKinds, OnePartInInchesMetresAndMillimetres) {
  for (const StepText::Unit unit :
       {StepText::Unit::Inch, StepText::Unit::Metre, StepText::Unit::Millimetre}) {
    const Model model = read(drilledPlate(StepText(unit)));
    EXPECT_EQ(model.unit(), Unit::Millimetre);
    EXPECT_LE(glm::distance(boundingBox(model).max, Vec3(20, 10, 2)), 1e-9);
    expectSolid(model, 400 - 18 * pi, 0);
  }
}

TEST_P(FaceKinds, SmallPartFarFromTheOrigin) {
  expectSolid(read(drilledPlate(StepText(StepText::Unit::Millimetre, {3e6, -1e6, 5e5}))), 400 - 18 * pi, 0);
}

}  // namespace
}  // namespace carreau::test
