#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <cmath>
#include <numbers>

namespace carreau::test {
namespace {

using std::numbers::pi;

class AtTolerance : public testing::TestWithParam<double> {};
INSTANTIATE_TEST_SUITE_P(Mesh, AtTolerance, testing::Values(1e-2, 1e-3, 1e-4, 1e-5));

TEST_P(AtTolerance, Sphere) {
  const Vec3 center(1e4, -3, 0);
  const Mesh mesh = meshAndCheck(Model(sphere(2, center)), {.tolerance = GetParam()});
  const PartMesh& part = mesh.parts[0];
  EXPECT_NEAR(mesh.tolerance / GetParam(), 4 * std::sqrt(3), 1e-3);
  const double error = farthestMeshPoint(part, [&](const Vec3& p) { return glm::distance(p, center) - 2; });
  EXPECT_LE(error, mesh.errorBound);
  EXPECT_GE(error, 0.6 * mesh.errorBound) << "the bound wastes triangles";
  expectClosedManifold(part, 2);
  EXPECT_NEAR(factsOf(part).volume, 32 * pi / 3, 16 * pi * mesh.tolerance);
  for (std::size_t i = 0; i < part.triangles.size(); ++i)
    ASSERT_LE(glm::distance(center + 2.0 * part.normals[part.triangleNormals[i][0]],
                            part.positions[part.triangles[i][0]]),
              1e-8);
}

TEST_P(AtTolerance, Torus) {
  for (const double tube : {1.0, 0.02}) {
    const Mesh mesh = meshAndCheck(Model(torus(3, tube)), {.tolerance = GetParam()});
    const PartMesh& part = mesh.parts[0];
    EXPECT_LE(farthestMeshPoint(
                  part, [&](const Vec3& p) { return std::hypot(std::hypot(p.x, p.y) - 3, p.z) - tube; }),
              mesh.errorBound);
    expectClosedManifold(part, 0);
    EXPECT_NEAR(factsOf(part).volume, 6 * pi * pi * tube * tube, 12 * pi * pi * tube * mesh.tolerance);
    EXPECT_LE(largestNormalTurn(part), 30);
  }
}

TEST_P(AtTolerance, RandomSurfaces) {
  const unsigned count = GetParam() > 5e-4 ? 24 : GetParam() > 5e-5 ? 8 : 3;
  for (unsigned seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    const Mesh mesh = meshAndCheck(Model(RandomSplines(seed).sheet()), {.tolerance = GetParam()});
    EXPECT_EQ(factsOf(mesh.parts[0]).eulerNumber, 1);
  }
}

TEST_P(AtTolerance, RandomCurves) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    RandomSplines random(seed);
    const Curve curve = random.curve();
    const Mesh mesh = meshModel(Model(curve), *makeCpuEvaluator(), {.tolerance = GetParam()});
    EXPECT_LE(mesh.errorBound, mesh.tolerance);
    const std::vector<Vec3>& line = mesh.parts[0].polylines.at(0);
    for (const double t : random.parameters(curve.knots(), 200)) {
      const Vec3 point = curve.pointAt(t);
      double nearest = INFINITY;
      for (std::size_t i = 1; i < line.size(); ++i) {
        const Vec3 run = line[i] - line[i - 1];
        const double fraction = glm::clamp(glm::dot(point - line[i - 1], run) / glm::dot(run, run), 0.0, 1.0);
        nearest = std::fmin(nearest, glm::distance(point, line[i - 1] + fraction * run));
      }
      ASSERT_LE(nearest, mesh.errorBound) << "seed " << seed;
    }
  }
}

TEST(Mesh, FoldedSurfacesKeepTheTolerance) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    meshAndCheck(Model(RandomSplines(seed, 6).surface()), {.tolerance = 3e-3});
  }
}

