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
      "sed '0,/BOUNDED_SURFACE/s//UNHEARD_OF_SURFACE/' parts.step > bad.step && carreau mesh bad.step "
      "-o bad.stl --json");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, testing::HasSubstr("bad.step: face #"));
  nlohmann::json report = nlohmann::json::parse(outcome.out);
  EXPECT_EQ(report["failed_faces"], 1);
  EXPECT_GT(report["triangles"], 1000);
  EXPECT_EQ(folder.read("bad.stl").size(), 84 + 50 * report["triangles"].get<std::size_t>());
}

}  // namespace
}  // namespace carreau::test
