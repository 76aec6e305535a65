#include "tests/app/program_test.hpp"

#include <nlohmann/json.hpp>

#include <numbers>

namespace carreau {
namespace {

class Edit : public test::ProgramTest {
protected:
  nlohmann::json edited(const std::string& arguments) const {
    return jsonOf("carreau edit " + arguments +
                  " -o out.obj >/dev/null && carreau info out.obj --measure --joins");
  }
};

TEST_F(Edit, RefiningAndMirroringKeepATrimmedSolid) {
  outputOf("carreau make cylinder --radius 2 --height 3 -o a.obj");
  const nlohmann::json info = edited("a.obj --elevate v=2 --refine 2 --mirror z");
  EXPECT_NEAR(info["volume"].get<double>(), 12 * std::numbers::pi, 1e-10);
  EXPECT_NEAR(info["centroid"][2].get<double>(), -1.5, 1e-12);
  EXPECT_EQ(info["inside_out_parts"], 0);
  EXPECT_EQ(
      edited("a.obj --object 0 --elevate v=2 --insert-knot u=1,2 --extract")["objects"][0]["control_points"],
      nlohmann::json({11, 4}));
  EXPECT_EQ(edited("a.obj --object 0 --bezier")["surfaces"], 6);
  EXPECT_NEAR(edited("a.obj --object 0 --iso v=0.25,0.5")["length"].get<double>(), 8 * std::numbers::pi,
              1e-10);
  expectFailure("carreau edit a.obj -o b.obj --bezier", 1, "a.obj: --bezier: object 1: it is trimmed");
  expectFailure("carreau edit a.obj -o b.obj --object 0 --split 1", 1, "must start with u= or v=");
  expectFailure("carreau edit a.obj -o b.obj --scale 1,0,1", 2, "would flatten");
}

TEST_F(Edit, StepsRunInTheOrderGiven) {
  outputOf("carreau make circle -o a.obj");
  const nlohmann::json centroid = edited(
      "a.obj --translate 1,0,0 --rotate z,90 --scale 2 --translate 0,0,5 --matrix 1,0,0,7,0,1,0,0,0,0,1,0")
      ["centroid"];
  EXPECT_THAT(centroid.get<std::vector<double>>(), testing::Pointwise(testing::DoubleNear(1e-12), {7, 2, 5}));
}

TEST_F(Edit, JoinsReportTheirContinuity) {
  outputOf(
      "carreau make circle --angle 90 -o arc.obj && printf '%s\\n' -3,1 0,1 | carreau fit - -o line.obj");
  const nlohmann::json joins = edited("arc.obj line.obj --object 1 --reverse u")["joins"];
  EXPECT_EQ(joins[0]["parametric"], 0);
  EXPECT_EQ(joins[0]["geometric"], 1);
  EXPECT_THAT(
      outputOf("carreau edit arc.obj line.obj --join 2 -o out.obj"),
      testing::AllOf(testing::HasSubstr("was reversed"), testing::HasSubstr("had C0 and G1, and is now C2")));
  expectFailure(
      "carreau edit arc.obj arc.obj --object 1 --translate 0,0,1 -o two.obj && carreau edit two.obj --join 0 "
      "-o out.obj",
      0, "were 1.73205 apart");
  EXPECT_NEAR(edited("line.obj --split 1,2 --join 3 --restrict 0.5,2")["length"].get<double>(), 1.5, 1e-12);
  EXPECT_NEAR(
      jsonOf(
          "carreau edit line.obj --derivative -o d.obj >/dev/null && carreau eval d.obj --at 1")["rows"][0][1]
          .get<double>(),
      1, 1e-14);
}

TEST_F(Edit, EvalGivesCurvatureAndEqualLengths) {
  outputOf("carreau make sphere --radius 2 -o ball.obj && carreau make circle --radius 4 -o ring.obj");
  const std::vector<double> ball = jsonOf("carreau eval ball.obj --at 1,0.5 --curvature")["rows"][0];
  EXPECT_THAT(std::span(ball).last(4), testing::Pointwise(testing::DoubleNear(1e-12), {0.25, 0.5, 0.5, 0.5}));
  const std::vector<double> ring = jsonOf("carreau eval ring.obj --equal-lengths 7 --curvature")["rows"][1];
  EXPECT_THAT(std::span(ring).last(4),
              testing::Pointwise(testing::DoubleNear(1e-12), {2.0, std::sqrt(12), 0.0, 0.25}));
}

}  // namespace
}  // namespace carreau
