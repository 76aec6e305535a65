#include "geometry/model/placement.hpp"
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

using LooseIgesFaces = CadTest;

TEST_F(LooseIgesFaces, ThatAlmostEncloseAVolumeAreTurnedOutward) {
  // A tall box without its lid, written inside out.
  Part box = placedPart(modelOf(cube()).parts()[0], glm::scale(Mat4(1), {1, 1, 5}));
  box.faces.pop_back();
  for (Face& face : box.faces) face.reversed = true;
  writeModel(folder / "box.igs", Model({box}));
  EXPECT_GT(factsOf(meshAndCheck(readWhole(folder / "box.igs")).parts[0]).volume, 20);
}

using StepAssembly = CadTest;

TEST_F(StepAssembly, KeepsItsTreeNamesAndColours) {
  const Color red{1, 0, 0};
  const Color grey{0.5F, 0.5F, 0.5F};
  const Color blue{0, 0.25F, 1};
  Part plate = readStepText(drilledPlate()).parts()[0];
  plate.name = "plate 'é'";
  plate.color = grey;
  plate.faces[0].color = red;
  writeModel(folder / "out.step",
             Model({plate},
                   {{.name = "rack"},
                    {.name = "pair", .parent = 0, .parentFromLocal = glm::translate(Mat4(1), {0, 50, 0})},
                    {.name = "lower", .part = 0, .parent = 1},
                    {.name = "upper",
                     .part = 0,
                     .parent = 1,
                     .parentFromLocal = glm::translate(Mat4(1), {0, 0, 9}),
                     .color = blue}},
                   Unit::Millimetre));
  const Model back = readWhole(folder / "out.step");
  ASSERT_EQ(back.parts().size(), 1U);
  ASSERT_EQ(back.placements().size(), 2U);
  EXPECT_EQ(back.parts()[0].name, "plate 'é'");
  EXPECT_EQ(back.parts()[0].faces[0].color, red);
  EXPECT_EQ(back.parts()[0].faces[1].color, std::nullopt);
  EXPECT_EQ(back.placements()[0].color, grey);
  EXPECT_EQ(back.placements()[1].color, blue);
  EXPECT_EQ(Vec3(back.placements()[1].worldFromPart[3]), Vec3(0, 50, 9));
  const Instance& upper = back.instances()[back.placements()[1].instance];
  EXPECT_EQ(upper.name, "upper");
  EXPECT_EQ(back.instances()[upper.parent.value()].name, "pair");
}

}  // namespace
}  // namespace carreau::test
