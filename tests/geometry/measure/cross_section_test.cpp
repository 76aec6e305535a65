#include "tests/support/shapes.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/measure.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numbers>
#include <random>

namespace carreau {
namespace {

using std::numbers::pi;

double areaOfCut(const Model& model, const Vec3& origin, const Vec3& normal) {
  return measure(crossSection(model, {origin, normal})).area.value;
}

TEST(CrossSection, OfAPipeHasItsClosedFormsForAnyWall) {
  for (const double wall : {2.0, 1e-2, 1e-5}) {
    SCOPED_TRACE(wall);
    const Model pipe({test::pipe(5, 5 - wall, 40)});
    const double ring = pi * wall * (10 - wall);
    EXPECT_NEAR(areaOfCut(pipe, {0, 0, 13}, {0, 0, 1}), ring, 1e-9);
    // The edges of an ellipse are within 10^-8 of the solid's size.
    EXPECT_NEAR(areaOfCut(pipe, {0, 0, 20}, {0.6, 0, 0.8}), ring / 0.8, 80 * 43e-8);
    EXPECT_NEAR(areaOfCut(pipe, {0, 1, 0}, {0, 1, 0}),
                80 * (std::sqrt(24.0) - std::sqrt((5 - wall) * (5 - wall) - 1)), 1e-8);
  }
}

TEST(CrossSection, KeepsCirclesAsCircles) {
  const Model cut = crossSection(Model(test::sphere(5, {1, 2, 3})), {{1, 2, 6}, {0, 0, 2}});
  ASSERT_EQ(cut.parts().size(), 1);
  ASSERT_FALSE(cut.parts()[0].edges.empty());
  for (const Edge& edge : cut.parts()[0].edges) EXPECT_NEAR(dimensionsOf(edge).radius.value(), 4, 1e-9);
}

TEST(CrossSection, ThroughSeamsPolesAndCornersIsWhole) {
  EXPECT_NEAR(areaOfCut(Model(test::sphere(2)), Vec3(0), {0, 1, 0}), 4 * pi, 1e-7);
  EXPECT_NEAR(areaOfCut(Model(test::torus(5, 2)), Vec3(0), {0, 1, 0}), 8 * pi, 1e-7);
  EXPECT_NEAR(areaOfCut(Model(test::torus(5, 2)), Vec3(0), {0, 0, 1}), 40 * pi, 1e-7);
  const Model cube({test::brick(Vec3(0), Vec3(1))});
  EXPECT_NEAR(areaOfCut(cube, Vec3(0), {1, -1, 0}), std::sqrt(2.0), 1e-7);
  EXPECT_NEAR(areaOfCut(cube, {1, 0, 0}, {1, 1, 1}), std::sqrt(3.0) / 2, 1e-6);
}

TEST(CrossSection, InAFaceIsThatOfTheSideThatIsKept) {
  const Model cube({test::brick(Vec3(0), Vec3(2))});
  EXPECT_NEAR(areaOfCut(cube, {0, 0, 2}, {0, 0, 1}), 4, 1e-9);
  EXPECT_TRUE(crossSection(cube, {{0, 0, 2}, {0, 0, -1}}).parts().empty());
  EXPECT_TRUE(crossSection(cube, {{0, 0, 3}, {0, 0, 1}}).parts().empty());
  EXPECT_TRUE(crossSection(Model(makeCylinder(1, 2)), {{0, 0, 1}, {0, 0, 1}}).parts().empty());
  EXPECT_THROW(crossSection(cube, {Vec3(0), Vec3(0)}), InvalidArgument);
}

TEST(CrossSection, FollowsInstances) {
  Part ball{.name = "ball", .faces = {{.surface = test::sphere(1)}}, .color = Color{1, 0, 0}};
  const Model model({ball}, {{.part = 0, .parentFromLocal = glm::scale(Mat4(1), Vec3(-2, 3, 1))},
                             {.part = 0, .parentFromLocal = glm::translate(Mat4(1), Vec3(9, 0, 0.6))}});
  const Model cut = crossSection(model, {Vec3(0), {0, 0, 1}});
  ASSERT_EQ(cut.placements().size(), 2);
  EXPECT_EQ(cut.placements()[1].color, ball.color);
  EXPECT_NEAR(measure(cut).area.value, pi * (6 + 0.64), 1e-6);
}

TEST(CrossSection, OfATorusByRandomPlanesAddsUpToItsVolume) {
  std::mt19937 random(7);
  std::normal_distribution<double> any;
  const Model ring(test::torus(3, 1));
  for (int i = 0; i < 3; ++i) {
    const Vec3 normal = glm::normalize(Vec3{any(random), any(random), any(random)});
    // Cavalieri's principle, by the midpoint rule.
    constexpr int kSlices = 80;
    double volume = 0;
    for (int slice = 0; slice < kSlices; ++slice)
      volume += areaOfCut(ring, normal * (8 * (slice + 0.5) / kSlices - 4), normal) * 8 / kSlices;
    EXPECT_NEAR(volume, 6 * pi * pi, 0.06);
  }
}

}  // namespace
}  // namespace carreau
