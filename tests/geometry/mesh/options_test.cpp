#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <gmock/gmock.h>

#include <cmath>

namespace carreau::test {
namespace {

TEST(MeshOptions, AngleLimitsTheTurnOfTheNormal) {
  for (const double angle : {3.0, 10.0, 45.0, 170.0}) {
    const Mesh mesh = meshAndCheck(Model(torus(2, 0.7)), {.tolerance = 0.5, .angle = angle});
    EXPECT_LE(largestNormalTurn(mesh.parts[0]), angle);
    expectClosedManifold(mesh.parts[0], 0);
  }
  for (unsigned seed = 0; seed < 20; ++seed)
    EXPECT_LE(
        largestNormalTurn(
            meshAndCheck(Model(RandomSplines(seed, 5).sheet()), {.tolerance = 0.05, .angle = 15}).parts[0]),
        15)
        << seed;
}

TEST(MeshOptions, GridIsUniformAndStillJoined) {
  const Surface sheet = RandomSplines(4).sheet();
  const Mesh open = meshModel(Model(sheet), *makeCpuEvaluator(), {.grid = 9});
  EXPECT_EQ(open.parts[0].positions.size(), 81U);
  EXPECT_EQ(open.parts[0].triangles.size(), 128U);
  EXPECT_THAT(open.parts[0].positions, testing::Contains(testing::Truly([&](const Vec3& p) {
                return glm::distance(p, sheet.pointAt(sheet.u().domain().at(0.375), sheet.v().domain().min)) <
                       1e-9;
              })));
  EXPECT_LE(farthestModelPoint(Model(sheet).parts()[0], open.parts[0]), open.errorBound);

  const Mesh ball = meshModel(Model(sphere(1)), *makeCpuEvaluator(), {.grid = 11});
  expectClosedManifold(ball.parts[0], 2);
  EXPECT_EQ(ball.parts[0].positions.size(), 10 * 9 + 2U);
  EXPECT_EQ(meshModel(Model(circle(1)), *makeCpuEvaluator(), {.grid = 7}).parts[0].polylines[0].size(), 7U);
}

TEST(MeshOptions, AClosedCurveEndsOnItsFirstPoint) {
  const Curve loop(KnotVector::periodic(2, 3),
                   {{0.1, 0, 0}, {2, 0.3, 1}, {0.7, 2, 0}, {0.1, 0, 0}, {2, 0.3, 1}});
  const std::vector<Vec3> line = meshModel(Model(loop), *makeCpuEvaluator()).parts[0].polylines[0];
  EXPECT_EQ(line.front(), line.back());
}

TEST(MeshOptions, ThreadsAndBackEndsGiveTheSameMesh) {
  const Model model = modelOf(bezierPatches(torus(3, 1)));
  const PartMesh serial = meshModel(model, *makeCpuEvaluator(1), {.threads = 1}).parts[0];
  const PartMesh parallel = meshModel(model, *makeCpuEvaluator()).parts[0];
  const PartMesh reference = meshModel(model, *makeReferenceEvaluator()).parts[0];
  EXPECT_EQ(serial.positions, parallel.positions);
  EXPECT_EQ(serial.triangles, parallel.triangles);
  ASSERT_EQ(serial.triangles, reference.triangles);
  for (std::size_t i = 0; i < serial.positions.size(); ++i)
    ASSERT_LE(glm::distance(serial.positions[i], reference.positions[i]), 1e-13);
}

TEST(MeshOptions, AnEnlargedInstanceGetsAFinerPart) {
  const std::vector<Part> parts{Part{.faces = {{sphere(1)}}}};
  const Model model(parts, {{.part = 0}, {.part = 0, .parentFromLocal = Mat4(glm::dmat3(10))}});
  const Mesh mesh = meshModel(model, *makeCpuEvaluator(), {.tolerance = 0.02, .relative = false});
  ASSERT_EQ(mesh.parts.size(), 1U);
  EXPECT_LE(10 * farthestMeshPoint(mesh.parts[0], [](const Vec3& p) { return glm::length(p) - 1; }),
            mesh.errorBound);
  EXPECT_LE(mesh.errorBound, 0.02);
}

TEST(MeshOptions, RoundingToFloatIsCounted) {
  const MeshOptions options{.tolerance = 2e-3, .relative = false, .roundsToFloat = true};
  const Vec3 center(2e4, 0, 0);
  Mesh near = meshModel(Model(sphere(1, center)), *makeCpuEvaluator(), options);
  for (Vec3& position : near.parts[0].positions) position = glm::vec3(position);
  EXPECT_LE(farthestMeshPoint(near.parts[0], [&](const Vec3& p) { return glm::distance(p, center) - 1; }),
            near.errorBound);
  EXPECT_LE(near.errorBound, 2e-3);
  EXPECT_GT(meshModel(Model(sphere(1, {1e6, 0, 0})), *makeCpuEvaluator(), options).errorBound, 2e-3);
}

TEST(MeshOptions, ProgressRisesToOne) {
  std::vector<double> fractions;
  meshModel(modelOf(cube()), *makeCpuEvaluator(),
            {.progress = [&](double fraction) { fractions.push_back(fraction); }});
  EXPECT_TRUE(std::ranges::is_sorted(fractions));
  EXPECT_EQ(fractions.at(5), 1);
}

TEST(MeshOptions, BadOrHugeRequestsAreRefused) {
  const auto refuses = [](const Model& model, const MeshOptions& options, const char* cause) {
    EXPECT_THAT([&] { meshModel(model, *makeCpuEvaluator(), options); },
                testing::ThrowsMessage<InvalidArgument>(testing::HasSubstr(cause)));
  };
  const Model ball(sphere(1));
  refuses(ball, {.tolerance = 0}, "tolerance is 0");
  refuses(ball, {.angle = NAN}, "angle is nan");
  refuses(ball, {.grid = 1}, "at least 2");
  for (const Model& model : {ball, Model(circle(1))})
    for (const MeshOptions& options : {MeshOptions{.tolerance = 1e-30}, {.angle = 1e-6}, {.grid = 2'000'000}})
      refuses(model, options, "would fit");
}

}  // namespace
}  // namespace carreau::test
