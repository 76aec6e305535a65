// Faces whose error has a closed form.
#include "tests/support/shapes.hpp"

#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/random_splines.hpp"

#include <carreau/construct.hpp>

#include <numbers>

namespace carreau::test {
namespace {

TEST(Shapes, AFlatSplineTakesAHandfulOfTrianglesAtAnyTolerance) {
  RandomSplines random(1);
  std::vector<Vec3> net;
  // A square, with uneven speed along its sides and within.
  for (const double y : {0.0, 0.1, 0.4, 1.0})
    for (const double x : {0.0, 0.5, 0.9, 1.0})
      net.emplace_back(x + (x * (1 - x) * y * (1 - y) > 0 ? random.real(-0.05, 0.05) : 0), y, 0);
  const KnotVector cubic(3, {0, 0, 0, 0, 1, 1, 1, 1});
  for (const double tolerance : {1e-2, 1e-4, 1e-7}) {
    const Mesh mesh = meshAndCheck(Model(Surface(cubic, cubic, net)), {.tolerance = tolerance});
    EXPECT_LE(mesh.parts[0].triangles.size(), 4U);
    EXPECT_NEAR(factsOf(mesh.parts[0]).area, 1, 1e-12);
  }
}

TEST(Shapes, ACylinderTakesTheFewestSidesThatKeepTheTolerance) {
  for (const double tolerance : {3e-3, 1e-3, 1e-4}) {
    const Mesh mesh = meshAndCheck(Model(makeCylinder(2, 5)), {.tolerance = tolerance, .relative = false});
    const double fewest = std::ceil(std::numbers::pi / std::acos(1 - tolerance / 2));
    EXPECT_LE(static_cast<double>(mesh.parts[0].triangles.size()), 2 * (1.01 * fewest + 1)) << tolerance;
  }
}

TEST(Shapes, QuadricsAndToriKeepTheToleranceWhereverTheyLie) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    RandomSplines random(seed);
    const auto point = [&] { return Vec3{random.real(-9, 9), random.real(-9, 9), random.real(-9, 9)}; };
    const Axis axis{point(), glm::normalize(point())};
    const double radius = random.real(1, 3);
    const double other = radius * random.real(0.02, 0.98);
    const MeshOptions options{.tolerance = std::pow(10, random.real(-3, -1)), .relative = false, .angle = 90};
    // `distance` takes the distance from the axis and the height along it.
    const auto check = [&](const Surface& surface, const auto& distance) {
      const Mesh mesh = meshAndCheck(Model(surface), options);
      EXPECT_LE(
          farthestMeshPoint(mesh.parts[0],
                            [&](const Vec3& at) {
                              return distance(Vec2(glm::length(glm::cross(at - axis.origin, axis.direction)),
                                                   glm::dot(at - axis.origin, axis.direction)));
                            }),
          mesh.errorBound);
    };
    check(makeSphere(radius, axis), [&](Vec2 at) { return glm::length(at) - radius; });
    check(makeTorus(radius, other, axis),
          [&](Vec2 at) { return glm::distance(at, Vec2(radius, 0)) - other; });
    check(makeCone(radius, other, 2, axis),
          [&](Vec2 at) { return glm::dot(at - Vec2(radius, 0), glm::normalize(Vec2(2, radius - other))); });
  }
}

TEST(Shapes, AlmostASphereIsNotTakenForOne) {
  const Surface exact = sphere(1);
  std::vector<Vec3> net(exact.points().begin(), exact.points().end());
  net[2 * exact.u().basisCount() + 2] *= 1.003;
  meshAndCheck(Model(Surface(exact.u(), exact.v(), net, {exact.weights().begin(), exact.weights().end()})),
               {.tolerance = 1e-4});
}

}  // namespace
}  // namespace carreau::test
