// Products, their placements, bodies and styles, and parts in other files.
#include "tests/geometry/io/step/step_test.hpp"

namespace carreau::test {
namespace {

class StepAssemblies : public StepTest {
protected:
  StepText::Product brick() { return step.product("brick", {boxBody(step, {1, 2, 3})}); }

  int styleOf(int color, const std::string& more = "") {
    const int fill = step.add("FILL_AREA_STYLE('',(#{}))", step.add("FILL_AREA_STYLE_COLOUR('',#{})", color));
    const int side =
        step.add("SURFACE_SIDE_STYLE('',(#{}{}))", step.add("SURFACE_STYLE_FILL_AREA(#{})", fill), more);
    return step.add("PRESENTATION_STYLE_ASSIGNMENT((#{}))",
                    step.add("SURFACE_STYLE_USAGE(.BOTH.,#{})", side));
  }
  int named(const std::string& color) {
    return styleOf(step.add("DRAUGHTING_PRE_DEFINED_COLOUR('{}')", color));
  }

  ReadResult readAssemblyNaming(const std::string& name) const {
    std::filesystem::create_directories(folder / "job");
    return readModel(folder.write("job/top.step", assemblyWithExternalPart(name)));
  }
  /// A cube of volume 8.
  void writeLid(const std::string& name) const {
    StepText text(StepText::Unit::Inch);
    std::filesystem::create_directories((folder / name).parent_path());
    folder.write(name, text.file("ADVANCED_BREP", boxBody(text, Vec3(2))));
  }
};

TEST_F(StepAssemblies, OmittedAndSlantedDirectionsFollowTheStandard) {
  struct Case {
    const char* axis;
    const char* reference;
    Vec3 min;
    Vec3 max;
  };
  // By first_proj_axis, the first axis is +x, or +y if the third one lies along x.
  for (const auto& [axis, reference, min, max] :
       {Case{"", "", {0, 0, 0}, {1, 2, 3}}, Case{"0.,1.,0.", "", {0, 0, -2}, {1, 3, 0}},
        Case{"5.,0.,0.", "", {0, 0, 0}, {3, 1, 2}}, Case{"0.,0.,-1.", "", {0, -2, -3}, {1, 0, 0}},
        Case{"", "0.,7.,7.", {-2, 0, 0}, {0, 1, 3}}}) {
    SCOPED_TRACE(fmt::format("({}) and ({})", axis, reference));
    step = StepText();
    const auto direction = [&](std::string_view ratios) {
      return ratios.empty() ? "$" : fmt::format("#{}", step.add("DIRECTION('',({}))", ratios));
    };
    const int placement = step.add("AXIS2_PLACEMENT_3D('',#{},{},{})", step.point(Vec3(0)), direction(axis),
                                   direction(reference));
    step.place(step.product("top", {placement}), brick(), placement);
    expectBox(read(step.text()), min, max);
  }
}

TEST_F(StepAssemblies, EachRelationMayListTheParentFirst) {
  for (const bool innerFirst : {false, true})
    for (const bool outerFirst : {false, true}) {
      step = StepText();
      StepText::Product child = brick();
      const int upsideDown = step.frame({10, 0, 0}, {0, 0, -1});
      const int raised = step.frame({0, 0, 100});
      const StepText::Product middle = step.product("middle", {upsideDown});
      step.place(middle, child, upsideDown, "inner", innerFirst);
      step.place(step.product("top", {raised}), middle, raised, "outer", outerFirst);
      const Model model = read(step.text());
      expectBox(model, {10, -2, 97}, {11, 0, 100});
      ASSERT_EQ(model.instances().size(), 3U);
      EXPECT_EQ(model.instances()[1].name, "outer");
      EXPECT_EQ(model.instances()[2].name, "inner");
    }
}

TEST_F(StepAssemblies, TheChildsFrameIsUndone) {
  const int anchor = step.frame({1, 2, 3});
  StepText::Product child = step.product("brick", {boxBody(step, {1, 2, 3}), anchor});
  child.origin = anchor;
  const int placement = step.frame({10, 10, 10});
  step.place(step.product("top", {placement}), child, placement);
  expectBox(read(step.text()), {9, 8, 7}, {10, 10, 10});
}

TEST_F(StepAssemblies, OnlyATopPartMovesByAFrameBesideItsBodies) {
  const StepText::Product part =
      step.product("brick", {boxBody(step, {1, 2, 3}), step.frame({10, 0, 0}, {0, 0, -1})});
  const Model alone = read(step.text());
  expectBox(alone, {10, -2, -3}, {11, 0, 0});
  EXPECT_EQ(alone.parts()[0].name, "brick");
  const int placement = step.frame({0, 0, 100});
  step.place(step.product("top", {placement, boxBody(step, Vec3(1))}), part, placement);
  expectBox(read(step.text()), {0, 0, 0}, {1, 2, 103});
}

TEST_F(StepAssemblies, EachRepresentationHasItsOwnUnit) {
  const int placement = step.frame({10, 0, 0});
  const StepText::Product top = step.product("top", {placement});
  step.place(top, brick(), placement);
  std::string text = step.text();
  // The first context is the parent's.
  expectBox(read(text.replace(text.find(".MILLI."), 7, ".CENTI.")), {100, 0, 0}, {101, 2, 3});
}

TEST_F(StepAssemblies, ARelatedRepresentationIsFollowedEitherWay) {
  for (const bool ownFirst : {false, true}) {
    step = StepText();
    const int own = step.product("brick", {}).shape;
    const int other = step.add("ADVANCED_BREP_SHAPE_REPRESENTATION('',(#{}),#{})", boxBody(step, {1, 2, 3}),
                               step.context());
    step.add("SHAPE_REPRESENTATION_RELATIONSHIP('','',#{},#{})", ownFirst ? own : other,
             ownFirst ? other : own);
    const Model model = read(step.text());
    EXPECT_NEAR(volumeOf(model), 6, 1e-9);
    EXPECT_EQ(model.parts()[0].name, "brick");
  }
}

TEST_F(StepAssemblies, MappedItemsMoveScaleAndMirror) {
  for (const double side : {1.0, -1.0}) {
    step = StepText();
    const int map = step.add("REPRESENTATION_MAP(#{},#{})", step.frame({1, 0, 0}), brick().shape);
    const int target = step.add("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#{},#{},#{},2.,#{})",
                                step.direction({1, 0, 0}), step.direction({0, side, 0}),
                                step.point({0, 0, 10}), step.direction({0, 0, 1}));
    step.product("top", {step.add("MAPPED_ITEM('',#{},#{})", map, target)});
    const Model model = read(step.text());
    expectBox(model, {-2, std::min(0.0, 4 * side), 10}, {0, std::max(0.0, 4 * side), 16});
    EXPECT_NEAR(volumeOf(model), 48, 1e-9);
  }
}

TEST_F(StepAssemblies, ADrawingOfAPartIsNoSecondCopy) {
  const StepText::Product part = brick();
  const int view =
      step.add("MAPPED_ITEM('',#{},#{})", step.add("REPRESENTATION_MAP(#{},#{})", part.origin, part.shape),
               step.frame({9, 9, 9}));
  step.add("DRAUGHTING_MODEL('',(#{}),#{})", view, step.context());
  expectBox(read(step.text()), Vec3(0), {1, 2, 3});
}

TEST_F(StepAssemblies, SeveralRootsAndAParentWithABody) {
  const std::vector places{step.frame({10, 0, 0}), step.frame({20, 0, 0})};
  const StepText::Product top = step.product("top", {boxBody(step, Vec3(2)), places[0], places[1]});
  const StepText::Product child = brick();
  for (const int placement : places) step.place(top, child, placement);
  step.product("spare", {boxBody(step, Vec3(3))});
  const Model model = read(step.text());
  EXPECT_EQ(model.parts().size(), 3U);
  EXPECT_NEAR(volumeOf(model), 8 + 2 * 6 + 27, 1e-9);
}

TEST_F(StepAssemblies, BodiesKeepTheirNamesAndFaces) {
  step.product("toy", {boxBody(step, {1, 2, 3}, "Crate"), step.body({ballFace(step, Vec3(9), 1)}, "Ball")});
  const Model model = read(step.text());
  const std::vector<Body>& bodies = model.parts()[0].bodies;
  ASSERT_EQ(bodies.size(), 2U);
  EXPECT_EQ(bodies[0].name, "Crate");
  EXPECT_THAT(bodies[0].faces, ElementsAre(0, 1, 2, 3, 4, 5));
  EXPECT_EQ(bodies[1].name, "Ball");
  EXPECT_THAT(bodies[1].faces, ElementsAre(6));
  EXPECT_TRUE(bodies[0].solid && bodies[1].solid);
}

TEST_F(StepAssemblies, APartOfTrianglesIsCarriedThrough) {
  const int points =
      step.add("COORDINATES_LIST('',5,((9.,9.,9.),(0.,0.,0.),(2.,0.,0.),(0.,3.,0.),(0.,0.,4.)))");
  const int listed = step.add("TRIANGULATED_FACE('',#{},3,(),$,(2,4,3),((1,2,3)))", points);
  const int strip = step.add("COMPLEX_TRIANGULATED_FACE('',#{},5,(),$,(),((2,3,5,4)),((2,5,4)))", points);
  const Model model =
      read(step.file("TESSELLATED", step.add("TESSELLATED_SOLID('',(#{},#{}),$)", listed, strip)));
  const Mesh mesh = meshAndCheck(model);
  expectClosedManifold(mesh.parts[0], 2);
  EXPECT_EQ(mesh.parts[0].triangles.size(), 4U);
  EXPECT_NEAR(factsOf(mesh.parts[0]).volume, 4, 1e-12);
}

TEST_F(StepAssemblies, HiddenBodiesAreCountedAndCanBeAskedFor) {
  const int hidden = boxBody(step, Vec3(2));
  step.add("INVISIBILITY((#{}))", step.add("STYLED_ITEM('',(#{}),#{})", named("red"), hidden));
  step.product("hidden", {hidden});
  brick();
  const ReadResult result = resultOf(step.text());
  EXPECT_NEAR(volumeOf(result.model), 6, 1e-9);
  EXPECT_THAT(result.warnings, ElementsAre(AllOf(HasSubstr("1 shape"), HasSubstr("--hidden"))));
  const ReadResult all = resultOf(step.text(), {.hidden = true});
  EXPECT_NEAR(volumeOf(all.model), 14, 1e-9);
  EXPECT_THAT(all.warnings, IsEmpty());
}

TEST_F(StepAssemblies, AnInstancesColourOverridesItsParts) {
  const int body = boxBody(step, {1, 2, 3});
  const StepText::Product child = step.product("brick", {body});
  const int placement = step.frame({5, 0, 0});
  const StepText::Product top = step.product("top", {placement});
  step.place(top, child, top.origin);
  const int second = step.place(top, child, placement);
  const int styled = step.add("STYLED_ITEM('',(#{}),#{})", named("yellow"), body);
  step.add("CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#{}),#{},#{},(#{}))", named("cyan"), body, styled,
           second);
  const Model model = read(step.text());
  ASSERT_EQ(model.placements().size(), 2U);
  EXPECT_EQ(model.placements()[0].color, (Color{1, 1, 0}));
  EXPECT_EQ(model.placements()[1].color, (Color{0, 1, 1}));
  for (const Face& face : model.parts()[0].faces) EXPECT_FALSE(face.color);
}

TEST_F(StepAssemblies, AFacesColourOverridesItsSolids) {
  const std::vector<int> faces = plateFaces(step, {{0, 0}, {1, 0}, {0, 1}}, 1);
  const int body = step.body(faces);
  const int color = step.add("COLOUR_RGB('',0.25,0.5,1.)");
  const int glass = step.add("SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#{},(#{}))", color,
                             step.add("SURFACE_STYLE_TRANSPARENT(0.75)"));
  step.add("STYLED_ITEM('',(#{}),#{})", styleOf(color, fmt::format(",#{}", glass)), faces[2]);
  step.add("STYLED_ITEM('',(#{}),#{})", named("magenta"), body);
  const Model model = read(step.file("ADVANCED_BREP", body));
  for (std::size_t i = 0; i < faces.size(); ++i) {
    const std::optional<Color>& own = model.parts()[0].faces[i].color;
    EXPECT_EQ(own ? own : model.placements()[0].color, (i == 2 ? Color{0.25, 0.5, 1, 0.25} : Color{1, 0, 1}));
  }
}

TEST_F(StepAssemblies, AnExternalPartIsFoundBesideTheAssemblyOrBelowIt) {
  writeLid("job/lid.stp");
  writeLid("job/parts/cap.stp");
  for (const char* name :
       {"lid.stp", "LID.STP", "parts/cap.stp", R"(parts\\cap.stp)", R"(C:\\old\\lid.stp)"}) {
    SCOPED_TRACE(name);
    const ReadResult result = readAssemblyNaming(name);
    EXPECT_THAT(describeFailures(result), IsEmpty());
    expectBox(result.model, Vec3(0), {2, 2, 12});
  }
}

TEST_F(StepAssemblies, AnExternalPartAnywhereElseIsNamedAsMissing) {
  writeLid("lid.stp");
  writeLid("job2/lid.stp");
  std::filesystem::create_directory(folder / "job");
  std::filesystem::create_symlink("../lid.stp", folder / "job/link.stp");
  std::filesystem::create_directory_symlink("../job2", folder / "job/linked");
  folder.write("job/broken.stp", "ISO-10303-21;");
  for (const std::string& name :
       std::vector<std::string>{"none.stp", "../lid.stp", "../job2/lid.stp", folder / "lid.stp",
                                "file://" + (folder / "lid.stp").string(), "link.stp", "linked/lid.stp",
                                "broken.stp", "top.step"}) {
    const ReadResult result = readAssemblyNaming(name);
    EXPECT_THAT(describeFailures(result), ElementsAre(HasSubstr(name)));
    EXPECT_NEAR(volumeOf(result.model), 6, 1e-9) << name;
  }
}

TEST_F(StepAssemblies, ExternalFilesNestToALimit) {
  std::filesystem::create_directory(folder / "job");
  writeLid("job/0.stp");
  for (int level = 1; level <= 16; ++level)
    folder.write(fmt::format("job/{}.stp", level),
                 assemblyWithExternalPart(fmt::format("{}.stp", level - 1)));
  const ReadResult deepest = readAssemblyNaming("15.stp");
  EXPECT_THAT(describeFailures(deepest), IsEmpty());
  expectBox(deepest.model, Vec3(0), {2, 2, 162});
  EXPECT_THAT(describeFailures(readAssemblyNaming("16.stp")), ElementsAre(HasSubstr("at most 16 deep")));
}

TEST_F(StepAssemblies, AnOverrideHoldsOnlyOnItsPath) {
  const int body = boxBody(step, {1, 2, 3});
  const StepText::Product child = step.product("brick", {body});
  const StepText::Product middle = step.product("middle", {});
  const StepText::Product top = step.product("top", {});
  const int inner = step.place(middle, child, middle.origin);
  const std::array outer{step.place(top, middle, top.origin), step.place(top, middle, top.origin),
                         step.place(top, middle, top.origin)};
  const int styled = step.add("STYLED_ITEM('',(#{}),#{})", named("green"), body);
  const auto whiten = [&](int link) {
    return step.add("CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#{}),#{},#{},(#{},#{}))", named("white"),
                    body, styled, link, inner);
  };
  whiten(outer[0]);
  step.add("INVISIBILITY((#{}))", whiten(outer[1]));
  const ReadResult result = resultOf(step.text());
  EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("1 shape")));
  ASSERT_EQ(result.model.placements().size(), 2U);
  EXPECT_EQ(result.model.placements()[0].color, (Color{1, 1, 1}));
  EXPECT_EQ(result.model.placements()[1].color, (Color{0, 1, 0}));
}

TEST_F(StepAssemblies, CyclesAndExcessAreRefused) {
  EXPECT_EQ(read(nestedAssembly(256, 1)).instances().size(), 256U);
  expectRefused(nestedAssembly(257, 1), "at most 256 deep");
  EXPECT_EQ(read(nestedAssembly(5, 10)).placements().size(), 10'000U);
  expectRefused(nestedAssembly(9, 10), "1.11e+08 instances");
  expectRefused(nestedAssembly(200, 2), "instances");
  for (const int levels : {1, 2, 40}) expectRefused(nestedAssembly(levels, 2, true), "contains itself");
}

TEST_F(StepAssemblies, AShapeThatMapsItselfIsRefused) {
  const int origin = step.frame(Vec3(0));
  const int context = step.context();
  const int map = step.add("REPRESENTATION_MAP(#{},#{})", origin, context + 3);
  const int item = step.add("MAPPED_ITEM('',#{},#{})", map, origin);
  ASSERT_EQ(step.add("SHAPE_REPRESENTATION('',(#{}),#{})", item, context), context + 3);
  step.product("top", {item});
  expectRefused(step.text(), "contains itself");
}

}  // namespace
}  // namespace carreau::test
