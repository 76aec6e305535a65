#include "tests/geometry/io/iges/iges_test.hpp"

namespace carreau::test {
namespace {

using IgesStructure = IgesTest;

TEST_F(IgesStructure, SubfiguresNestScaleAndShareTheirParts) {
  iges.units = "1.,10,2HCM";
  const double brick = iges.subfigure("brick", iges.box(Vec3(0), {1, 2, 3}));
  const int large = iges.named(iges.add(408, {brick, 10, 0, 0, 2}, {.color = 2}), "large");
  const int pair = iges.subfigure("pair", {iges.add(408, {brick, 0, 0, 0}), large});
  iges.add(408, {to(pair), 0, 0, 1, 1}, {.matrix = iges.matrix(glm::scale(Mat4(1), {-1, 1, 1}))});
  const Model model = read();
  EXPECT_NEAR(volumeOf(model), 54'000, 1e-6);
  expectBox(model, {-120, 0, 10}, {0, 40, 70});
  ASSERT_EQ(model.parts().size(), 1U);
  ASSERT_EQ(model.instances().size(), 3U);
  EXPECT_EQ(model.instances()[0].name, "pair");
  EXPECT_EQ(model.instances()[1].name, "brick");
  EXPECT_EQ(model.instances()[2].name, "large");
  EXPECT_EQ(model.instances()[2].color, (Color{1, 0, 0}));
}

TEST_F(IgesStructure, GroupsNameAndColourTheirBodiesAndCountOnce) {
  const IgesText::Pointers faces = iges.box(Vec3(0), Vec3(1));
  iges.entry(faces[0]).color = 4;
  iges.entry(faces[0]).label = "side";
  iges.named(iges.list(402, faces, {.form = 7, .color = -iges.add(314, {50, 25, 100})}), "cube");
  iges.list(402, faces, {.form = 1});
  const Part part = read().parts()[0];
  ASSERT_EQ(part.faces.size(), 6U);
  EXPECT_EQ(part.bodies.at(0).name, "cube");
  EXPECT_EQ(part.color, (Color{0.5F, 0.25F, 1}));
  EXPECT_EQ(part.faces[0].color, (Color{0, 0, 1}));
  EXPECT_EQ(part.faces[0].name, "side");
  EXPECT_EQ(part.faces[1].color, std::nullopt);
}

TEST_F(IgesStructure, BlankedShapesAreHidden) {
  iges.spline(rectangle(1, 1));
  iges.entry(iges.spline(sphere(1))).status = "01000000";
  iges.add(408, {to(iges.subfigure("box", iges.box(Vec3(5), Vec3(6)))), 0, 0, 0}, {.status = "01000000"});
  const ReadResult shown = result();
  EXPECT_NEAR(areaOf(shown.model), 1, 1e-12);
  EXPECT_THAT(shown.warnings, ElementsAre(HasSubstr("2 shapes left out, which the file hides")));
  const ReadResult all = resultOf(iges.text(), {.hidden = true});
  EXPECT_NEAR(areaOf(all.model), 7 + 4 * pi, 1e-9);
  EXPECT_THAT(all.warnings, IsEmpty());
}

TEST_F(IgesStructure, AMemberOfSeveralGroupsShowsOnceInEachPlaceThatIsVisible) {
  const int sheet = iges.spline(rectangle(1, 1));
  iges.list(402, {sheet}, {.form = 7, .status = "01000000"});
  for (const double x : {0, 4, 0})
    iges.list(402, {sheet}, {.form = 7, .matrix = iges.matrix(glm::translate(Mat4(1), {x, 0, 0}))});
  EXPECT_NEAR(areaOf(result().model), 2, 1e-12);
}

TEST_F(IgesStructure, FacesThatAreEachASubfigureAreSewn) {
  for (const int face : iges.box(Vec3(0), Vec3(2)))
    iges.add(408, {to(iges.subfigure("face", {face})), 0, 0, 0, 1});
  EXPECT_NEAR(volumeOf(read()), 8, 1e-10);
}

TEST_F(IgesStructure, WhatIsLeftOutIsSaid) {
  iges.spline(rectangle(1, 1));
  iges.add(116, {1, 2, 3});
  iges.subfigure("spare", {iges.spline(sphere(1))});
  iges.add(158, {1, 0, 0, 0});
  const ReadResult input = result();
  EXPECT_THAT(input.warnings, ElementsAre(HasSubstr("1 shape left out, since nothing places"),
                                          HasSubstr("1 item left out: points")));
  EXPECT_THAT(describeFailures(input), ElementsAre(HasSubstr("a solid that is given by its construction")));
}

TEST_F(IgesStructure, CyclesAndBombsAreRefused) {
  // The subfigure will be D5.
  iges.subfigure("self", {iges.spline(rectangle(1, 1)), iges.add(408, {5, 1, 0, 0})});
  iges.add(408, {5, 0, 0, 0});
  expectRefused(iges.text(), "entity 308 at D5: the subfigure contains itself");
  for (const auto& [levels, copies, cause] :
       {std::tuple(40, 2, "instances, and the limit"), {300, 1, "nested at most 256 deep"}}) {
    iges = {};
    int top = iges.subfigure("leaf", {iges.spline(rectangle(1, 1))});
    for (int level = 0; level < levels; ++level) {
      IgesText::Pointers members;
      for (int copy = 1; copy <= copies; ++copy) members.push_back(iges.add(408, {to(top), to(copy), 0, 0}));
      top = iges.subfigure("level", members);
    }
    iges.add(408, {to(top), 0, 0, 0});
    expectRefused(iges.text(), cause);
  }
}

}  // namespace
}  // namespace carreau::test
