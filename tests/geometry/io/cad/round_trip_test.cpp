#include "tests/geometry/io/cad/cad_test.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>

#include <glm/ext/matrix_transform.hpp>

namespace carreau::test {
namespace {

class RoundTrip : public CadTest, public testing::WithParamInterface<const char*> {
protected:
  Model through(const Model& model) const {
    writeModel(folder / GetParam(), model);
    return readWhole(folder / GetParam());
  }

  static double placedVolume(const Model& model) {
    const Mesh mesh = meshModel(model, *makeCpuEvaluator(), {.tolerance = 1e-3, .relative = false});
    EXPECT_EQ(mesh.openEdges, 0U);
    double volume = 0;
    for (const Placement& placement : model.placements())
      volume +=
          factsOf(mesh.parts[placement.part]).volume * std::abs(glm::determinant(placement.worldFromPart));
    return volume;
  }
};
INSTANTIATE_TEST_SUITE_P(Cad, RoundTrip, testing::Values("out.step", "out.igs", "out.obj"));

TEST_P(RoundTrip, TrimmedSolidsStayClosed) {
  expectSolid(through(readStepText(drilledPlate())), 400 - 18 * pi, 0);
}

TEST_P(RoundTrip, UntrimmedFacesBecomeSolids) {
  expectSolid(through(Model(sphere(3))), 36 * pi, 2);
  expectSolid(through(Model(torus(3, 1))), 6 * pi * pi, 0);
  expectSolid(through(modelOf(cube())), 8, 2);
}

TEST_P(RoundTrip, ALoopOfClosedEdgesKeepsItsOrder) {
  // The ends of these seams differ by rounding, which is no reason to chain them anew.
  for (const double tube : {0.3, 1.0, 2.0})
    expectSolid(through(Model(makeTorus(3, tube))), 6 * pi * pi * tube * tube, 0);
}

TEST_P(RoundTrip, AVoidStaysAVoid) {
  const Model hollow({Part{.faces = {{sphere(3)}, {.surface = sphere(2), .reversed = true}}}});
  EXPECT_NEAR(placedVolume(through(hollow)), 76 * pi / 3, 52 * pi * 1e-3);
}

TEST_P(RoundTrip, UnclampedSplinesKeepTheirShape) {
  for (const unsigned seed : {0U, 6U, 9U, 12U}) {
    RandomSplines random(seed, 5);
    const Model model({Part{.faces = {{random.sheet()}}}, Part{.wires = {{random.curve()}}}});
    const Model back = through(model);
    EXPECT_LE(glm::distance(boundingBox(back).min, boundingBox(model).min), 1e-3) << seed;
    const Mesh fine = meshModel(back, *makeCpuEvaluator(), {.tolerance = 1e-4});
    EXPECT_LE(farthestModelPoint(model.parts()[0], fine.parts[0]), fine.errorBound) << seed;
  }
}

TEST_P(RoundTrip, InstancesLandInPlace) {
  const Model plate = readStepText(drilledPlate());
  const Mat4 turned = glm::rotate(glm::translate(Mat4(1), {0, 0, 30}), 1.0, {1, 2, 0});
  for (const Mat4& transform : {turned, glm::scale(turned, {-1, 2, 1})}) {
    const Model model({plate.parts()[0]}, {{.part = 0}, {.part = 0, .parentFromLocal = transform}},
                      Unit::Millimetre);
    const Model back = through(model);
    EXPECT_LE(glm::distance(boundingBox(back).max, boundingBox(model).max), 1e-2);
    EXPECT_NEAR(placedVolume(back), (400 - 18 * pi) * (1 + std::abs(glm::determinant(transform))), 0.2);
  }
}

}  // namespace
}  // namespace carreau::test
