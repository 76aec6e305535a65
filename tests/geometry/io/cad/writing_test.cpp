#include "tests/geometry/io/cad/export_samples.hpp"
#include "tests/geometry/io/step/step_test.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace carreau::test {
namespace {

class Writing : public StepTest, public testing::WithParamInterface<const char*> {
protected:
  Model through(const Model& model) {
    warnings = writeModel(folder / GetParam(), model);
    return readWhole(folder / GetParam(), {.reader = Reader::Carreau});
  }

  Warnings warnings;
};
INSTANTIATE_TEST_SUITE_P(Cad, Writing, testing::Values("out.step", "out.igs", "out.obj"));

TEST_P(Writing, SolidsComeBackClosedWithTheirFacesAndShapes) {
  for (const ExportSample& sample : exportSamples(folder)) {
    SCOPED_TRACE(sample.name);
    const Model back = through(sample.model);
    ASSERT_EQ(back.parts().size(), 1U);
    const Mesh mesh = meshModel(back, *makeCpuEvaluator());
    EXPECT_EQ(std::ranges::count(mesh.parts[0].bodies, true, &Body::solid), sample.solids);
    EXPECT_EQ(back.objects().size(), sample.model.objects().size());
    EXPECT_NEAR(measure(back).area.value, sample.area, 1e-8 * sample.area);
    EXPECT_NEAR(volumeOf(back), sample.volume, 1e-8 * sample.volume);
    if (sample.analyticFaces == 0) continue;
    for (std::size_t i = 0; i < back.parts()[0].faces.size(); ++i) {
      const SurfaceShape& shape = sample.model.parts()[0].faces[i].shape;
      EXPECT_EQ(back.parts()[0].faces[i].shape.kind, shape.kind);
      EXPECT_EQ(back.parts()[0].faces[i].shape.radius, shape.radius);
    }
  }
}

TEST_P(Writing, TheInnerSheetOfATorusStaysThat) {
  const Model back = through(lemon());
  EXPECT_NEAR(volumeOf(back), kLemonVolume, 1e-8);
  EXPECT_NEAR(back.parts()[0].faces[0].shape.radius, -1, 1e-12);
}

TEST_P(Writing, ASurfaceThroughThePointOfAHornTorusComesBack) {
  const Curve ring =
      transformed(circle(1), glm::rotate(glm::translate(Mat4(1), {1, 0, 0}), pi / 2, {1, 0, 0}));
  // Twice, since the first reading may label it.
  const Model back = through(through(Model(restrictTo(revolve(ring), Direction::U, {0, 1}))));
  EXPECT_NEAR(measure(back).area.value, pi * pi, 1e-5);
}

TEST_P(Writing, AwkwardKnotsKeepTheirShape) {
  for (const Surface& surface : awkwardSheets()) {
    EXPECT_NEAR(measure(through(Model(surface))).area.value, 6, 1e-6);
    EXPECT_NEAR(measure(through(Model(isoCurve(surface, Direction::U, 0)))).length.value, 3, 1e-6);
  }
}

TEST_P(Writing, ASlitInAReversedFaceStaysClosed) {
  // The slit in the base is the rim of a pillow of two flat faces without thickness.
  Part plate = read(drilledPlate()).parts()[0];
  Face& base = plate.faces[plate.faces.size() - 2];
  ASSERT_TRUE(base.reversed);
  const Curve path = polyline({{12, 5, 0}, {15, 5, 0}});
  const Curve outline = polyline({{12, 5, 0}, {13, 5, 1}, {15, 5, 0}});
  const std::size_t first = plate.edges.size();
  plate.edges.insert(plate.edges.end(), {{path}, {path}, {outline}});
  base.loops.push_back({{path, first}, {path, first + 1, true}});
  const Surface wall = Surface::bezier(1, 1, {{0, 5, 0}, {20, 5, 0}, {0, 5, 1}, {20, 5, 1}});
  for (const bool second : {false, true}) {
    plate.bodies[0].faces.push_back(plate.faces.size());
    plate.faces.push_back({wall,
                           {{{polyline({{0.6, 0, 0}, {0.75, 0, 0}}), first + (second ? 1 : 0)},
                             {polyline({{0.6, 0, 0}, {0.65, 1, 0}, {0.75, 0, 0}}), first + 2, true}}},
                           !second});
  }
  const Model model({plate});
  ASSERT_EQ(measure(model).openEdges, 0U);
  EXPECT_EQ(measure(through(model)).openEdges, 0U);
}

TEST_P(Writing, AFaceAcrossTheSeamOfARepeatedSplineComesBack) {
  // One turn and a half of an oval tube, of which the face is one turn.
  const Surface tube = transformed(revolve(polyline({{1, 0, 0}, {1, 0, 1}})), glm::scale(Mat4(1), {2, 1, 1}));
  Loop loop;
  const std::array<Vec3, 4> corners{{{0.5, 0, 0}, {4.5, 0, 0}, {4.5, 1, 0}, {0.5, 1, 0}}};
  for (std::size_t i = 0; i < corners.size(); ++i)
    loop.push_back({polyline({corners[i], corners[(i + 1) % corners.size()]})});
  const Model back = through(
      Model({Part{.faces = {{join(tube, restrictTo(tube, Direction::U, {0, 2}), Direction::U), {loop}}}}}));
  EXPECT_NEAR(measure(back).area.value, measure(Model(tube)).area.value, 1e-6);
}

TEST_P(Writing, LinesAndCirclesStayThat) {
  const CurveShape round{CurveKind::Circle, Vec3(0), {0, 0, 1}, 2};
  const Model back = through(Model({Part{
      .wires = {{.curve = polyline({{1, 0, 0}, {1, 0, 5}}), .shape = {CurveKind::Line, {1, 0, 0}, {0, 0, 1}}},
                {.curve = circle(2), .shape = round},
                {.curve = restrictTo(circle(2), {1, 4}), .name = "bow", .shape = round}}}}));
  const std::vector<Wire>& wires = back.parts()[0].wires;
  ASSERT_EQ(wires.size(), 3U);
  EXPECT_NEAR(measure(back).length.value, 5 + 7 * pi, 1e-9);
  EXPECT_EQ(wires[0].shape.kind, CurveKind::Line);
  EXPECT_EQ(wires[2].shape.radius, 2);
  EXPECT_EQ(wires[2].name, "bow");
}

TEST_P(Writing, FacesWithGapsStayJoinedAndBodiesAndTheUnitStay) {
  Part plate = read(drilledPlate()).parts()[0];
  plate.bodies[0].name = "base # 1";
  Face& lid = plate.faces.back();
  lid.surface = transformed(lid.surface, glm::translate(Mat4(1), {0, 0, 1e-3}));
  const Model back = through(Model({plate}, {}, Unit::Millimetre));
  EXPECT_EQ(meshModel(back, *makeCpuEvaluator()).openEdges, 0U);
  EXPECT_EQ(back.unit(), Unit::Millimetre);
  EXPECT_EQ(back.parts()[0].bodies.at(0).name, "base # 1");
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_P(Writing, TheSameModelGivesTheSameBytesUnderAnyName) {
  const Model model = read(nestedAssembly(3, 2));
  const std::string other = std::string("other-") + GetParam();
  writeModel(folder / GetParam(), model);
  writeModel(folder / other, model);
  EXPECT_EQ(folder.read(other), folder.read(GetParam()));
  EXPECT_THAT(folder.read(other), testing::AnyOf(HasSubstr("1970"), testing::StartsWith("# Lengths")));
}

class TreeWriting : public Writing {};
INSTANTIATE_TEST_SUITE_P(Cad, TreeWriting, testing::Values("out.step", "out.igs"));

TEST_P(TreeWriting, NamesAreLegalAndComeBack) {
  for (const std::string& name :
       {std::string("it's a \\X2\\0041\\X0\\ \\ ; , '' 3Habc"), std::string("Корпус 支架 é 🔩"),
        std::string("two\nlines"), std::string(300, 'x')}) {
    Part part = modelOf(cube()).parts()[0];
    part.name = part.faces[0].name = name;
    part.bodies = {{name, {0, 1, 2, 3, 4, 5}, true}};
    const Model back = through(Model({part}, {{.name = name + "1", .part = 0}}));
    EXPECT_EQ(back.parts()[0].name, name);
    EXPECT_EQ(back.parts()[0].faces[0].name, name);
    EXPECT_EQ(back.parts()[0].bodies[0].name, name);
    EXPECT_EQ(back.instances().back().name, name + "1");
    EXPECT_THAT(folder.read(GetParam()),
                testing::Each(testing::AnyOf('\n', AllOf(testing::Ge(' '), testing::Le('~')))));
  }
}

TEST_P(TreeWriting, ASubassemblyIsWrittenOnceAndComesBackWithItsColours) {
  const Color red{1, 0, 0};
  const Color grey{0.5F, 0.5F, 0.5F};
  const Color blue{0, 0.25F, 1};
  Part plate = read(drilledPlate()).parts()[0];
  plate.color = grey;
  plate.faces[0].color = red;
  std::vector<Instance> instances{{.name = "rack"}};
  for (const double y : {0.0, 50.0}) {
    const std::size_t pair = instances.size();
    instances.push_back({.name = y == 0 ? "front" : "back",
                         .parent = 0,
                         .parentFromLocal = glm::translate(Mat4(1), {0, y, 0}),
                         .color = y == 0 ? std::nullopt : std::optional(red)});
    instances.push_back({.name = "lower", .part = 0, .parent = pair});
    instances.push_back({.name = "upper",
                         .part = 0,
                         .parent = pair,
                         .parentFromLocal = glm::translate(Mat4(1), {0, 0, 9}),
                         .color = blue});
  }
  const Model back = through(Model({plate}, instances, Unit::Millimetre));
  EXPECT_THAT(warnings, IsEmpty());
  ASSERT_EQ(back.parts().size(), 1U);
  EXPECT_EQ(back.parts()[0].color, grey);
  EXPECT_EQ(back.parts()[0].faces[0].color, red);
  EXPECT_EQ(back.parts()[0].faces[1].color, std::nullopt);
  ASSERT_EQ(back.instances().size(), instances.size());
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const Instance& instance = back.instances()[i];
    EXPECT_EQ(
        std::tie(instance.name, instance.parent, instance.part, instance.color, instance.parentFromLocal),
        std::tie(instances[i].name, instances[i].parent, instances[i].part, instances[i].color,
                 instances[i].parentFromLocal));
  }
  const std::string text = folder.read(GetParam());
  EXPECT_EQ(text.find("upper"), text.rfind("upper"));
}

TEST_P(TreeWriting, WhatTheFormatCannotHoldIsSaid) {
  const Model ball({Part{.faces = {{.surface = sphere(1), .color = Color{1, 0, 0, 0.25F}}}}},
                   {{.part = 0, .parentFromLocal = glm::scale(Mat4(1), Vec3(2))}});
  const Model back = through(ball);
  EXPECT_THAT(warnings, testing::Contains(HasSubstr("1 part copied for scaled or mirrored instances")));
  const bool keepsOpacity = back.parts()[0].color.value().alpha == 0.25F;
  EXPECT_EQ(keepsOpacity, std::string_view(GetParam()).ends_with("step"));
  EXPECT_THAT(warnings, testing::Contains(HasSubstr("opacity")).Times(keepsOpacity ? 0 : 1));
}

using ObjNotes = StepTest;

TEST_F(ObjNotes, AreCommentsThatMayBeDeletedOrOutdated) {
  const std::string text = splinesOf(read(drilledPlate()));
  const auto readObj = [&](const std::string& edited) { return readModel(folder.write("in.obj", edited)); };
  EXPECT_NEAR(volumeOf(readObj(replaced(text, "#carreau", "#")).model), 400 - 18 * pi, 1e-8);
  const ReadResult later = readObj(replaced(text, "version 1", "version 2"));
  EXPECT_THAT(later.warnings, ElementsAre(HasSubstr("from a later Carreau")));
  // Another program has raised the lid, whose points come last.
  std::string moved = text;
  for (std::size_t i = 0, at = moved.size(); i < 4; ++i)
    moved[moved.find('\n', (at = moved.rfind("\nv ", at - 1)) + 1) - 1] = '5';
  const ReadResult raised = readObj(moved);
  EXPECT_THAT(raised.warnings, ElementsAre(HasSubstr("5 edges left open")));
  EXPECT_EQ(raised.model.parts()[0].faces.back().shape.kind, SurfaceKind::Spline);
  EXPECT_THAT([&] { readObj(replaced(text, "#carreau body 1", "#carreau body 7")); },
              testing::ThrowsMessage<FileError>(HasSubstr("the note 'body 7' is damaged")));
}

TEST_F(ObjNotes, AnAssemblyAndTheUnitOfPatchesAreSaidToBeLost) {
  EXPECT_THAT(writeModel(folder / "a.obj", read(nestedAssembly(2, 3))),
              ElementsAre(HasSubstr("its 3 instances become one part")));
  EXPECT_THAT(writeModel(folder / "a.bpt", Model({modelOf(cube()).parts()[0]}, {}, Unit::Millimetre)),
              ElementsAre(HasSubstr("millimetres")));
}

}  // namespace
}  // namespace carreau::test
