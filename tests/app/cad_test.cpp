#include "tests/app/program_test.hpp"
#include "tests/support/shapes.hpp"

#include <nlohmann/json.hpp>

namespace carreau::test {
namespace {

class CadCommands : public ProgramTest {
protected:
  CadCommands() {
    std::vector<Surface> faces = bezierPatches(torus(3, 1));
    faces.push_back(sphere(1));
    save("parts.obj", modelOf(faces));
    outputOf("carreau convert parts.obj -o parts.step");
  }
};

TEST_F(CadCommands, AMeshIsClosedAndTheSameOnAnyNumberOfThreads) {
  EXPECT_EQ(jsonOf("carreau mesh parts.step -o gpu.stl --backend gpu")["open_edges"], 0);
  for (const std::string format : {"stl", "glb", "3mf"}) {
    outputOf("carreau mesh parts.step --threads 1 -o one." + format);
    outputOf("carreau mesh parts.step --threads 4 -o four." + format);
    EXPECT_EQ(folder.read("one." + format), folder.read("four." + format)) << format;
  }
}

TEST_F(CadCommands, ABadFaceIsNamedAndTheRestIsWritten) {
  const Outcome outcome = shell(
      "sed '0,/B_SPLINE_SURFACE(/s//UNHEARD_OF_SURFACE(/' parts.step > bad.step && carreau mesh bad.step "
      "-o bad.stl --json");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, testing::HasSubstr("bad.step: face #"));
  nlohmann::json report = nlohmann::json::parse(outcome.out);
  EXPECT_EQ(report["failed_faces"], 1);
  EXPECT_THAT(report["warnings"].dump(), testing::HasSubstr("bad.step: face #"));
  EXPECT_THAT(shell("carreau edit bad.step --scale 2 -o twice.obj --json").out,
              testing::HasSubstr("bad.step: face #"));
  EXPECT_GT(report["triangles"], 1000);
  EXPECT_EQ(folder.read("bad.stl").size(), 84 + 50 * report["triangles"].get<std::size_t>());
}

TEST_F(CadCommands, ACrashOrAStallInOpenCascadeCostsOnlyThatFile) {
  // Open CASCADE 7.6 follows a null pointer where a curve's control point is no point.
  outputOf(
      R"(carreau make circle --radius 1,2 -o circle.step && sed '/CARTESIAN_POINT(..,(1\./s/CARTESIAN_POINT/DIRECTION/' circle.step >bad.step)");
  expectFailure("carreau mesh bad.step parts.step --reader opencascade -o out --format obj", 1, "bad.step: ");
  EXPECT_THAT(folder.read("out/parts.obj"), testing::HasSubstr("\nf "));
  expectFailure("CARREAU_CAD_SECONDS=0.001 \"$CARREAU\" info parts.step --reader opencascade", 1,
                "parts.step: Open CASCADE made no progress");
}

TEST_F(CadCommands, AMissingOrForeignHelperIsNamedAndAllElseWorks) {
  for (const auto& [helper, message] :
       {std::pair("/no/helper", "none at /no/helper; install the package carreau"),
        std::pair("/bin/true", "of another version")}) {
    const std::string program = std::string("CARREAU_OPEN_CASCADE_HELPER=") + helper + " \"$CARREAU\" ";
    outputOf(program + "convert parts.step -o parts.igs");
    const std::string before = folder.read("parts.step");
    expectFailure(program + "convert parts.igs --reader opencascade -o parts.step", 1, message);
    EXPECT_EQ(folder.read("parts.step"), before);
    EXPECT_THAT(outputOf(program + "mesh parts.igs -o parts.stl"), testing::HasSubstr("closed"));
  }
}

TEST_F(CadCommands, TheHelperWorksWhereStandardInputIsClosed) {
  outputOf("carreau convert parts.obj -o parts.igs");
  EXPECT_THAT(outputOf("carreau mesh parts.igs --reader opencascade -o parts.stl <&- 2>&1"),
              testing::HasSubstr("closed"));
}

TEST_F(CadCommands, ImpossibleKnotsAndWeightsAreNamedAndNeverASuccess) {
  for (const std::string format : {"step", "igs"})
    for (const auto& [edit, cause] : {std::pair(R"(0,/3\.14159/s//0.14159/)", "the knots decrease"),
                                      std::pair(R"(0,/0\.7071/s//-0.707/)", "but must be positive")}) {
      const Outcome outcome = shell("f=a." + format +
                                    "; carreau make circle --radius 1,2 -o oval.obj && carreau make extrude "
                                    "oval.obj --direction 0,0,1 --cap -o $f && sed -i '" +
                                    edit + "' $f && carreau mesh $f -o a.stl");
      EXPECT_THAT(outcome.status, testing::AnyOf(1, 3)) << format << ' ' << cause;
      const std::string place =
          format == "step" ? "a.step: .*line [0-9]+, #" : "a.igs: .*line [0-9]+, entity 12. at D";
      EXPECT_THAT(outcome.err, testing::ContainsRegex(place + "[0-9]+: .*" + cause));
    }
}

}  // namespace
}  // namespace carreau::test
