#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <algorithm>
#include <cmath>

namespace carreau::test {
namespace {

/// The same patch with its points in the opposite order, or with only its rows reversed, which turns it over.
Surface backward(const Surface& patch, bool turnOver) {
  std::vector<Vec3> points(patch.points().rbegin(), patch.points().rend());
  std::vector<double> weights(patch.weights().rbegin(), patch.weights().rend());
  const auto columns = static_cast<std::ptrdiff_t>(patch.u().basisCount());
  for (std::ptrdiff_t row = 0; turnOver && row < std::ssize(points); row += columns) {
    std::reverse(points.begin() + row, points.begin() + row + columns);
    if (patch.isRational()) std::reverse(weights.begin() + row, weights.begin() + row + columns);
  }
  return Surface::bezier(patch.u().degree(), patch.v().degree(), points, weights);
}

TEST(Joining, CubeHasTwelveTriangles) {
  const Mesh mesh = meshAndCheck(modelOf(cube()));
  expectClosedManifold(mesh.parts[0], 2);
  EXPECT_EQ(mesh.parts[0].faceStarts, (std::vector<std::size_t>{0, 2, 4, 6, 8, 10, 12}));
  EXPECT_DOUBLE_EQ(factsOf(mesh.parts[0]).volume, 8);
}

TEST(Joining, PatchesJoinInEitherDirection) {
  std::vector<Surface> patches = bezierPatches(torus(3, 1));
  for (std::size_t i = 0; i < patches.size(); i += 3) patches[i] = backward(patches[i], false);
  const Mesh mesh = meshAndCheck(modelOf(patches));
  expectClosedManifold(mesh.parts[0], 0);
  EXPECT_EQ(mesh.turnedFaces, 0U);
}

TEST(Joining, PatchesThatDisagreeAreTurnedOutward) {
  std::vector<Surface> patches = bezierPatches(sphere(1));
  for (std::size_t i = 0; i < 6; ++i) patches[i] = backward(patches[i], true);
  const Mesh mesh = meshAndCheck(modelOf(patches));
  expectClosedManifold(mesh.parts[0], 2);
  EXPECT_EQ(mesh.turnedFaces, 6U);
  EXPECT_GT(factsOf(mesh.parts[0]).volume, 4);
}

TEST(Joining, AReversedOpenFaceKeepsItsSide) {
  const Surface dome = bezierPatches(sphere(1)).front();
  const Mesh mesh = meshAndCheck(Model({Part{.faces = {{.surface = dome, .reversed = true}}}}));
  const PartMesh& part = mesh.parts[0];
  EXPECT_EQ(mesh.turnedFaces, 0U);
  EXPECT_NEAR(glm::dot(part.normals[part.triangleNormals[9][1]], part.positions[part.triangles[9][1]]), -1,
              1e-12);
}

TEST(Joining, UnclampedPeriodicSeamsClose) {
  RandomSplines random(1);
  std::vector<Vec3> bumps(35);
  for (Vec3& bump : bumps) bump = {random.real(-0.1, 0.1), random.real(-0.1, 0.1), random.real(-0.1, 0.1)};
  std::vector<Vec3> net;
  for (int j = 0; j < 5 + 2; ++j)
    for (int i = 0; i < 7 + 3; ++i) {
      const Vec2 angle = Vec2(i % 7 / 7.0, j % 5 / 5.0) * 6.283;
      net.push_back(Vec3(std::cos(angle.x), std::sin(angle.x), 0) * (4 + std::cos(angle.y)) +
                    Vec3(0, 0, std::sin(angle.y)) + bumps[j % 5 * 7 + i % 7]);
    }
  expectClosedManifold(
      meshAndCheck(Model(Surface(KnotVector::periodic(3, 7), KnotVector::periodic(2, 5), net))).parts[0], 0);
}

TEST(Joining, BordersJoinAcrossTJunctionsAndDifferentParameters) {
  const double weight = std::sqrt(0.5);
  const Surface dome = revolve(Curve::bezier({{1, 0, 0}, {1, 0, 1}, {0, 0, 1}}, {1, weight, 1}));
  // The lower half starts elsewhere on the equator, runs at another pace, and has extra knots.
  const Surface bowl = revolve(Curve::bezier({{0, 0, -1}, {1, 0, -1}, {1, 0, 0}}, {1, weight, 1}));
  std::vector<Vec3> turned;
  for (const Vec3& p : bowl.points()) turned.emplace_back(0.8 * p.x - 0.6 * p.y, 0.6 * p.x + 0.8 * p.y, p.z);
  const Surface uneven = insertKnot({KnotVector(2, {0, 0, 0, 1, 1, 5, 5, 6, 6, 9, 9, 9}),
                                     bowl.v(),
                                     turned,
                                     {bowl.weights().begin(), bowl.weights().end()}},
                                    Direction::U, 2.5);
  expectClosedManifold(meshAndCheck(modelOf({dome, uneven})).parts[0], 2);

  std::vector<Surface> pieces = bezierPatches(insertKnot(dome, Direction::U, 0.3));
  pieces.push_back(bowl);
  expectClosedManifold(meshAndCheck(modelOf(pieces)).parts[0], 2);
}

TEST(Joining, BordersThatOnlyShareTheirEndsStayApart) {
  const Surface left =
      Surface::bezier(1, 2, {{-1, 0, 0}, {0, 0, 0}, {-1, 1, 0}, {-1e-3, 1, 0}, {-1, 2, 0}, {0, 2, 0}});
  const Surface right = Surface::bezier(1, 1, {{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {1, 2, 0}});
  EXPECT_EQ(factsOf(meshAndCheck(modelOf({left, right})).parts[0]).eulerNumber, 2);
}

TEST(Joining, AFaceWithNoAreaIsNamedAndCostsNoOther) {
  std::vector<Surface> faces = cube();
  faces.insert(faces.begin() + 2, Surface::bezier(1, 1, std::vector(4, Vec3(7))));
  const Mesh mesh = meshModel(modelOf(faces), *makeCpuEvaluator());
  ASSERT_EQ(mesh.failures.size(), 1U);
  EXPECT_EQ(mesh.failures[0].face, 2U);
  EXPECT_TRUE(mesh.failures[0].leftOut);
  expectClosedManifold(mesh.parts[0], 2);
}

}  // namespace
}  // namespace carreau::test
