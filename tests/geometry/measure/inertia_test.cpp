#include "tests/support/shapes.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numbers>

namespace carreau {
namespace {

using std::numbers::pi;
using test::isNear;

Mat3 diagonalTensor(const Vec3& moments) {
  return {moments.x, 0, 0, 0, moments.y, 0, 0, 0, moments.z};
}

Mat3 tensorOfBrick(const Vec3& size) {
  const Vec3 squares = size * size;
  return diagonalTensor(size.x * size.y * size.z / 12 * (squares.x + squares.y + squares.z - squares));
}

void expectTensor(const Mat3& found, const Mat3& exact) {
  for (int i = 0; i < 3; ++i)
    EXPECT_THAT(found[i], isNear(exact[i], 1e-10 * (exact[0][0] + exact[1][1] + exact[2][2])))
        << "column " << i;
}

TEST(Inertia, OfSolidsHasItsClosedForms) {
  expectTensor(measure(Model({test::brick({1, 2, 3}, {4, 7, 14})})).inertia, tensorOfBrick({3, 5, 11}));
  expectTensor(measure(Model(test::sphere(2, {900, -700, 40}))).inertia, Mat3(8 * pi * 32 / 15));

  const double ring = 2 * pi * pi * 5 * 4;
  const double acrossRing = ring * (25.0 / 2 + 5 * 4.0 / 8);
  expectTensor(measure(Model(test::torus(5, 2))).inertia,
               diagonalTensor({acrossRing, acrossRing, ring * (25 + 3 * 4.0 / 4)}));

  const double pipe = pi * (9 - 4) * 7;
  const double acrossPipe = pipe * (3 * (9 + 4) + 49) / 12;
  expectTensor(measure(Model({test::pipe(3, 2, 7)})).inertia,
               diagonalTensor({acrossPipe, acrossPipe, pipe * (9 + 4) / 2}));
}

TEST(Inertia, OfASheetAndOfACurveIsThatOfTheirOwnMass) {
  expectTensor(measure(Model(test::circle(3, {5, 6, 7}))).inertia,
               diagonalTensor(6 * pi * Vec3(4.5, 4.5, 9)));
  // A dome has the moments of half a shell about its centre, which is half the radius below its centroid.
  const double dome = 8 * pi;
  const double aboutCenter = dome * 2 * 4 / 3;
  expectTensor(measure(Model(restrictTo(test::sphere(2), Direction::V, {1, 2}))).inertia,
               diagonalTensor({aboutCenter - dome, aboutCenter - dome, aboutCenter}));
}

TEST(Inertia, FollowsAnInstanceThatTurnsMirrorsOrStretches) {
  const Mat4 turn = glm::rotate(glm::translate(Mat4(1), Vec3(50, -20, 9)), 0.7, Vec3(1, 2, 3));
  for (const Vec3& scale : {Vec3(1), Vec3(2), Vec3(-1, 1, 1), Vec3(2, 3, 0.5)}) {
    const Model placed({test::brick({0, 0, 0}, {3, 5, 11})},
                       {{.part = 0, .parentFromLocal = glm::scale(turn, scale)}});
    expectTensor(measure(placed).inertia,
                 Mat3(turn) * tensorOfBrick(glm::abs(scale) * Vec3(3, 5, 11)) * glm::transpose(Mat3(turn)));
  }
}

TEST(Inertia, EachNodeOfAnAssemblyHasThatOfAllBelowIt) {
  const auto at = [](double x, double y) { return glm::translate(Mat4(1), Vec3(x, y, 0)); };
  const Model model({test::brick(Vec3(-1), Vec3(1))},
                    {{.parentFromLocal = at(100, 0)},
                     {.part = 0, .parent = 0, .parentFromLocal = at(3, 4)},
                     {.part = 0, .parent = 0, .parentFromLocal = at(-3, -4)},
                     {.part = 0}});
  const AssemblyMeasures all = measureAssembly(model);
  const Measures& pair = all.instances[0];
  EXPECT_THAT(pair.centroid, isNear({100, 0, 0}, 1e-10));
  EXPECT_THAT(pair.box.min, isNear({96, -5, -1}, 1e-9));
  EXPECT_THAT(pair.box.max, isNear({104, 5, 1}, 1e-9));
  // Steiner's theorem.
  expectTensor(pair.inertia, 2.0 * tensorOfBrick(Vec3(2)) + 16.0 * Mat3(16, -12, 0, -12, 9, 0, 0, 0, 25));
  expectTensor(all.instances[1].inertia, tensorOfBrick(Vec3(2)));
  EXPECT_NEAR(all.whole.volume.value().value, 24, 1e-10);
}

TEST(Inertia, EachBodyOfAPartHasItsOwn) {
  Part part = test::brick({0, 0, 0}, {1, 2, 3});
  part.faces.push_back({.surface = test::sphere(2, {9, 0, 0})});
  part.bodies = {{"brick", {0, 1, 2, 3, 4, 5}, true}, {"ball", {6}, true}};
  const std::vector<Measures> bodies = measureAssembly(Model({part})).bodies.at(0);
  ASSERT_EQ(bodies.size(), 2);
  expectTensor(bodies[0].inertia, tensorOfBrick({1, 2, 3}));
  expectTensor(bodies[1].inertia, Mat3(8 * pi * 32 / 15));
  EXPECT_NEAR(bodies[1].area.value, 16 * pi, 1e-9);
  EXPECT_THAT(bodies[1].box.min, isNear({7, -2, -2}, 1e-8));
}

}  // namespace
}  // namespace carreau
