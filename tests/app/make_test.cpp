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

TEST_F(Make, PointFilesKeepTheirCornersAndTheirSideOfTheAxis) {
  folder.write("puck.csv", "Diameter;Height\n0;0\n8;0\n8;3\n0;3\n");
  folder.write("across.csv", "-1,0\n4,0\n4,3\n-1,3\n-1,0\n");
  expectMeasure("revolve puck.csv", "volume", 48 * pi);
  EXPECT_EQ(measured("revolve puck.csv")["objects"][1]["shape"], "cylinder");
  EXPECT_EQ(measured("revolve puck.csv --smooth")["surfaces"], 1);
  expectMeasure("revolve across.csv", "volume", 48 * pi);
  expectMeasure("revolve across.csv --angle 90 --cap", "volume", 12 * pi);
  folder.write("vase.csv", "20,0\n35,20\n15,50\n25,70\n");
  EXPECT_THAT(outputOf("carreau make revolve vase.csv -o a.obj"),
              testing::HasSubstr("vase.csv:2: a turn of 71 degrees is rounded"));
  expectFailure("carreau make revolve across.csv -o a.obj", 0,
                "across.csv: a profile crosses the axis by 1, and is cut there");
  expectMeasure("extrude puck.csv --direction 0,0,2 --cap", "volume", 24);
}

TEST_F(Make, SpringsTextAndDrawingsAreSolids) {
  outputOf(
      "carreau make helix --radius 5 --pitch 3 --turns 2 -o path.obj && carreau make circle -o wire.obj");
  expectMeasure("sweep wire.obj path.obj --frame frenet --cap", "volume", 2 * pi * std::hypot(10 * pi, 3),
                1e-4);
  outputOf("carreau make text L --font 'DejaVu Sans' --height 1493 -o letter.obj");
  expectMeasure("extrude letter.obj --direction 0,0,1 --cap", "volume", 202 * 1493 + 727 * 170);
  folder.write("tag.svg",
               "<svg viewBox='0 0 9 9'><path fill-rule='evenodd' d='M0 0h4v4H0zM2 2h4v4H2z'/><path d='M0 "
               "8H9' stroke='red'/></svg>");
  outputOf("carreau convert tag.svg --unit mm -o tag.step");
  for (const std::string drawing : {"tag.svg --unit mm", "tag.step"})
    expectMeasure("extrude " + drawing + " --direction 0,0,2 --cap", "volume", 48);
}

TEST_F(Make, AThreadsToothPointsOutwardAndAheadForEitherHand) {
  folder.write("tooth.csv", "0,0\n2,1\n");
  for (const std::string pitch : {"4", "-4"}) {
    outputOf("carreau make helix --radius 10 --turns 2 --axis -1,0,0 -o path.obj --pitch " + pitch);
    const nlohmann::json box = measured("sweep tooth.csv path.obj --frame frenet")["bounding_box"];
    EXPECT_NEAR(box["max"][1].get<double>(), 12, 0.01);
    EXPECT_NEAR(box["min"][0].get<double>(), -9, 0.01);
  }
}

TEST_F(Make, WhiteIsFilledUnlessSkippedAndASectionIsOneCurve) {
  folder.write("washer.svg", "<svg><circle r='3'/><circle r='2' fill='white'/></svg>");
  const std::string washer = "extrude washer.svg --unit mm --direction 0,0,1 --cap";
  expectFailure("carreau make " + washer + " -o a.obj", 0, "white areas count as filled");
  expectMeasure(washer, "volume", 9 * pi);
  expectMeasure(washer + " --skip-white", "volume", 5 * pi);
  expectFailure("carreau make text O --height 9 -o o.obj && carreau make loft o.obj o.obj --cap -o a.obj", 1,
                "o.obj: it has 2 curves in one plane");
}

TEST_F(Make, ReadsSurveysAndAirfoilsWithoutComplaint) {
  folder.write("survey.csv", "Northing,Easting,Elevation\n0,0,5\n1,9,5\n");
  const nlohmann::json survey =
      jsonOf("carreau fit survey.csv -o a.obj 2>&1 >/dev/null && carreau info a.obj");
  EXPECT_NEAR(survey["bounding_box"]["max"][0].get<double>(), 9, 1e-12);
  folder.write("foil.dat", "NACA 0012\n1.0 0.0\n0.3 0.06\n0.0 0.0\n0.3 -0.06\n1.0 0.0\n");
  EXPECT_TRUE(jsonOf("carreau fit foil.dat -o a.obj")["warnings"].empty());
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

TEST_F(Make, TheTutorialEndsInPrintableSolids) {
  outputOf(R"(sed -n '/^```sh/,/^```$/{/^```/!p}' "$SOURCE/docs/tutorial.md" >steps && set -e && . ./steps)");
  EXPECT_THAT(folder.read("cup.png"), testing::StartsWith("\x89PNG"));
  EXPECT_THAT(folder.read("profile.svg"), testing::HasSubstr("class=\"comb\""));
  // The plate and its four letters are bodies of their own.
  for (const auto& [name, parts] : {std::pair<std::string, int>("cup", 1), {"sign", 5}, {"wing", 1}}) {
    const std::string report = outputOf("admesh " + name + ".stl");
    for (const char* line :
         {"Edges fixed +: +0", "Facets reversed +: +0", "Total disconnected facets +: +0 "})
      EXPECT_THAT(report, testing::ContainsRegex(line)) << name;
    EXPECT_THAT(report, testing::ContainsRegex("Number of parts +: +" + std::to_string(parts) + " "));
    const double volume = jsonOf("carreau info --measure " + name + ".obj")["volume"];
    EXPECT_NEAR(std::stod(report.substr(report.find(':', report.find("Volume")) + 1)), volume, 0.01 * volume);
  }
  outputOf("carreau fit profile.csv --tolerance 0.2 --keep-ends -o chordal.obj");
  for (const std::string name : {"smoothed.obj", "chordal.obj"}) {
    const nlohmann::json smoothed = jsonOf("carreau info " + name);
    EXPECT_LT(smoothed["objects"][0]["control_points"][0], 15) << name;
    EXPECT_GE(smoothed["bounding_box"]["min"][1], -0.2) << name;
  }
  // The section's area is 0.0822 of the chord squared, and the chord falls evenly from 120 to 72.
  EXPECT_NEAR(jsonOf("carreau info --measure wing.obj")["volume"].get<double>(),
              0.0822 * 300 * (120 * 120 + 120 * 72 + 72 * 72) / 3, 1200);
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
