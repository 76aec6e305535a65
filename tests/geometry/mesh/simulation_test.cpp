// Meshes with a longest edge.
#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/shapes.hpp"
#include "tests/support/solid_checks.hpp"

#include <carreau/construct.hpp>

#include <glm/ext/matrix_transform.hpp>

namespace carreau::test {
namespace {

TEST(Simulation, NoEdgeIsLongerAndFewAnglesAreSmall) {
  const std::array models{
      std::pair("cube", modelOf(cube())),
      std::pair("sphere", Model(sphere(1))),
      std::pair("torus", Model(torus(2, 0.2))),
      std::pair("cone", capped(std::array{makeCone(1, 0, 2)})),
      std::pair("washer", capped(std::array{makeCylinder(2, 0.05), makeCylinder(0.1, 0.05)})),
      std::pair("sheet", Model(wavySheet(8)))};
  for (const auto& [name, model] : models)
    for (const double longest : {1.0, 0.2, 0.05}) {
      SCOPED_TRACE(testing::Message() << name << ", " << longest);
      const Mesh mesh = meshAndCheck(model, {.maxEdge = longest});
      EXPECT_LE(longestEdge(mesh.parts[0]), longest);
      EXPECT_GE(shareWithoutAngleUnder(mesh.parts[0], 20), 0.95);
      EXPECT_EQ(factsOf(mesh.parts[0]).crowdedEdges, 0U);
      EXPECT_EQ(mesh.openEdges > 0, name == std::string_view("sheet"));
    }
}

TEST(Simulation, EdgesAreNotMuchShorterThanAsked) {
  const Mesh mesh = meshAndCheck(modelOf(cube()), {.maxEdge = 0.1});
  const double equilateral = 24 / (std::sqrt(3.0) / 4 * 0.1 * 0.1);
  EXPECT_LE(static_cast<double>(mesh.parts[0].triangles.size()), 2.5 * equilateral);
}

TEST(Simulation, TheLengthIsThatInTheWorldAndHoldsForCurves) {
  const Part part{.faces = {{sphere(1)}}, .wires = {{circle(2)}}};
  const Model model({part}, {{.part = 0, .parentFromLocal = glm::scale(Mat4(1), Vec3(10))}});
  const PartMesh mesh = meshModel(model, *makeCpuEvaluator(), {.tolerance = 0.01, .maxEdge = 1}).parts[0];
  EXPECT_LE(longestEdge(mesh), 0.1);
  const std::vector<Vec3>& points = mesh.polylines.at(0);
  ASSERT_GT(points.size(), 125U);
  for (std::size_t i = 1; i < points.size(); ++i) EXPECT_LE(glm::distance(points[i - 1], points[i]), 0.1);
}

TEST(Simulation, BadLengthsAreRefused) {
  for (const MeshOptions& options : {MeshOptions{.maxEdge = 0}, MeshOptions{.maxEdge = std::nan("")},
                                     MeshOptions{.grid = 5, .maxEdge = 1}, MeshOptions{.maxEdge = 1e-7}})
    EXPECT_THROW(meshModel(Model(sphere(1)), *makeCpuEvaluator(), options), InvalidArgument);
}

}  // namespace
}  // namespace carreau::test
