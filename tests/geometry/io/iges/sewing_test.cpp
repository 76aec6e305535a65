#include "tests/geometry/io/iges/iges_test.hpp"

#include <carreau/edit.hpp>

#include <random>

namespace carreau::test {
namespace {

class IgesSewing : public IgesTest {
protected:
  /// Each must be a manifold of its own.
  static void expectSolids(const Model& model, std::size_t count, double volume, double accuracy = 1e-9) {
    EXPECT_EQ(std::ranges::count(model.parts()[0].bodies, true, &Body::solid), count);
    EXPECT_NEAR(volumeOf(model), volume, accuracy * volume);
    const Mesh mesh = meshModel(model, *makeCpuEvaluator(), {.tolerance = 1e-3});
    const MeshFacts facts = factsOf(mesh.parts[0]);
    EXPECT_THAT(describeFailures(model, mesh), IsEmpty());
    EXPECT_EQ(facts.openEdges + facts.crowdedEdges + mesh.turnedFaces, 0U);
  }
  /// A group gives the faces their order.
  void shuffle(IgesText::Pointers faces, unsigned seed) {
    std::ranges::shuffle(faces, std::mt19937(seed));
    iges.list(402, faces, {.form = 7});
  }
};

TEST_F(IgesSewing, GapsFarAboveTheResolutionAreClosedAndReported) {
  for (const double gap : {1e-6, 1e-4, 1e-3, 1e-2}) {
    iges = {};
    iges.box(Vec3(0), Vec3(10), gap);
    const ReadResult input = result();
    expectSolids(input.model, 1, 1000, gap);
    EXPECT_THAT(input.sewnGap, AllOf(testing::Ge(0.99 * gap), testing::Le(1.5 * gap)));
    EXPECT_THAT(input.warnings, ElementsAre(HasSubstr("sewn across gaps of up to")));
  }
}

TEST_F(IgesSewing, FacesThatAreShiftedAnyWayClose) {
  std::mt19937 random(7);
  for (const double gap : {1e-6, 1e-5, 1e-4, 5e-4})
    for (int trial = 0; trial < 20; ++trial) {
      SCOPED_TRACE(fmt::format("gap {}, trial {}", gap, trial));
      iges = {};
      std::vector<Surface> faces = cube();
      // Odd trials have corners in the middle of edges.
      if (trial % 2 == 1) {
        faces.push_back(split(faces[0], Direction::U, 0.3).second);
        faces[0] = split(faces[0], Direction::U, 0.3).first;
      }
      std::uniform_real_distribution<double> shift(-gap, gap);
      for (const Surface& face : faces)
        iges.spline(
            transformed(face, glm::translate(Mat4(1), {shift(random), shift(random), shift(random)})));
      expectSolids(result().model, 1, 8, 10 * gap);
    }
}

TEST_F(IgesSewing, BordersThatOverlapEndToEndMeetInACorner) {
  // The halves of one face overlap, and lie at different heights.
  std::vector<Surface> faces = cube();
  const auto [first, second] = split(faces[0], Direction::U, 0.3);
  const Interval u = first.u().domain();
  const double v = first.v().domain().min;
  const Vec3 along = glm::normalize(first.pointAt(u.max, v) - first.pointAt(u.min, v));
  const Vec3 across = glm::normalize(first.pointAt(u.min, first.v().domain().max) - first.pointAt(u.min, v));
  const Vec3 off = 2e-5 * glm::cross(along, across);
  faces[0] = transformed(first, glm::translate(Mat4(1), off));
  faces.push_back(transformed(second, glm::translate(Mat4(1), off - 1e-5 * along + 1e-6 * across)));
  for (const Surface& face : faces) iges.spline(face);
  expectSolids(result().model, 1, 8, 1e-3);
}

TEST_F(IgesSewing, ASlitStaysOpen) {
  iges.box(Vec3(0), Vec3(10), 0.1);
  EXPECT_EQ(measure(read()).openEdges, 8U);
  // The gap that closed a box is too wide for sheets that close nothing.
  iges = {};
  iges.flatFace({{0, 0, 0}, {10, 0, 0}, {0, 10, 0}});
  iges.flatFace({{0, -0.01, 0}, {10, -0.01, 0}, {0, -10, 0}});
  EXPECT_EQ(measure(read()).openEdges, 6U);
}

TEST_F(IgesSewing, BordersThatAreCutDifferentlyAndFacesOfBothKindsJoin) {
  // An untrimmed wall, a lid in three arcs, and a base that is given only in parameters.
  iges.spline(revolve(polyline({{2, 0, 0}, {2, 0, 3}})));
  const Vec3 top(0, 0, 3);
  const int rim = iges.list(102, {iges.arc(top, 2, 1, 2), iges.arc(top, 2, 2, 5), iges.arc(top, 2, 5, 1)});
  iges.trimmed(iges.add(108, {0, 0, 1, 3, 0, 0, 0, 0, 0}), {{0, rim}});
  iges.trimmed(iges.spline(transformed(rectangle(8, 8), glm::translate(Mat4(1), {-4, -4, 0}))),
               {{iges.arc({0.5, 0.5, 0}, 0.25, 3, 3), 0}});
  expectSolid(read(), 12 * pi, 2);
}

TEST_F(IgesSewing, AThinPlateKeepsItsThickness) {
  iges.box(Vec3(0), {100, 100, 1e-3});
  expectSolids(read(), 1, 10);
}

TEST_F(IgesSewing, ACornerThatOneFaceCutsOffIsAGap) {
  IgesText::Pointers faces = iges.box(Vec3(0), Vec3(10));
  iges.entry(faces.back()).status = "01000000";
  iges.flatFace({{1e-4, 0, 10}, {10, 0, 10}, {10, 10, 10}, {0, 10, 10}, {0, 1e-4, 10}});
  expectSolids(result().model, 1, 1000, 1e-4);
}

TEST_F(IgesSewing, ShellsInsideEachOtherAlternateAsSolidsAndVoids) {
  iges.box(Vec3(1), Vec3(19));
  iges.box(Vec3(0), Vec3(20));
  expectSolids(read(), 1, 2168);
  iges.spline(reversed(sphere(2, Vec3(10)), Direction::U));
  expectSolids(read(), 2, 2168 + 32 * pi / 3);
}

TEST_F(IgesSewing, AShellThatIsOnlyInAnothersBoxIsNoVoid) {
  iges.spline(torus(5, 2));
  iges.spline(sphere(1));
  // Its box is inside the torus's too, and half of it inside the tube.
  iges.box({2, -0.5, -0.5}, {4, 0.5, 0.5});
  expectSolids(read(), 3, 40 * pi * pi + 4 * pi / 3 + 2);
}

TEST_F(IgesSewing, SolidsThatTouchStayApartInAnyOrder) {
  const std::vector<std::vector<Vec3>> layouts{
      {{0, 0, 0}, {0, 0, 1}},
      {{0, 0, 0}, {1, 1, 0}},
      {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}},
      {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}}};
  for (const std::vector<Vec3>& corners : layouts)
    for (unsigned seed = 0; seed < 8; ++seed) {
      SCOPED_TRACE(fmt::format("{} cubes, seed {}", corners.size(), seed));
      iges = {};
      IgesText::Pointers faces;
      for (const Vec3& corner : corners)
        std::ranges::copy(iges.box(corner, corner + 1.0), std::back_inserter(faces));
      if (seed > 0) shuffle(faces, seed);
      expectSolids(read(), corners.size(), static_cast<double>(corners.size()));
    }
}

