#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <cmath>
#include <numbers>

namespace carreau::test {
namespace {

Model trimmedModel(const Surface& surface, const std::vector<Curve>& paths) {
  Face face{surface};
  for (const Curve& path : paths) face.loops.push_back({Trim{path}});
  return Model({Part{.faces = {face}}});
}

Curve polygonPath(std::vector<Vec3> corners) {
  corners.push_back(corners.front());
  return {KnotVector::clamped(1, corners.size()), corners};
}

/// A closed, star-shaped spline around a fraction of the domain, with radii between `least` and `most` of it.
Curve randomLoop(RandomSplines& random, const Surface& surface, double least, double most) {
  const int degree = random.integer(1, 4);
  const int count = random.integer(12, 20);
  std::vector<Vec3> points;
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * i / count;
    const Vec2 fraction = 0.5 + random.real(least, most) * Vec2(std::cos(angle), std::sin(angle));
    points.emplace_back(surface.u().domain().at(fraction.x), surface.v().domain().at(fraction.y), 0);
  }
  for (int i = 0; i < degree; ++i) points.push_back(points[i]);
  return {KnotVector::periodic(degree, count), points};
}

Surface unitSquare() {
  return Surface::bezier(1, 1, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}});
}

TEST(Trimmed, RandomRingsOnRandomSurfacesKeepTheTolerance) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    RandomSplines random(seed, 5);
    const Surface surface = random.sheet();
    const Model model = trimmedModel(
        surface, {randomLoop(random, surface, 0.03, 0.2), randomLoop(random, surface, 0.3, 0.5)});
    const MeshFacts facts = factsOf(meshAndCheck(model, {.tolerance = seed % 2 == 0 ? 3e-3 : 2e-4}).parts[0]);
    EXPECT_EQ(facts.eulerNumber, 0);
    EXPECT_EQ(facts.crowdedEdges, 0U);
  }
}

TEST(Trimmed, NoTriangleCutsThroughASphereOrATorus) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    RandomSplines random(seed);
    const Surface surface = seed % 2 == 0 ? sphere(1) : torus(3, 1);
    const Mesh mesh = meshAndCheck(trimmedModel(surface, {randomLoop(random, surface, 0.1, 0.49)}));
    const auto distance = [&](const Vec3& p) {
      return std::hypot(std::hypot(p.x, p.y) - (seed % 2 == 0 ? 0 : 3), p.z) - 1;
    };
    EXPECT_LE(farthestMeshPoint(mesh.parts[0], distance), mesh.errorBound) << seed;
    EXPECT_LE(largestNormalTurn(mesh.parts[0]), 30) << seed;
  }
}

TEST(Trimmed, NoiseInAnEdgeOrAroundAPoleCostsFewTriangles) {
  RandomSplines random(0);
  const auto noise = [&] { return 1e-7 * Vec3{random.real(-1, 1), random.real(-1, 1), 0}; };
  std::vector<Vec3> corners{{0.1, 0.1, 0}, {0.9, 0.1, 0}};
  for (int i = 0; i < 500; ++i) corners.push_back(Vec3(0.5, 0.9, 0) + noise());
  EXPECT_LE(meshAndCheck(trimmedModel(unitSquare(), {polygonPath(corners)})).parts[0].triangles.size(), 20U);

  const Surface clean = bezierPatches(sphere(1)).front();
  std::vector<Vec3> net(clean.points().begin(), clean.points().end());
  for (int i = 0; i < 3; ++i) net[i] += noise() + Vec3(0, 0, random.real(-1e-7, 1e-7));
  const Surface noisy(clean.u(), clean.v(), net, {clean.weights().begin(), clean.weights().end()});
  EXPECT_LE(meshAndCheck(Model(noisy), {}, 4e-7).parts[0].triangles.size(),
            2 * meshAndCheck(Model(clean)).parts[0].triangles.size());
}

TEST(Trimmed, AnIslandInAHoleIsKept) {
  const Vec3 center(0.5, 0.5, 0);
  const Mesh mesh = meshAndCheck(
      trimmedModel(unitSquare(), {circle(0.1, center), circle(0.5, center), circle(0.3, center)}),
      {.tolerance = 1e-5});
  EXPECT_NEAR(factsOf(mesh.parts[0]).area, std::numbers::pi * (0.25 - 0.09 + 0.01), 1e-4);
}

TEST(Trimmed, ChordsThatCrossAreRefinedUntilTheyDoNot) {
  const Vec3 center(0.5, 0.5, 0);
  const Mesh mesh = meshAndCheck(
      trimmedModel(unitSquare(), {circle(0.5, center), circle(0.2, center + 0.2999 * Vec3(0.6, 0.8, 0))}),
      {.tolerance = 0.02});
  const PartMesh& part = mesh.parts[0];
  for (const Triangle& t : part.triangles)
    ASSERT_GT(
        glm::cross(part.positions[t[1]] - part.positions[t[0]], part.positions[t[2]] - part.positions[t[0]])
            .z,
        0);
  EXPECT_EQ(factsOf(part).eulerNumber, 0);
}

TEST(Trimmed, LoopsThatReallyCrossAreReportedAndKeepTheirBorder) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    RandomSplines random(seed);
    std::vector<Vec3> corners{{0.1, 0.1, 0}, {0.9, 0.9, 0}, {0.9, 0.1, 0}, {0.1, 0.9, 0}};
    for (int i = 0; i < 8; ++i) corners.emplace_back(Vec2{random.real(0, 1), random.real(0, 1)}, 0);
    const Mesh mesh = meshModel(trimmedModel(unitSquare(), {polygonPath(corners)}), *makeCpuEvaluator());
    ASSERT_EQ(mesh.failures.size(), 1U) << seed;
    if (!mesh.failures[0].leftOut) {
      EXPECT_EQ(factsOf(mesh.parts[0]).openEdges, corners.size()) << seed;
    }
  }
}

TEST(Trimmed, TheGapBetweenAnEdgeAndItsFaceIsReportedApart) {
  const Vec3 center(0.5, 0.5, 0);
  const Model model({Part{.faces = {{unitSquare(), {{Trim{circle(0.4, center), 0}}}}},
                          .edges = {{circle(0.4, center + Vec3(0, 0, 0.01))}}}});
  EXPECT_NEAR(meshAndCheck(model, {}, 0.01 + 1e-12).edgeGap, 0.01, 1e-12);
}

TEST(Trimmed, ALoopThatWrapsAroundWithoutClosingIsReported) {
  const Surface tube = revolve(Curve::bezier({{1, 0, 0}, {1, 0, 1}}));
  const auto rim = [](double v, std::size_t edge) {
    return Loop{{Curve(KnotVector(1, {0, 0, 4, 4}), {{0, v, 0}, {4, v, 0}}), edge}};
  };
  const Model model(
      {Part{.faces = {{tube, {rim(0, 0), rim(1, 1)}}}, .edges = {{circle(1)}, {circle(1, {0, 0, 1})}}}});
  EXPECT_EQ(meshModel(model, *makeCpuEvaluator()).failures.size(), 1U);
}

}  // namespace
}  // namespace carreau::test
