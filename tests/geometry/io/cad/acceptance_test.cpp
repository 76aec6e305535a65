// Open CASCADE, as the next CAD program, reads what Carreau writes.
#include "tests/geometry/io/cad/export_samples.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <nlohmann/json.hpp>

namespace carreau::test {
namespace {

class Acceptance : public CadTest, public testing::WithParamInterface<const char*> {
protected:
  nlohmann::json verdictOn(const Model& model) const {
    writeModel(folder / GetParam(), model);
    const std::string command = fmt::format("'{}' '{}' > '{}'", CARREAU_CASCADE_CHECK,
                                            (folder / GetParam()).string(), (folder / "verdict").string());
    EXPECT_EQ(std::system(command.c_str()), 0);
    return nlohmann::json::parse(folder.read("verdict"));
  }
};
INSTANTIATE_TEST_SUITE_P(Cad, Acceptance, testing::Values("out.step", "out.igs"));

TEST_P(Acceptance, SolidsAreValidAndAnalyticAndHaveTheirMeasures) {
  for (const ExportSample& sample : exportSamples(folder)) {
    SCOPED_TRACE(sample.name);
    const nlohmann::json verdict = verdictOn(sample.model);
    EXPECT_EQ(verdict["valid"], true);
    EXPECT_EQ(verdict["solids"], sample.solids);
    EXPECT_EQ(verdict["faces"], sample.model.objects().size());
    EXPECT_EQ(verdict["analytic_faces"], sample.analyticFaces);
    EXPECT_EQ(verdict["free_form_edges"], 0);
    EXPECT_NEAR(verdict["area"], sample.area, 1e-6 * sample.area);
    EXPECT_NEAR(verdict["volume"], sample.volume, 1e-6 * sample.volume);
  }
}

TEST_P(Acceptance, ScaledAndMirroredInstancesKeepTheirVolumes) {
  const Mat4 turned = glm::rotate(glm::translate(Mat4(1), {0, 0, 30}), 1.0, {1, 2, 0});
  const nlohmann::json verdict =
      verdictOn(Model({readStepText(drilledPlate()).parts()[0]},
                      {{.parentFromLocal = turned},
                       {.part = 0, .parent = 0},
                       {.part = 0, .parent = 0, .parentFromLocal = glm::scale(turned, {-2, 2, 2})}}));
  EXPECT_EQ(verdict["valid"], true);
  EXPECT_EQ(verdict["analytic_faces"], 14);
  EXPECT_NEAR(verdict["volume"], 9 * (400 - 18 * pi), 1e-6);
}

TEST_P(Acceptance, TheInnerSheetOfATorusIsNotTakenForTheOuter) {
  const nlohmann::json verdict = verdictOn(lemon());
  EXPECT_EQ(verdict["valid"], true);
  EXPECT_NEAR(verdict["volume"], kLemonVolume, 1e-5);
}

TEST_P(Acceptance, AwkwardKnotsAreRead) {
  for (const Surface& surface : awkwardSheets()) EXPECT_NEAR(verdictOn(Model(surface))["area"], 6, 1e-6);
}

}  // namespace
}  // namespace carreau::test
