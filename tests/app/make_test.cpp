#include "tests/app/program_test.hpp"

#include <nlohmann/json.hpp>

#include <numbers>

namespace carreau {
namespace {

using std::numbers::pi;

class Make : public test::ProgramTest {
protected:
  nlohmann::json measured(const std::string& arguments) const {
    return jsonOf("carreau make " + arguments + " -o made.obj >/dev/null && carreau info made.obj --measure");
  }
  void expectMeasure(const std::string& arguments, const char* key, double exact,
                     double relativeError = 1e-10) const {
    const nlohmann::json info = measured(arguments);
    EXPECT_NEAR(info[key].get<double>(), exact, relativeError * exact) << arguments;
    EXPECT_EQ(info["inside_out_parts"], 0) << arguments;
  }
};

TEST_F(Make, EveryKindHasItsMeasure) {
  folder.write("square.csv", "0,0\n2,0\n2,2\n0,2\n");
  folder.write("slope.csv", "r,z\n3,0\n0,4\n");
  folder.write("rail.csv", "5,5,5\n7,8,11\n");
  outputOf("carreau make circle -o low.obj && carreau make circle --center 0,0,2 -o high.obj");
  expectMeasure("circle --radius 2 --angle 90", "length", pi);
  expectMeasure("conic --point 1,0 --point 1,1 --point 0,1 --weight 0.7071067811865476", "length", pi / 2);
  expectMeasure("curve square.csv --degree 1 --knots periodic", "length", 8);
  expectMeasure("curve square.csv --degree 1 --knots 0,0,1,5,6,6", "length", 6);
  expectMeasure("surface square.csv --degree 1 --grid 2x2", "area", 2, 1e-6);
  expectMeasure("bilinear --point 0,0 --point 2,0 --point 0,3 --point 2,3", "area", 6);
  expectMeasure("sphere --radius 3", "volume", 36 * pi);
  expectMeasure("torus --radius 3 --tube 1", "area", 12 * pi * pi);
  expectMeasure("cylinder --radius 2 --height 3 --axis x", "volume", 12 * pi);
  expectMeasure("cone --radius 3 --height 4 --open", "area", 15 * pi);
  expectMeasure("revolve slope.csv --axis z --cap", "volume", 12 * pi);
  expectMeasure("extrude low.obj --direction 1,1,-3 --cap", "volume", 3 * pi);
  expectMeasure("ruled low.obj high.obj", "area", 4 * pi);
  expectMeasure("loft high.obj low.obj --cap", "volume", 2 * pi);
  expectMeasure("sweep low.obj rail.csv --cap", "volume", 7 * pi);
  EXPECT_TRUE(measured("cylinder --open")["volume"].is_null());
  EXPECT_THAT(outputOf("carreau info made.obj --measure"),
              testing::HasSubstr("Volume: none, since the surface is open along 2 edges"));
}

TEST_F(Make, KeepsTheUnitOfItsPoints) {
  folder.write("rod.csv", "diameter (in),height (in)\n2,0\n2,1\n");
  outputOf("carreau fit rod.csv -o side.obj");
  for (const std::string profile : {"rod.csv", "side.obj"}) {
    const nlohmann::json info = measured("revolve " + profile + " --cap");
    EXPECT_NEAR(info["volume"].get<double>(), pi * std::pow(25.4, 3), 1e-4) << profile;
    EXPECT_EQ(info["unit"], "mm") << profile;
  }
}

TEST_F(Make, SaysWhatAKindTakes) {
  expectFailure("carreau make sphere --tube 1 -o a.obj", 2,
                "--tube does not apply; use: carreau make sphere");
  expectFailure("carreau make torus --radius 2 -o a.obj", 2, "--tube is missing");
  expectFailure("carreau make revolve -o a.obj", 2, "a file is missing");
  expectFailure("carreau make sphere --radius 0 -o a.obj", 2, "the radius is 0");
  expectFailure("carreau make sphere -o s.obj && carreau make revolve s.obj -o a.obj", 1,
                "s.obj: there are only surfaces");
  expectFailure(R"(printf '0,0\n1,1\n' >l.csv; carreau make extrude l.csv --direction 0,0,1 --cap -o a.obj)",
                0, "still open along 4 edges");
}

TEST_F(Make, TheTutorialEndsInAPrintableSolid) {
  outputOf(R"(sed -n '/^```sh/,/^```$/{/^```/!p}' "$SOURCE/docs/tutorial.md" >steps && set -e && . ./steps)");
  EXPECT_THAT(folder.read("cup.png"), testing::StartsWith("\x89PNG"));
  EXPECT_THAT(folder.read("profile.svg"), testing::HasSubstr("class=\"comb\""));
  const std::string report = outputOf("admesh cup.stl");
  for (const char* line : {"Number of parts +: +1 ", "Edges fixed +: +0", "Facets reversed +: +0",
                           "Total disconnected facets +: +0 "})
    EXPECT_THAT(report, testing::ContainsRegex(line));
  const double volume = jsonOf("carreau info cup.obj --measure")["volume"];
  EXPECT_NEAR(std::stod(report.substr(report.find(':', report.find("Volume")) + 1)), volume, 0.01 * volume);
}

TEST_F(Make, TheBundledModelsAreWhatTheirScriptMakes) {
  outputOf(R"("$ASSETS/remake" .)");
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
    const std::string name = entry.path().filename();
    const nlohmann::json fresh = jsonOf("carreau info --measure " + name);
    const nlohmann::json bundled = jsonOf("carreau info --measure \"$ASSETS\"/" + name);
    EXPECT_EQ(fresh["patches"], bundled["patches"]) << name;
    for (const char* key : {"length", "area"})
      EXPECT_NEAR(fresh[key].get<double>(), bundled[key].get<double>(), 1e-6) << name;
    EXPECT_EQ(fresh["inside_out_parts"], 0) << name;
    ++count;
  }
  EXPECT_EQ(count, 6);
}

}  // namespace
}  // namespace carreau
