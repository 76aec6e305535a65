// Each body's mesh is a valid solid.
#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"
#include "tests/support/solid_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>
#include <gmock/gmock.h>

#include <numbers>

namespace carreau::test {
namespace {

constexpr double kPi = std::numbers::pi;

Surface moved(const Surface& surface, const Mat4& matrix) {
  std::vector<Vec3> net;
  for (const Vec3& point : surface.points()) net.emplace_back(matrix * glm::dvec4(point, 1));
  return {surface.u(), surface.v(), net, {surface.weights().begin(), surface.weights().end()}};
}

std::vector<Surface> box(const Vec3& center, const Vec3& halfSize = Vec3(1)) {
  std::vector<Surface> sides = cube();
  for (Surface& side : sides) side = moved(side, glm::scale(glm::translate(Mat4(1), center), halfSize));
  return sides;
}

/// A solid of these faces, as a CAD file declares one.
Model solidOf(const std::vector<Surface>& surfaces) {
  Part part = modelOf(surfaces).parts()[0];
  Body& body = part.bodies.emplace_back(Body{.name = "shell", .solid = true});
  for (std::size_t face = 0; face < surfaces.size(); ++face) body.faces.push_back(face);
  return Model({part});
}

TEST(Solids, TheIndependentCountFindsACrossing) {
  PartMesh mesh{.positions = {{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {1, 1, -1}, {1, 1, 1}, {1, -9, 1}},
                .triangles = {{0, 1, 2}, {3, 4, 5}}};
  EXPECT_EQ(crossingPairs(mesh), 1U);
  mesh.positions[3].z = 0.1;
  EXPECT_EQ(crossingPairs(mesh), 0U);
}

TEST(Solids, WallsThinnerThanTheToleranceDoNotCross) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    RandomSplines random(seed);
    const double wall = random.real(0.002, 0.01);
    // Turned, so that the vertices of the two sides do not line up; stretched, so that they have no closed
    // form.
    const Mat4 stretch = glm::scale(Mat4(1), {1, seed % 2 == 0 ? 1 : 1.3, 1});
    const Mat4 turn = glm::rotate(Mat4(1), random.real(0, 6),
                                  glm::normalize(Vec3{random.real(-1, 1), random.real(-1, 1), 1}));
    const Model shell = solidOf({moved(sphere(1), stretch), moved(sphere(1 - wall), stretch * turn)});
    const Mesh mesh = meshAndCheck(shell, {.tolerance = 0.03, .relative = false});
    EXPECT_EQ(mesh.crossings, 0U);
    EXPECT_EQ(crossingPairs(mesh.parts[0]), 0U);
    expectClosedManifold(mesh.parts[0], 4);
    EXPECT_GT(factsOf(mesh.parts[0]).volume, 0);
    EXPECT_LT(factsOf(mesh.parts[0]).volume, 4 * kPi * stretch[1][1] * 2 * wall);
  }
}

TEST(Solids, AThinPipeKeepsItsVolume) {
  const auto wall = [](double radius, double start) {
    return extrude(makeCircle(radius, {}, {start, start + 360}), {0, 0, 400});
  };
  const Mesh mesh =
      meshAndCheck(capped(std::array{wall(100, 0), wall(99.9, 7)}), {.tolerance = 0.25, .relative = false});
  EXPECT_EQ(crossingPairs(mesh.parts[0]), 0U);
  expectClosedManifold(mesh.parts[0], 0);
  const double exact = kPi * (100 * 100 - 99.9 * 99.9) * 400;
  EXPECT_NEAR(factsOf(mesh.parts[0]).volume, exact, 0.02 * exact);
}

TEST(Solids, AWireKeepsItsVolumeUnlessACoarseMeshIsAskedFor) {
  const Model wire = capped(std::array{makeCylinder(1, 2000)});
  EXPECT_NEAR(factsOf(meshAndCheck(wire).parts[0]).volume / (2000 * kPi), 1, 0.012);
  EXPECT_LE(meshAndCheck(wire, {.tolerance = 0.01}).parts[0].triangles.size(), 4 * 12U);
}

TEST(Solids, OnlyWhatCrossesIsRefined) {
  const Vec3 near(0.5 - 1e-4, 0, 0);
  const MeshOptions options{.tolerance = 0.01, .relative = false};
  const Mat4 turn = glm::rotate(glm::translate(Mat4(1), near), 1.0, Vec3(0.6, 0, 0.8));
  const Mesh close = meshAndCheck(
      solidOf({moved(sphere(1), glm::rotate(Mat4(1), 1.0, Vec3(0, 0.6, 0.8))), moved(sphere(0.5), turn)}),
      options);
  const Mesh apart = meshAndCheck(solidOf({sphere(1), sphere(0.5)}), options);
  EXPECT_EQ(crossingPairs(close.parts[0]), 0U);
  EXPECT_GT(close.parts[0].triangles.size(), apart.parts[0].triangles.size());
  EXPECT_LT(close.parts[0].triangles.size(), 2 * apart.parts[0].triangles.size());
}

TEST(Solids, ABodyThatReallyCrossesItselfIsReported) {
  const Model model = solidOf({sphere(1), moved(sphere(0.5), glm::translate(Mat4(1), {0.8, 0.1, 0.2}))});
  const Mesh mesh = meshAndCheck(model);
  EXPECT_GT(mesh.crossings, 0U);
  EXPECT_LE(mesh.crossings, crossingPairs(mesh.parts[0]));
  ASSERT_EQ(mesh.crossedBodies.size(), 1U);
  EXPECT_NEAR(glm::length(mesh.crossedBodies[0].where), 1, 0.1);
  EXPECT_THAT(describeFailures(model, mesh), testing::ElementsAre(testing::HasSubstr("shell")));
}

TEST(Solids, DifferentBodiesMayOverlap) {
  const Mesh mesh = meshAndCheck(modelOf({sphere(1), sphere(1, {1, 0.1, 0.2})}));
  EXPECT_EQ(mesh.parts[0].bodies.size(), 2U);
  EXPECT_EQ(mesh.crossings, 0U);
  EXPECT_EQ(mesh.turnedFaces, 0U);
}

TEST(Solids, BodiesThatTouchAreNotWelded) {
  for (const Vec3& offset : {Vec3(0, 0, 2), Vec3(0, 2, 2), Vec3(2, 2, 2)}) {
    std::vector<Surface> sides = box(Vec3(0));
    std::ranges::copy(box(offset), std::back_inserter(sides));
    const Mesh mesh = meshAndCheck(modelOf(sides));
    expectClosedManifold(mesh.parts[0], 4);
    ASSERT_EQ(mesh.parts[0].bodies.size(), 2U);
    for (const std::size_t body : {0, 1})
      EXPECT_NEAR(factsOf(meshOfBody(mesh.parts[0], body)).volume, 8, 1e-12);
  }
}

TEST(Solids, StackedCylindersAreTwoBodies) {
  std::vector<Surface> faces;
  for (const double z : {0, 1}) {
    const std::array<Vec3, 4> corners{{{0, 0, z}, {1, 0, z}, {1, 0, z + 1}, {0, 0, z + 1}}};
    for (int i = 0; i < 3; ++i) faces.push_back(test::revolve(polyline({corners[i], corners[i + 1]})));
  }
  const Mesh mesh = meshAndCheck(modelOf(faces));
  ASSERT_EQ(mesh.parts[0].bodies.size(), 2U);
  for (const std::size_t body : {0, 1}) {
    expectClosedManifold(meshOfBody(mesh.parts[0], body), 2);
    EXPECT_NEAR(factsOf(meshOfBody(mesh.parts[0], body)).volume, kPi, 0.01);
  }
}

TEST(Solids, AnInsideOutBodyIsTurnedOutward) {
  const Mesh mesh = meshAndCheck(Model(moved(sphere(1), glm::scale(Mat4(1), {-1, 1, 1}))));
  const PartMesh& part = mesh.parts[0];
  EXPECT_EQ(mesh.turnedFaces, 1U);
  EXPECT_NEAR(factsOf(part).volume, 4 * kPi / 3, 4 * kPi * mesh.tolerance);
  for (std::size_t i = 0; i < part.triangles.size(); ++i)
    ASSERT_NEAR(glm::dot(part.normals[part.triangleNormals[i][0]], part.positions[part.triangles[i][0]]), 1,
                1e-6);
}

TEST(Solids, AVoidFacesInAndAnIslandInItOut) {
  const Mesh mesh = meshAndCheck(solidOf({sphere(3), sphere(2), sphere(1)}));
  EXPECT_NEAR(factsOf(mesh.parts[0]).volume, 4 * kPi / 3 * (27 - 8 + 1), 4 * kPi * 14 * mesh.tolerance);
}

TEST(Solids, ABallInTheHoleOfARingIsNoVoid) {
  const Mesh mesh = meshAndCheck(modelOf({torus(3, 1), sphere(0.5)}));
  ASSERT_EQ(mesh.parts[0].bodies.size(), 2U);
  EXPECT_EQ(mesh.turnedFaces, 0U);
  EXPECT_NEAR(factsOf(meshOfBody(mesh.parts[0], 1)).volume, kPi / 6, kPi * mesh.tolerance);
}

TEST(Solids, AProfileAlongTheAxisLeavesNoTriangleWithoutArea) {
  const Mesh mesh =
      meshModel(Model(test::revolve(polyline({{0, 0, 0}, {5, 0, 0}, {5, 0, 10}, {0, 0, 10}, {0, 0, 0}}))),
                *makeCpuEvaluator());
  EXPECT_THAT(mesh.failures, testing::IsEmpty());
  expectClosedManifold(mesh.parts[0], 2);
  EXPECT_NEAR(factsOf(mesh.parts[0]).volume, 250 * kPi, 100 * kPi * mesh.tolerance);
}

TEST(Solids, ATrimThatWaversLeavesAManifold) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    RandomSplines random(seed);
    std::vector<Vec3> corners{{0.9, 0.9, 0}, {0.1, 0.9, 0}, {0.1, 0.1, 0}};
    // Each step is shorter than the scatter, so the path runs back over itself.
    for (int i = 0; i < 40; ++i)
      corners.emplace_back(Vec2{0.5 + 1e-5 * i + random.real(-1e-4, 1e-4), 0.1 + random.real(-3e-5, 3e-5)},
                           0);
    corners.push_back(corners.front());
    const Mesh mesh = meshAndCheck(Model({Part{.faces = {{wavySheet(4), {{Trim{polyline(corners)}}}}}}}),
                                   {.tolerance = 1e-3});
    EXPECT_EQ(factsOf(mesh.parts[0]).crowdedEdges, 0U) << seed;
    EXPECT_EQ(factsOf(mesh.parts[0]).eulerNumber, 1) << seed;
  }
}

TEST(Solids, AFaceNarrowerThanAFloatLeavesNoTriangleWithoutArea) {
  // The third side is a chamfer, which at this distance from the origin is under one step of a float.
  const Vec3 far(1000, 1000, 0);
  const std::vector<Vec3> corners{{0, 0, 0},          {10, 0, 0}, {10, 10 - 3e-5, 0},
                                  {10 - 3e-5, 10, 0}, {0, 10, 0}, {0, 0, 0}};
  const Surface wall = moved(extrude(polyline(corners), {0, 0, 5}), glm::translate(Mat4(1), far));
  const Mesh mesh = meshAndCheck(capped(std::array{wall}), {.roundsToFloat = true});
  EXPECT_EQ(flatInFloats(mesh.parts[0]), 0U);
  expectClosedManifold(mesh.parts[0], 2);
  EXPECT_NEAR(factsOf(mesh.parts[0]).volume, 500, 0.01);
}

}  // namespace
}  // namespace carreau::test