TEST_F(IgesSewing, SolidsThatTouchStayApartWhereEachHasWiderGapsThanBetweenThem) {
  iges.box(Vec3(0), Vec3(10), 5e-4);
  // The second stands on its head, so the two lids lie on each other.
  const int flip = iges.matrix(glm::scale(glm::translate(Mat4(1), {0, 0, 20}), {1, 1, -1}));
  iges.list(402, iges.box(Vec3(0), Vec3(10), 5e-4), {.form = 7, .matrix = flip});
  expectSolids(result().model, 2, 2000, 1e-3);
}

TEST_F(IgesSewing, AnOpenShellIsTurnedOneWayAndOutward) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    iges = {};
    IgesText::Pointers faces = iges.box(Vec3(0), {2, 2, 10});
    iges.entry(faces.back()).status = "01000000";
    shuffle(faces, seed);
    const Model model = result().model;
    EXPECT_EQ(measure(model).openEdges, 4U);
    EXPECT_NEAR(factsOf(meshAndCheck(model).parts[0]).volume, 40 * 2.0 / 3, 14);
  }
}

TEST_F(IgesSewing, UntrimmedSurfacesThatMeetStayUntrimmed) {
  for (const Surface& side : cube()) iges.spline(side);
  const Model model = read();
  expectSolids(model, 1, 8);
  EXPECT_THAT(model.parts()[0].faces, testing::Each(testing::Field(&Face::loops, IsEmpty())));
}

TEST_F(IgesSewing, TheModelIsTheSameForAnyNumberOfThreads) {
  for (int i = 0; i < 30; ++i) iges.box({i, 0, 0}, {i + 1, 1, 1}, 1e-5);
  EXPECT_EQ(splinesOf(resultOf(iges.text(), {.threads = 1}).model), splinesOf(result().model));
}

}  // namespace
}  // namespace carreau::test
