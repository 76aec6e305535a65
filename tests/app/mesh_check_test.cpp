// The check that keeps `bench` from timing a wrong mesh, given meshes that are spoilt on purpose.
#include "app/bench/mesh_check.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>
#include <gmock/gmock.h>

namespace carreau {
namespace {

using testing::HasSubstr;

class BenchMeshCheck : public testing::Test {
protected:
  static constexpr double kTolerance = 0.01;

  static Mesh meshOf(const Model& shape, double tolerance = kTolerance) {
    return meshModel(shape, *makeCpuEvaluator(), {.tolerance = tolerance, .relative = false});
  }

  /// The same geometry, with the vertices and the triangles in the opposite order.
  static Mesh renumbered(Mesh mesh) {
    PartMesh& part = mesh.parts[0];
    std::ranges::reverse(part.positions);
    std::ranges::reverse(part.triangles);
    for (Triangle& triangle : part.triangles)
      for (std::uint32_t& corner : triangle) corner = part.positions.size() - 1 - corner;
    return mesh;
  }

  std::string faultOf(const Mesh& mesh) const { return app::meshFault(ball, mesh, reference); }

  Model ball{makeSphere(1)};
  Mesh reference = meshOf(ball);
};

TEST_F(BenchMeshCheck, PassesAnyMeshThatKeepsTheTolerance) {
  EXPECT_EQ(faultOf(reference), "");
  EXPECT_EQ(faultOf(renumbered(reference)), "");
  const Mesh finer = meshOf(ball, kTolerance / 2);
  ASSERT_GT(finer.parts[0].positions.size(), reference.parts[0].positions.size());
  EXPECT_EQ(faultOf(finer), "");
}

TEST_F(BenchMeshCheck, FailsOneWrongVertexAmongAsManyAsTheReferenceHas) {
  Mesh mesh = reference;
  mesh.parts[0].positions[7] *= 1 + 0.6 * kTolerance;
  EXPECT_THAT(faultOf(mesh), HasSubstr("other vertices"));
  for (const double radius : {1 + 1.5 * kTolerance, 1 - 3 * kTolerance}) {
    mesh.parts[0].positions[7] = radius * reference.parts[0].positions[7];
    EXPECT_THAT(faultOf(renumbered(mesh)), HasSubstr("strays")) << radius;
  }
  mesh.parts[0].positions[7].y = std::nan("");
  EXPECT_THAT(faultOf(renumbered(mesh)), HasSubstr("not finite"));
}

TEST_F(BenchMeshCheck, FailsOneWrongVertexMoreThanTheReferenceHas) {
  Mesh mesh = reference;
  PartMesh& part = mesh.parts[0];
  const auto [a, b, c] = part.triangles.back();
  const auto apex = static_cast<std::uint32_t>(part.positions.size());
  part.positions.push_back(glm::normalize(part.positions[a] + part.positions[b] + part.positions[c]));
  part.triangles.back() = {a, b, apex};
  part.triangles.insert(part.triangles.end(), {{b, c, apex}, {c, a, apex}});
  EXPECT_EQ(faultOf(mesh), "");
  part.positions.back() *= 1 + 1.5 * kTolerance;
  mesh.errorBound = 1;  // A mesh's word for itself must not count.
  EXPECT_THAT(faultOf(mesh), HasSubstr("strays"));
}

TEST_F(BenchMeshCheck, FailsRightVerticesWithTooFewTriangles) {
  EXPECT_NE(faultOf(meshOf(ball, 10 * kTolerance)), "");
  Mesh half = reference;
  half.parts[0].triangles.resize(half.parts[0].triangles.size() / 2);
  EXPECT_THAT(faultOf(half), HasSubstr("lacks"));
  half.parts[0].triangles.clear();
  EXPECT_THAT(faultOf(half), HasSubstr("lacks"));
}

TEST_F(BenchMeshCheck, MeasuresCurvesTooAndInTheWorld) {
  const Model ring = transformed(Model(makeCircle(0.001)), glm::scale(Mat4(1), Vec3(1000)));
  const Mesh right = meshOf(ring);
  Mesh mesh = meshOf(ring, kTolerance / 2);
  EXPECT_EQ(app::meshFault(ring, mesh, right), "");
  mesh.parts[0].polylines[0][3] *= 1 + 1.5 * kTolerance;
  EXPECT_THAT(app::meshFault(ring, mesh, right), HasSubstr("strays"));
}

}  // namespace
}  // namespace carreau
