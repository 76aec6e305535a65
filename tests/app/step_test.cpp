// What a user of the command sees of STEP files: statuses, archives, other folders and little memory.
#include "tests/app/program_test.hpp"
#include "tests/geometry/io/cad/solids.hpp"

#include <nlohmann/json.hpp>

namespace carreau::test {
namespace {

class StepCommand : public ProgramTest {
protected:
  static std::string cubeOf(double side) {
    StepText step;
    return step.file("ADVANCED_BREP", boxBody(step, Vec3(side)));
  }
  /// Of a binary STL file.
  std::size_t trianglesIn(std::string_view name) const { return (folder.read(name).size() - 84) / 50; }
};

TEST_F(StepCommand, PackedAndRenamedFilesGiveTheSameMesh) {
  folder.write("a.step", drilledPlate());
  outputOf(
      "gzip <a.step >b.stpZ && python3 -m zipfile -c c.stpZ a.step && cp a.step d.txt && cp c.stpZ e.zip && "
      "carreau mesh a.step -o a.stl");
  for (const std::string name : {"b.stpZ", "c.stpZ", "d.txt", "e.zip"}) {
    EXPECT_EQ(jsonOf("carreau mesh -o out.stl " + name)["reader"], "carreau");
    EXPECT_TRUE(folder.read("out.stl") == folder.read("a.stl")) << name;
  }
}

TEST_F(StepCommand, AnyNumberOfThreadsGivesTheSameBytes) {
  folder.write("a.step", drilledPlate());
  outputOf("carreau mesh a.step -o one.glb --threads 1 && carreau mesh a.step -o five.glb --threads 5");
  EXPECT_TRUE(folder.read("one.glb") == folder.read("five.glb"));
}

TEST_F(StepCommand, ABadRecordGivesStatus3AndTheOtherFaces) {
  std::string text = cubeOf(1);
  const std::size_t at = text.find("=PLANE(");
  folder.write("a.step", text.insert(at + 7, "("));
  const auto line = std::ranges::count(text.substr(0, at), '\n') + 1;
  expectFailure("carreau mesh a.step -o a.stl", 3,
                fmt::format("line {}, #{}", line, line - StepText::kHeaderLines));
  EXPECT_EQ(trianglesIn("a.stl"), 10U);
}

TEST_F(StepCommand, AnExternalPartLiesBesideItsAssemblyNotInTheCurrentFolder) {
  std::filesystem::create_directory(folder / "job");
  folder.write("job/top.step", assemblyWithExternalPart("lid.stp"));
  folder.write("lid.stp", cubeOf(2));
  expectFailure("carreau mesh job/top.step -o a.stl", 3, "lid.stp");
  EXPECT_EQ(trianglesIn("a.stl"), 12U);
  for (const char* command : {"mv lid.stp job && carreau mesh job/top.step -o a.stl",
                              "cd job && carreau mesh top.step -o ../a.stl"}) {
    outputOf(command);
    EXPECT_EQ(trianglesIn("a.stl"), 24U);
  }
}

TEST_F(StepCommand, InfoNamesTheBodies) {
  StepText step;
  step.product("toy", {boxBody(step, Vec3(1), "Crate"), step.body({ballFace(step, Vec3(9), 1)}, "Ball")});
  folder.write("a.step", step.text());
  const std::string output = outputOf("carreau info a.step");
  EXPECT_TRUE(output.find("Crate") != std::string::npos && output.find("Ball") != std::string::npos);
}

TEST_F(StepCommand, LimitsHoldInLittleMemory) {
#ifdef CARREAU_SANITIZED
  GTEST_SKIP() << "AddressSanitizer needs terabytes of address space";
#endif
  // The last is within the fixed limit, but not within this memory.
  for (const auto& [text, cause] : {std::pair(nestedAssembly(3, 2, true), "contains itself"),
                                    {nestedAssembly(5000, 1), "at most 256 deep"},
                                    {nestedAssembly(60, 2), "instances"},
                                    {nestedAssembly(23, 2), "the limit that the memory sets"}}) {
    folder.write("a.step", text);
    expectFailure("ulimit -v 500000; carreau mesh a.step -o a.stl", 1, cause);
    EXPECT_EQ(folder.fileCount(), 1U);
  }
}

}  // namespace
}  // namespace carreau::test
