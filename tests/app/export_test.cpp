// What `mesh` writes: pieces, selections, units, axes and text.
#include "tests/app/program_test.hpp"
#include "tests/geometry/io/cad/solids.hpp"

#include <nlohmann/json.hpp>

#include <set>

namespace carreau {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Export : public test::ProgramTest {
protected:
  /// A tag of two bodies, of volumes 6 and 20, and two bolts of volume 1.
  Export() {
    test::StepText step;
    const int label = step.body(test::plateFaces(step, {{5, 0}, {7, 0}, {7, 2}, {5, 2}}, 5), "Label");
    const auto tag = step.product("tag", {test::boxBody(step, {1, 2, 3}, "Base"), label});
    const auto bolt = step.product("bolt", {test::boxBody(step, Vec3(1))});
    const std::vector<int> frames{step.frame({0, 0, 0}), step.frame({10, 0, 0}), step.frame({20, 0, 0})};
    const auto top = step.product("top", frames);
    step.place(top, tag, frames[0]);
    step.place(top, bolt, frames[1], "left bolt");
    step.place(top, bolt, frames[2], "right bolt");
    folder.write("in.step", step.text());
  }

  double volumeOf(const std::string& file) const {
    return std::stod(outputOf(R"("$SOURCE/tests/app/check_formats.py" )" + file));
  }
  std::set<std::string> filesIn(std::string_view name) const {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder / name))
      names.insert(entry.path().filename());
    return names;
  }
};

TEST_F(Export, SplitWritesOneFileForEachPartOrBody) {
  EXPECT_EQ(jsonOf("carreau mesh in.step -o parts --split part")["outputs"].size(), 2U);
  EXPECT_THAT(filesIn("parts"), ElementsAre("bolt.stl", "tag.stl"));
  EXPECT_NEAR(volumeOf("parts/tag.stl"), 26, 1e-6);
  EXPECT_NEAR(volumeOf("parts/bolt.stl"), 1, 1e-6);
  outputOf("carreau mesh in.step -o bodies --split body --format 3mf");
  EXPECT_THAT(filesIn("bodies"), ElementsAre("Base.3mf", "Label.3mf", "bolt.3mf"));
  EXPECT_NEAR(volumeOf("bodies/Label.3mf"), 20, 1e-6);
}

TEST_F(Export, FileNamesAreSafeAndUnique) {
  test::StepText step;
  std::vector<int> bodies;
  for (const std::string& name :
       std::vector<std::string>{"../up", "/root", "a", "A", "a-2", "CON", "-rf", "..", std::string(300, 'x')})
    bodies.push_back(test::boxBody(step, Vec3(1), name));
  step.product("part", bodies);
  folder.write("names.step", step.text());
  outputOf("carreau mesh names.step -o out --split body");
  EXPECT_THAT(filesIn("out"),
              testing::UnorderedElementsAre("_up.stl", "_root.stl", "a.stl", "A-2.stl", "a-2-2.stl",
                                            "_CON.stl", "_-rf.stl", "_.stl", std::string(120, 'x') + ".stl"));
}

TEST_F(Export, ASplitThatFailsReplacesNoFile) {
  outputOf("mkdir -p out/tag.stl out/x && echo old > out/bolt.stl");
  expectFailure("carreau mesh in.step -o out --split part", 1, "tag.stl");
  EXPECT_EQ(folder.read("out/bolt.stl"), "old\n");
  expectFailure("carreau mesh in.step -o a.stl --split part", 2, "folder");
}

TEST_F(Export, SelectTakesInstancesPartsAndBodiesByName) {
  for (const auto& [patterns, volume] : {std::pair("bolt", 2),
                                         {"'LEFT*'", 1},
                                         {"Label", 20},
                                         {"Base --select 'r?ght bolt'", 7},
                                         {"top", 28}}) {
    outputOf(std::string("carreau mesh in.step -o a.stl --select ") + patterns);
    EXPECT_NEAR(volumeOf("a.stl"), volume, 1e-6) << patterns;
  }
  EXPECT_NEAR(jsonOf("carreau info in.step --select Label --measure")["volume"].get<double>(), 20, 1e-6);
  outputOf(
      "carreau render in.step -o all.png --size 64x64 && carreau render in.step -o one.png --size 64x64 "
      "--select Label");
  EXPECT_NE(folder.read("all.png"), folder.read("one.png"));
  expectFailure("carreau mesh in.step -o b.stl --select nut", 1, "among the names are");
  EXPECT_FALSE(std::filesystem::exists(folder / "b.stl"));
}

TEST_F(Export, TheUnitAndTheUpAxisAreAsAsked) {
  for (const std::string format : {"stl", "ply", "3mf", "glb"}) {
    outputOf("carreau mesh in.step --output-unit in --up y -o a." + format);
    EXPECT_NEAR(volumeOf("a." + format) * 25.4 * 25.4 * 25.4, 28, 1e-3) << format;
  }
  outputOf("carreau mesh in.step --select Base --output-unit cm --up y -o a.obj");
  EXPECT_THAT(folder.read("a.obj"), testing::ContainsRegex("\nv 0.1 0.30*4? -0.2\n"));
  EXPECT_THAT(shell(R"(carreau mesh "$ASSETS/vase.obj" --output-unit m -o a.stl)").err,
              HasSubstr("taken as millimetres"));
}

TEST_F(Export, AsciiHoldsTheSameMesh) {
  for (const std::string format : {"stl", "ply"}) {
    outputOf("carreau mesh in.step --ascii -o a." + format);
    EXPECT_THAT(folder.read("a." + format), Not(testing::Contains('\0')));
    EXPECT_NEAR(volumeOf("a." + format), 28, 1e-6) << format;
  }
  expectFailure("carreau mesh in.step --ascii -o a.glb", 2, "--ascii");
}

TEST_F(Export, BodyNamesReachTheFormatsThatHoldNames) {
  for (const std::string format : {"3mf", "glb", "obj"}) {
    outputOf("carreau mesh in.step -o a." + format);
    const std::string text = format == "3mf"
                                 ? outputOf("python3 -m zipfile -e a.3mf zip && cat zip/3D/3dmodel.model")
                                 : folder.read("a." + format);
    EXPECT_THAT(text, testing::AllOf(HasSubstr("tag"), HasSubstr("Base"), HasSubstr("Label"))) << format;
  }
}

TEST_F(Export, MaxEdgeIsALengthOrAFraction) {
  const auto trianglesWith = [&](const std::string& length) {
    return jsonOf("carreau mesh in.step -o a.stl --select 'left bolt' --max-edge " + length)["triangles"]
        .get<double>();
  };
  const double equilateral = 6 / (std::sqrt(3.0) / 4 * 0.1 * 0.1);
  EXPECT_GE(trianglesWith("0.1"), equilateral);
  EXPECT_NEAR(trianglesWith("5.7735%"), trianglesWith("0.1"), 0.2 * equilateral);
  expectFailure("carreau mesh in.step -o a.stl --max-edge 0", 2, "--max-edge");
}

}  // namespace
}  // namespace carreau
