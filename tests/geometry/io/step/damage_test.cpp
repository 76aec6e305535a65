// Bad records and files: what is said about them, and how little they cost.
#include "geometry/io/opencascade/cad.hpp"
#include "tests/geometry/io/step/step_test.hpp"

namespace carreau::test {
namespace {

class StepDamage : public StepTest {
protected:
  /// A box, and a ball whose surface is record 1. In that, #2 is a placement and #3 a point.
  static std::string boxAndBallOn(const std::string& surface) {
    StepText text;
    text.add(surface);
    text.add("AXIS2_PLACEMENT_3D('',#3,$,$)");
    text.point({9, 0, 0});
    text.add("SPHERICAL_SURFACE('',#2,1.)");
    const int pole = text.add("VERTEX_LOOP('',#{})", text.vertex({9, 0, 1}));
    text.product("toy", {text.body({text.face(1, {pole})}), boxBody(text, {1, 2, 3})});
    return text.text();
  }
};

TEST_F(StepDamage, ABadSurfaceCostsOneFaceAndIsNamedWithItsLine) {
  EXPECT_NEAR(volumeOf(read(boxAndBallOn("SPHERICAL_SURFACE('',#2,1.)"))), 6 + 4 * pi / 3, 1e-8);
  const std::string hugeMultiplicity =
      "B_SPLINE_SURFACE_WITH_KNOTS('',1,1,((#3,#3),(#3,#3)),$,$,$,$,(2,2000000000),(2,2),(0.,1.),(0.,1.),$)";
  for (const std::string& surface : std::vector<std::string>{
           "SPHERICAL_SURFACE('',#2,1.", "SPHERICAL_SURFACE('',#2,1.))", "SPHERICAL_SURFACE(',#2,1.)",
           "SPHERICAL_SURFACE('',#2)", "SPHERICAL_SURFACE('',#2,$)", "SPHERICAL_SURFACE('',#2,0.)",
           "SPHERICAL_SURFACE('',#2,1.E999)", "SPHERICAL_SURFACE('',#2,NAN)",
           "SPHERICAL_SURFACE('',#2,1.2.3)", "SPHERICAL_SURFACE('',#2,'one')",
           "SPHERICAL_SURFACE('',#99999,1.)", "SPHERICAL_SURFACE('',#1,1.)", "SPHERICAL_SURFACE", "",
           "UNHEARD_OF_SURFACE('',#2)", "OFFSET_SURFACE('',#1,1.,.F.)", hugeMultiplicity,
           "SPHERICAL_SURFACE('',#2," + std::string(100'000, '(') + std::string(100'001, ')')}) {
    SCOPED_TRACE(surface.substr(0, 100));
    const ReadResult result = resultOf(boxAndBallOn(surface));
    EXPECT_THAT(describeFailures(result), ElementsAre(AllOf(HasSubstr("face #"), HasSubstr(placeOf(1)))));
    EXPECT_NEAR(volumeOf(result.model), 6, 1e-9);
  }
}

TEST_F(StepDamage, LinesAreCountedWhateverEndsThem) {
  for (const char* end : {"\r\n", "\r"})
    EXPECT_THAT(describeFailures(resultOf(replaced(boxAndBallOn("PLANE("), "\n", end))),
                ElementsAre(HasSubstr(placeOf(1))));
}

TEST_F(StepDamage, ABadRecordThatNothingUsesIsNamedToo) {
  for (const char* record :
       {"#9000=A(();\n", "#9000=A()\n", "#9000=A('b);\n", "9000=A();\n", "#9000 A();\n"}) {
    const ReadResult result = resultOf(replaced(drilledPlate(), "\n#1=", fmt::format("\n{}#1=", record)));
    EXPECT_THAT(describeFailures(result), ElementsAre(HasSubstr("line 8"))) << record;
    EXPECT_NEAR(volumeOf(result.model), 400 - 18 * pi, 1e-7) << record;
  }
}

TEST_F(StepDamage, ABadPlacementCostsOneInstance) {
  const int bad = step.add("DIRECTION('',(0.,0.,0.))");
  const int placement = step.add("AXIS2_PLACEMENT_3D('',#{},#{},$)", step.point(Vec3(0)), bad);
  const StepText::Product top = step.product("top", {placement});
  const StepText::Product child = step.product("brick", {boxBody(step, {1, 2, 3})});
  step.place(top, child, placement);
  step.place(top, child, top.origin);
  const ReadResult result = resultOf(step.text());
  EXPECT_THAT(describeFailures(result), ElementsAre(HasSubstr(placeOf(bad))));
  EXPECT_EQ(result.model.placements().size(), 1U);
}

TEST_F(StepDamage, AScaleThatGrowsBeyondTheLimitsIsRefused) {
  int shape = step.product("brick", {boxBody(step, {1, 2, 3})}).shape;
  for (int level = 0; level < 20; ++level) {
    const int map = step.add("REPRESENTATION_MAP(#{},#{})", step.frame(Vec3(0)), shape);
    const int target =
        step.add("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#{},1.E20,$)", step.point(Vec3(0)));
    shape = step.product("level", {step.add("MAPPED_ITEM('',#{},#{})", map, target)}).shape;
  }
  expectRefused(step.text(), "instance");
}

TEST_F(StepDamage, NoMissingRecordChangesTheShapeInSilence) {
  const int placement = step.frame({10, 0, 0});
  step.place(step.product("top", {placement}),
             step.product("wedge", {step.body(plateFaces(step, {{0, 0}, {2, 0}, {0, 3}}, 4))}), placement);
  const std::string whole = step.text();
  for (std::size_t at = whole.find("\n#"); at != std::string::npos; at = whole.find("\n#", at + 1)) try {
      const std::size_t length = whole.find('\n', at + 1) - at;
      const std::string record = whole.substr(at, length);
      // Nothing refers to this, and without it the file is a valid one of a child that is not moved.
      if (record.find("=CONTEXT_DEPENDENT_SHAPE") != std::string::npos) continue;
      SCOPED_TRACE(record);
      const ReadResult result = resultOf(std::string(whole).erase(at, length));
      if (!result.unreadFaces.empty() || !result.warnings.empty()) continue;
      EXPECT_NEAR(volumeOf(result.model), 12, 1e-9);
      EXPECT_NEAR(measure(result.model).centroid.x, 10 + 2.0 / 3, 1e-9);
    } catch (const FileError& error) {
      EXPECT_THAT(error.what(), HasSubstr("in.step: "));
    }
}

TEST_F(StepDamage, EveryTruncationIsRefused) {
  const std::string whole = replaced(nestedAssembly(2, 1), "DATA;", "DATA; /* a comment */");
  // The last semicolon holds nothing.
  for (std::size_t size = 0; size < whole.rfind(';'); ++size)
    ASSERT_THROW(resultOf(whole.substr(0, size)), FileError) << size;
  expectRefused(whole.substr(0, whole.find("#5=") + 3),
                fmt::format("cut short: it stops on line {}", 5 + StepText::kHeaderLines));
}

TEST_F(StepDamage, AFileWithoutShapesSaysSo) {
  expectRefused("", "empty");
  expectRefused("solid cube\n", "not a STEP file");
  step.product("nothing", {});
  expectRefused(step.text(), "no curve or surface");
}

TEST_F(StepDamage, WhatOnlyOpenCascadeKnowsFallsBackWithAWarning) {
  const int start = step.vertex({3, 0, 0});
  // The offset is toward the axis.
  const int offset = step.add("OFFSET_CURVE_3D('',#{},1.,.F.,#{})",
                              step.add("CIRCLE('',#{},4.)", step.frame(Vec3(0))), step.direction({0, 0, 1}));
  const std::string text = step.sheet({lidFace(step, step.edge(start, start, offset), 0, true),
                                       lidFace(step, step.circle({0, 0, 5}, 1), 5, true)});
  const ReadResult ours = resultOf(text);
  EXPECT_EQ(ours.reader, Reader::Carreau);
  EXPECT_THAT(describeFailures(ours),
              ElementsAre(AllOf(HasSubstr(placeOf(offset)), HasSubstr("OFFSET_CURVE_3D"))));

  const ReadResult automatic = readModel(folder / "in.step");
  EXPECT_EQ(automatic.reader, hasOpenCascade() ? Reader::OpenCascade : Reader::Carreau);
  EXPECT_NEAR(measure(automatic.model).area.value, hasOpenCascade() ? 10 * pi : pi, 1e-4);
  if (!hasOpenCascade()) return;
  EXPECT_THAT(automatic.warnings,
              testing::Contains(AllOf(HasSubstr("Open CASCADE"), HasSubstr(placeOf(offset)))));
}

TEST_F(StepDamage, MereDamageDoesNotFallBack) {
  EXPECT_EQ(readModel(folder.write("in.step", boxAndBallOn("PLANE("))).reader, Reader::Carreau);
}

}  // namespace
}  // namespace carreau::test
