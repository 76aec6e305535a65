// Faces from loops in space, on seeded input.
#include "geometry/brep/edge_builder.hpp"
#include "geometry/brep/edge_splitting.hpp"
#include "geometry/brep/swept_surfaces.hpp"
#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/measure.hpp>

#include <numbers>
#include <random>

namespace carreau::brep {
namespace {

/// Both sides of a loop on a closed surface: the first face lies to its left.
void expectSides(const FaceSurface& surface, std::vector<Edge> edges, const EdgeLoop& loop,
                 std::array<double, 2> areas) {
  EdgeLoop backward(loop.rbegin(), loop.rend());
  for (DirectedEdge& use : backward) use.reversed = !use.reversed;
  std::vector faces{buildFace(surface, {&loop, 1}, false, edges),
                    buildFace(surface, {&backward, 1}, false, edges)};
  Part part;
  addFaces(std::move(faces), std::move(edges), part);
  for (const int side : {0, 1})
    EXPECT_NEAR(measure(Model({Part{.faces = {part.faces[side]}, .edges = part.edges}}), {.tolerance = 1e-7})
                    .area.value,
                areas[side], 1e-5);
  test::expectClosedManifold(test::meshAndCheck(Model({part}), {.tolerance = 0.003}).parts[0], 2);
}

class FaceBuilder : public testing::TestWithParam<bool> {
protected:
  Vec3 anyDirection() {
    std::normal_distribution<double> normal;
    return glm::normalize(Vec3{normal(random), normal(random), normal(random)});
  }
  static Edge arcAbout(const Vec3& center, const Vec3& axis, const Vec3& start, const Vec3& end) {
    const double radius = glm::distance(center, start);
    return edgeBetween(Conic{Conic::Kind::Ellipse, axesAlong(center, axis, {1, 0, 0}), radius, radius}, start,
                       end, start == end)
        .value()
        .edge;
  }

  const FaceSurface ball = GetParam()
                               ? FaceSurface{test::sphere(1)}
                               : FaceSurface{AnalyticSurface{.kind = SurfaceKind::Sphere, .radius = 1}};
  std::mt19937 random{12};
};

INSTANTIATE_TEST_SUITE_P(, FaceBuilder, testing::Bool(),
                         [](const auto& choice) { return choice.param ? "Spline" : "Analytic"; });

TEST_P(FaceBuilder, AnyCircleCutsASphereIntoTwoCaps) {
  for (int trial = 0; trial < 20; ++trial) {
    SCOPED_TRACE(trial);
    const Vec3 axis = anyDirection();
    // Every fourth one runs through the north pole.
    const double height = trial % 4 == 0 ? axis.z : 0.99 * anyDirection().x;
    const Vec3 start =
        height * axis + std::sqrt(1 - height * height) * glm::normalize(glm::cross(axis, anyDirection()));
    expectSides(ball, {arcAbout(height * axis, axis, start, start)}, {{0}},
                {2 * std::numbers::pi * (1 - height), 2 * std::numbers::pi * (1 + height)});
  }
}

TEST_P(FaceBuilder, ASphericalTriangleHasItsExcessAsArea) {
  for (int trial = 0; trial < 20; ++trial) {
    SCOPED_TRACE(trial);
    // Every fourth one has a corner at a pole.
    Vec3 a = trial % 4 == 0 ? Vec3(0, 0, -1) : anyDirection();
    Vec3 b = anyDirection();
    const Vec3 c = anyDirection();
    if (glm::dot(a, glm::cross(b, c)) < 0) std::swap(a, b);
    // By Van Oosterom and Strackee's formula.
    const double area =
        2 * std::atan2(glm::dot(a, glm::cross(b, c)), 1 + glm::dot(a, b) + glm::dot(b, c) + glm::dot(c, a));
    const auto side = [](const Vec3& from, const Vec3& to) {
      return arcAbout(Vec3(0), glm::normalize(glm::cross(from, to)), from, to);
    };
    expectSides(ball, {side(a, b), side(b, c), side(c, a)}, {{0}, {1}, {2}},
                {area, 4 * std::numbers::pi - area});
  }
}

TEST(FaceBuilderRefusal, ASurfaceWithoutAnEndNeedsABorder) {
  for (const SurfaceKind kind : {SurfaceKind::Plane, SurfaceKind::Cylinder})
    EXPECT_THROW(buildFace({AnalyticSurface{.kind = kind, .radius = 1}}, {}, false, {}), InvalidArgument);
}

}  // namespace
}  // namespace carreau::brep
