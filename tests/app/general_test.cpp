// What all subcommands share, and the two small ones: info and convert.
#include "tests/app/program_test.hpp"
#include "tests/support/shapes.hpp"

#include <nlohmann/json.hpp>

namespace carreau {
namespace {

using testing::HasSubstr;
using Program = test::ProgramTest;

TEST_F(Program, HelpAndVersionSucceed) {
  EXPECT_THAT(outputOf("carreau --version"), testing::MatchesRegex("carreau [0-9.]+\n"));
  EXPECT_THAT(outputOf("carreau --help"), HasSubstr("convert"));
  EXPECT_THAT(outputOf("carreau eval --help"), HasSubstr("--derivatives K"));
}

TEST_F(Program, WrongUsageAndFailureHaveTheirOwnStatus) {
  expectFailure("carreau", 2, "Usage");
  expectFailure("carreau polish", 2, "polish");
  expectFailure("carreau info", 2, "FILE is required");
  expectFailure("carreau info a.obj --shiny", 2, "--shiny");
  expectFailure("carreau info a.obj", 1, "a.obj: cannot read: No such file");
  expectFailure(R"(carreau info "$ASSETS/vase.obj" >/dev/full)", 1, "cannot write to standard output");
}

TEST_F(Program, InfoDescribesEachObject) {
  save("a.obj",
       Model({Part{.faces = {{.surface = test::sphere(2), .name = "ball"}}, .wires = {{test::circle(3)}}}}));
  nlohmann::json info = jsonOf("carreau info a.obj");
  EXPECT_EQ(info["surfaces"], 1);
  EXPECT_EQ(info["curves"], 1);
  EXPECT_EQ(info["patches"], 8);
  EXPECT_NEAR(info["bounding_box"]["max"][0].get<double>(), 3, 1e-3);
  EXPECT_EQ(info["objects"][1]["domain"].dump(), "[[0.0,4.0]]");
  EXPECT_THAT(outputOf("carreau info a.obj"), HasSubstr("0  rational surface 'ball': degree 2 x 2, 9 x 5"));
}

TEST_F(Program, NamesStayText) {
  folder.write("a.obj",
               "o \x1b[2J\"q\"\nv 0 0 0\nv 1 0 0\ncstype bezier\ndeg 1\ncurv 0 1 1 2\nend\n\x1b[1m\n");
  const test::Outcome outcome = shell("carreau info a.obj");
  EXPECT_THAT(outcome.out, HasSubstr(R"(\x1b[2J"q")"));
  EXPECT_THAT(outcome.err, HasSubstr(R"(\x1b[1m)"));
  EXPECT_EQ(jsonOf("carreau info a.obj")["objects"][0]["name"], "\x1b[2J\"q\"");
}

TEST_F(Program, ConvertGoesThereAndBack) {
  save("a.bpt", test::modelOf(test::cube()));
  outputOf("carreau convert a.bpt -o 'b é.OBJ' && carreau convert 'b é.OBJ' -o c.bpt");
  EXPECT_EQ(folder.read("c.bpt"), folder.read("a.bpt"));
}

TEST_F(Program, NeitherAnInputNorAFailedOutputIsOverwritten) {
  save("a.obj", Model(test::sphere(1)));
  const std::string before = folder.read("a.obj");
  folder.write("old.bpt", "old");
  expectFailure("carreau convert a.obj -o ./a.obj", 2, "would be overwritten");
  expectFailure("ln -s a.obj link.obj && carreau mesh a.obj -o link.obj", 2, "would be overwritten");
  expectFailure("carreau mesh a.obj -o . --format obj", 2, "would be overwritten");
  expectFailure("carreau convert a.obj -o a.stl", 2, "the extension must be one of");
  expectFailure("carreau convert a.obj -o old.bpt", 1, "rational");
  EXPECT_EQ(folder.read("a.obj"), before);
  EXPECT_EQ(folder.read("old.bpt"), "old");
}

TEST_F(Program, NamesThatAreMarkupOrNotUnicodeStayTextInEveryFormat) {
  const std::string name = "<a b=\"]]>&'\n=1+1\\\xE9\x9B\uFFFF\u00E9";
  folder.write("name", name);
  const std::string command =
      R"sh(carreau edit "$ASSETS/curves.obj" "$ASSETS/vase.obj" -o a.obj --name "$(cat name)" --json >a.json &&
      carreau plot a.obj -o a.svg --title "$(cat name)" && carreau eval a.obj --grid 2 >a.csv &&
      for format in 3mf glb obj; do carreau mesh a.obj -o mesh.$format; done && "$SOURCE/tests/app/check_formats.py" mesh.3mf mesh.glb a.svg)sh";
  outputOf(command);
  const std::string spelled = R"(<a b="]]>&'\x0a=1+1\\xe9\x9b\xef\xbf\xbfé)";
  EXPECT_EQ(jsonOf("carreau info a.obj")["objects"][0]["name"], spelled);
  EXPECT_TRUE(nlohmann::json::accept(folder.read("a.json")));
  EXPECT_THAT(folder.read("mesh.obj"), testing::StartsWith("o " + spelled + "\n"));
  EXPECT_THAT(folder.read("a.csv"), testing::Not(HasSubstr("=")));
}

TEST_F(Program, PathsAndTheLocaleChangeNothing) {
  outputOf(
      R"sh(localedef -i de_DE -f ISO-8859-1 ./comma && cp "$ASSETS/vase.obj" "$(printf 'pi\350ce é.OBJ')")sh");
  const std::string work =
      "carreau mesh pi*.OBJ -o ./-.obj >&2 && cat ./-.obj && carreau eval pi*.OBJ --at 0.5,0.25";
  EXPECT_EQ(outputOf("LOCPATH=. LC_ALL=comma locale decimal_point"), ",\n");
  EXPECT_TRUE(outputOf("export LOCPATH=$PWD LC_ALL=comma; " + work) == outputOf(work));
}

}  // namespace
}  // namespace carreau