TEST(Mesh, LongCylindersAndConesNeedOneRowOfTriangles) {
  const double idealSegments = pi / std::acos(1 - 1e-3);
  for (const double topRadius : {1.0, 0.4, 0.0}) {
    const Model model(revolve(Curve::bezier({{1, 0, 0}, {topRadius, 0, 50}})));
    const Mesh mesh = meshAndCheck(model, {.tolerance = 1e-3, .relative = false});
    EXPECT_LE(mesh.parts[0].triangles.size(), (topRadius > 0 ? 2 : 1) * 1.15 * idealSegments);
    EXPECT_LE(farthestMeshPoint(mesh.parts[0],
                                [&](const Vec3& p) {
                                  return (std::hypot(p.x, p.y) - glm::mix(1.0, topRadius, p.z / 50)) * 0.9998;
                                }),
              mesh.errorBound);
  }
}

TEST(Mesh, AFlatFaceWithUnevenParametersStaysCoarse) {
  std::vector<Vec3> net;
  for (const double y : {0.0, 0.1, 0.2, 1.0})
    for (const double x : {0.0, 0.7, 0.9, 1.0}) net.emplace_back(x, y, 0.3 * x);
  EXPECT_LE(meshAndCheck(Model(Surface::bezier(3, 3, net)), {.tolerance = 1e-5}).parts[0].triangles.size(),
            8U);
}

TEST(Mesh, CreasesAreMeshEdgesWithANormalOnEachSide) {
  const Mesh mesh =
      meshAndCheck(Model(revolve({KnotVector::clamped(1, 4), {{0, 0, 0}, {1, 0, 0}, {1, 0, 2}, {0, 0, 2}}})));
  const PartMesh& part = mesh.parts[0];
  expectClosedManifold(part, 2);
  EXPECT_LE(part.triangles.size(), 4 * 70U);
  for (std::size_t i = 0; i < part.triangles.size(); ++i) {
    const Triangle& t = part.triangles[i];
    const Vec3 facet = glm::normalize(
        glm::cross(part.positions[t[1]] - part.positions[t[0]], part.positions[t[2]] - part.positions[t[0]]));
    for (const std::uint32_t normal : part.triangleNormals[i])
      ASSERT_GT(glm::dot(facet, part.normals[normal]), 0.99);
  }
}

TEST(Mesh, ATornSurfaceIsNotBridged) {
  const Surface steps(
      KnotVector(1, {0, 0, 1, 1, 2, 2}), KnotVector::bezier(1),
      {{0, 0, 0}, {1, 0, 0}, {1, 0, 5}, {2, 0, 5}, {0, 1, 0}, {1, 1, 0}, {1, 1, 5}, {2, 1, 5}});
  EXPECT_DOUBLE_EQ(factsOf(meshAndCheck(Model(steps)).parts[0]).area, 2);
}

TEST(Mesh, ASurfaceTornEverywhereTakesLittleMemory) {
  constexpr int kPieces = 150;
  std::vector<double> knots;
  std::vector<Vec3> points;
  for (int i = 0; i <= kPieces; ++i) knots.insert(knots.end(), 2, i);
  for (int j = 0; j < 2 * kPieces; ++j)
    for (int i = 0; i < 2 * kPieces; ++i) points.emplace_back(i, j, 0);
  const Model tiles(Surface(KnotVector(1, knots), KnotVector(1, knots), points));
  EXPECT_DOUBLE_EQ(factsOf(meshModel(tiles, *makeCpuEvaluator()).parts[0]).area, kPieces * kPieces);
}

TEST(Mesh, ATornCurveKeepsBothEndsAndItsBoundCoversTheBridge) {
  const std::vector<Vec3> points{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {1, 2, 0}};
  const Model torn(Curve(KnotVector(1, {0, 0, 1, 1, 2, 2}), points));
  const Mesh mesh = meshModel(torn, *makeCpuEvaluator());
  const std::vector<Vec3>& line = mesh.parts[0].polylines[0];
  ASSERT_EQ(line.size(), points.size());
  for (std::size_t i = 0; i < line.size(); ++i) EXPECT_LT(glm::distance(line[i], points[i]), 1e-14);
  EXPECT_NEAR(mesh.errorBound, 0.5, 1e-12);
  EXPECT_GE(meshModel(torn, *makeCpuEvaluator(), {.grid = 3}).errorBound, std::sqrt(0.5));
}

}  // namespace
}  // namespace carreau::test
