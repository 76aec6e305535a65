// How every command reads: the choice of the reader, formats known by content, and interrupts.
#include "tests/app/program_test.hpp"

#include <carreau/construct.hpp>

#include <nlohmann/json.hpp>

namespace carreau {
namespace {

using Reading = test::ProgramTest;

TEST_F(Reading, EachCommandTakesTheOptionsAndNamesTheReader) {
  save("a.obj", Model(makeCircle(1)));
  for (const std::string command :
       {"info a.obj", "mesh a.obj -o b.ply", "eval a.obj --at 1", "convert a.obj -o b.obj",
        "plot a.obj -o b.svg", "edit a.obj -o b.obj --scale 2",
        "make extrude a.obj --direction 0,0,1 -o b.obj", "render a.obj -o b.png --size 16x16",
        "bench a.obj --only mesh --backend cpu --runs 1"})
    EXPECT_EQ(jsonOf("carreau " + command + " --reader opencascade --hidden")["reader"], "carreau")
        << command;
  EXPECT_FALSE(jsonOf("carreau make sphere -o b.obj").contains("reader"));
  expectFailure("carreau info a.obj --reader other", 2, "--reader");
}

TEST_F(Reading, OurReaderRefusesBrep) {
  folder.write("a.brep", "x");
  for (const std::string command :
       {"info a.brep", "mesh a.brep -o b.ply", "eval a.brep --at 1", "convert a.brep -o b.obj",
        "plot a.brep -o b.svg", "edit a.brep -o b.obj --scale 2", "make revolve a.brep -o b.obj",
        "render a.brep -o b.png", "bench a.brep"})
    expectFailure("carreau " + command + " --reader carreau", 1, "a.brep: only Open CASCADE reads BREP");
}

TEST_F(Reading, StepGoesToItsReaderUnderAnyName) {
  folder.write("a.step", "/* cut short */\nISO-10303-21;\nHEADER;\n");
  const test::Outcome named = shell("carreau info a.step");
  EXPECT_EQ(named.status, 1);
  const std::string cause = named.err.substr(named.err.find("a.step") + 6);
  for (const std::string name : {"b.igs", "b.obj", "b.csv", "b"}) {
    expectFailure(("cp a.step " + name).append(" && carreau info ").append(name), 1, name + cause);
    expectFailure("carreau make revolve -o c.obj " + name, 1, name + cause);
  }
}

TEST_F(Reading, APipeIsReadOnlyOnce) {
  save("a.bpt", Model(makeBilinear({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1})));
  EXPECT_EQ(jsonOf("cat a.bpt | carreau info /dev/stdin")["surfaces"], 1);
}

TEST_F(Reading, AnInterruptLeavesNothingBehind) {
  // Opening the pipe for writing waits until the program has begun to read it.
  EXPECT_EQ(
      outputOf(R"(mkfifo a.step; env --default-signal=INT "$CARREAU" mesh a.step -o meshes --format stl &
                        exec 3>a.step; kill -INT $!; wait $!; echo $?; ls -A)"),
      "130\na.step\n");
}

TEST_F(Reading, AFolderThatCannotBeMadeEndsTheRun) {
  save("a.obj", Model(makeSphere(1)));
  const test::Outcome outcome =
      shell("cp a.obj b.obj && carreau mesh a.obj b.obj -o a.obj/meshes --format stl");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.err, "carreau: error: a.obj/meshes: cannot make this folder: Not a directory\n");
}

}  // namespace
}  // namespace carreau
