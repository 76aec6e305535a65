// The files in released/ were written by Carreau 0.1 before it had writers of its own, and are never changed.
// The plate is 20 x 10 x 2, less a hole of radius 3. The hollow ball has the radii 3 and 2.
#include "tests/geometry/io/step/step_test.hpp"

namespace carreau::test {
namespace {

using ReleasedFiles = StepTest;

TEST_F(ReleasedFiles, OpenWhole) {
  for (const auto& [name, faces, volume] : {std::tuple("plate.step", 7U, 400 - 18 * pi),
                                            {"plate.igs", 7U, 400 - 18 * pi},
                                            {"plate.obj", 7U, 400 - 18 * pi},
                                            {"hollow-ball.step", 2U, 76 * pi / 3},
                                            {"hollow-ball.igs", 2U, 76 * pi / 3}}) {
    SCOPED_TRACE(name);
    const Model model =
        readWhole(std::filesystem::path(CARREAU_RELEASED_FILES) / name, {.reader = Reader::Carreau});
    EXPECT_EQ(model.objects().size(), faces);
    EXPECT_EQ(model.unit(), Unit::Millimetre);
    EXPECT_NEAR(volumeOf(model), volume, 1e-7 * volume);
    EXPECT_EQ(meshModel(model, *makeCpuEvaluator()).openEdges, 0U);
  }
}

}  // namespace
}  // namespace carreau::test
