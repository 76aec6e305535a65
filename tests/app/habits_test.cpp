// What all subcommands share: pipes, units, folders, quiet, help, and advice on mistakes.
#include "tests/app/program_test.hpp"

#include <nlohmann/json.hpp>

namespace carreau {
namespace {

class Habits : public test::ProgramTest {
protected:
  double volumeOf(const std::string& command) const {
    return jsonOf(command + " | carreau info - --measure")["volume"];
  }
};

TEST_F(Habits, ModelsGoThroughPipes) {
  for (const std::string format : {"obj", "step", "iges"})
    EXPECT_NEAR(volumeOf("carreau make box --size 1,2,3 -o - | carreau convert - -o - --format " + format), 6,
                1e-9);
  const std::string extrusion = " | carreau make extrude - --direction 0,0,2 --cap -o -";
  EXPECT_NEAR(volumeOf(R"(printf 'v,w\n0,0\n3,0\n3,1\n0,1\n')" + extrusion), 6, 1e-9);
  EXPECT_NEAR(volumeOf("carreau make circle -o - | carreau edit - --scale 2 -o - --format svg" + extrusion),
              25.1327412287, 1e-9);
  outputOf(
      "carreau make box -o box.obj && carreau mesh box.obj -o box.stl && carreau mesh - -o - <box.obj | cmp "
      "- box.stl");
  const test::Outcome mesh = shell("carreau mesh box.obj -o - --format ply --ascii");
  EXPECT_THAT(mesh.out, testing::StartsWith("ply\n"));
  EXPECT_THAT(mesh.err, testing::StartsWith("standard output: 12 triangles, closed"));
  EXPECT_THAT(outputOf("carreau render box.obj --size 40x30 -o -"), testing::StartsWith("\x89PNG"));
  EXPECT_THAT(outputOf("carreau plot box.obj --basis -o -"), testing::EndsWith("</svg>\n"));
  EXPECT_FALSE(std::filesystem::exists(folder.path() / "-"));
  expectFailure("carreau mesh box.obj -o - --json", 2, "cannot both have standard output");
  expectFailure("carreau mesh box.obj -o - --split body", 2, "must be a folder");
  expectFailure("carreau convert box.obj -o - >/dev/full", 1, "standard output: cannot write");
  expectFailure("carreau info - </dev/null", 1, "standard input: the file is empty");
}

TEST_F(Habits, LengthsAndFilesHaveUnits) {
  EXPECT_NEAR(volumeOf("carreau make box --size 1,2,1in -o -"), 2 * std::pow(25.4, 3), 1e-7);
  EXPECT_NEAR(volumeOf("carreau make box --size 1cm,2,0.003m -o -"), 60, 1e-9);
  outputOf("carreau make box -o bare.obj && carreau make box --size 1,1,1mm -o mm.obj");
  EXPECT_NEAR(jsonOf("carreau info bare.obj --unit cm --measure")["volume"].get<double>(), 1000, 1e-9);
  EXPECT_NEAR(jsonOf("carreau info mm.obj --unit cm --measure")["volume"].get<double>(), 1, 1e-12);
  const nlohmann::json mesh = jsonOf("carreau mesh mm.obj -o a.stl --tolerance 0.005in");
  EXPECT_NEAR(mesh["tolerance"].get<double>(), 0.127, 1e-15);
  EXPECT_TRUE(mesh["warnings"].empty());
  expectFailure("carreau mesh bare.obj -o a.stl --tolerance 0.1mm", 0, "bare.obj: it names no unit");
  expectFailure("carreau mesh mm.obj -o a.stl --tolerance 1kg", 2, "'1kg' is not a finite number");
  EXPECT_NEAR(
      jsonOf(R"(printf '0,0\n3,4\n' | carreau fit - --unit ft -o - | carreau info - --measure)")["length"]
          .get<double>(),
      1524, 1e-9);
}

TEST_F(Habits, FoldersAndSeveralInputs) {
  outputOf(
      "mkdir -p in/sub && carreau make box -o in/a.obj && carreau make cone -o in/a.step && carreau make "
      "sphere -o in/sub/b.igs");
  folder.write("in/notes.txt", "Not a model.");
  EXPECT_EQ(jsonOf("carreau info in")["files"].size(), 3);
  for (int run = 0; run < 2; ++run) outputOf("carreau convert in -o in/out --format step");
  EXPECT_EQ(outputOf("cd in/out && find . -type f | sort"), "./a.obj.step\n./a.step.step\n./sub/b.step\n");
  outputOf("carreau mesh in/sub -o meshes --format stl && test -s meshes/b.stl");
  outputOf(
      "carreau render in/a.obj in/sub/b.igs --size 40x30 -o pictures && test -s pictures/a.png -a -s "
      "pictures/b.png");
  const test::Outcome mixed = shell("carreau info none.obj in/a.obj --json");
  EXPECT_EQ(mixed.status, 1);
  EXPECT_EQ(nlohmann::json::parse(mixed.out)["files"][1]["surfaces"], 6);
  expectFailure("carreau convert in/sub -o in/sub --format igs", 2, "would be overwritten");
  expectFailure("carreau convert in -o all.step", 2, "give -o FOLDER and --format");
  expectFailure("mkdir empty && carreau info empty", 1, "empty: this folder has no file");
}

TEST_F(Habits, QuietLeavesErrorsAndResults) {
  const test::Outcome quiet = shell(
      "carreau make box -o a.obj --quiet && carreau mesh a.obj -o a.stl --tolerance 1mm -q && carreau "
      "convert a.obj -o a.step -q");
  EXPECT_EQ(quiet.status, 0);
  EXPECT_EQ(quiet.out + quiet.err, "");
  EXPECT_THAT(outputOf("carreau info a.obj --quiet"), testing::HasSubstr("6 surfaces"));
  expectFailure("carreau info none.obj --quiet", 1, "none.obj");
}

TEST_F(Habits, HelpAndAdvice) {
  EXPECT_EQ(outputOf("carreau help mesh"), outputOf("carreau mesh --help"));
  EXPECT_EQ(outputOf("carreau help"), outputOf("carreau --help"));
  const std::string torus = outputOf("carreau help make torus");
  EXPECT_EQ(torus, outputOf("carreau make torus --help"));
  EXPECT_THAT(torus,
              testing::AllOf(testing::HasSubstr("--tube"), testing::Not(testing::HasSubstr("--twist"))));
  expectFailure("carreau mseh a.obj", 2, "did you mean 'mesh'?");
  expectFailure("carreau help rendr", 2, "did you mean 'render'?");
  expectFailure("carreau extrude a.obj", 2, "did you mean 'make extrude'?");
  expectFailure("carreau make cilinder -o a.obj", 2, "did you mean 'cylinder'?");
  expectFailure("carreau mesh a.obj -o a.stl --tolerence 1", 2, "did you mean '--tolerance'?");
  expectFailure("carreau mesh a.obj --ouput=a.stl", 2, "did you mean '--output'?");
  outputOf("carreau make box -o a.obj && carreau mesh a.obj -o a.stl");
  expectFailure("carreau convert a.obj -o b.stl", 2, "'carreau mesh' writes meshes");
  expectFailure("carreau mesh a.obj -o b.step", 2, "'carreau convert' writes that format");
  expectFailure("carreau mesh a.obj -o b.png", 2, "'carreau render'");
  expectFailure("carreau info a.stl", 1, "a.stl: this is an STL mesh");
  expectFailure("carreau make revolve a.stl -o b.obj", 1, "a.stl: this is an STL mesh");
  expectFailure("carreau fit a.stl -o b.obj", 1, "a.stl: this is an STL mesh");
  expectFailure("carreau fit a.obj -o b.obj", 1, "seems to be a model");
  expectFailure(R"(printf 'x,y\n0,0\n' >p.csv && carreau mesh p.csv -o b.stl)", 1, "'carreau fit'");
}

}  // namespace
}  // namespace carreau
