// Merging models and editing selected objects, checked by closed forms for area, volume and centroid.
#include "tests/support/shapes.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numbers>

namespace carreau {
namespace {

using Selection = std::vector<std::size_t>;

/// A solid of radius 1 and height 2: its wall is object 0, and its caps are 1 and 2.
Model solidCan() {
  Part part = capped(std::vector{makeCylinder(1, 2)}).parts().front();
  part.bodies = {{.name = "can", .faces = {0, 1, 2}, .solid = true}};
  return Model(std::vector{std::move(part)}, {}, Unit::Millimetre);
}

/// A circle, which is object 0, and then the can.
Model ringAndCan() {
  return merged(std::array{Model(makeCircle(3)), solidCan()});
}

std::vector<FaceOrWire> removeObject(const FaceOrWire& /*object*/) {
  return {};
}

TEST(Merging, KeepsEachModelWhereItIs) {
  const Model lifted(
      {solidCan().parts().front()},
      {{.parentFromLocal = glm::translate(Mat4(1), Vec3(0, 0, 10))}, {.part = 0, .parent = 0}});
  const Model both = merged(std::array{solidCan(), lifted});
  EXPECT_EQ(both.unit(), Unit::Millimetre);
  const Measures measures = measure(both);
  EXPECT_NEAR(measures.closedVolume.value, 4 * std::numbers::pi, 1e-9);
  EXPECT_THAT(measures.centroid, test::isNear(Vec3(0, 0, 6), 1e-9));
  EXPECT_TRUE(merged({}).objects().empty());
}

TEST(EditingObjects, VisitsEachSelectedOneOnceAndInOrder) {
  int visits = 0;
  const Model named = editObjects(ringAndCan(), Selection{3, 0, 3}, [&](FaceOrWire object) {
    std::visit([&](auto& faceOrWire) { faceOrWire.name = std::to_string(++visits); }, object);
    return std::vector{std::move(object)};
  });
  EXPECT_EQ(named.parts()[0].wires[0].name, "1");
  EXPECT_EQ(named.parts()[1].faces[1].name, "");
  EXPECT_EQ(named.parts()[1].faces[2].name, "2");
  EXPECT_NEAR(measure(named).closedVolume.value, 2 * std::numbers::pi, 1e-9);
  EXPECT_EQ(editObjects(named, {}, removeObject).objects().size(), 4);
}

TEST(EditingObjects, PiecesStayInTheirBody) {
  const Model cut = editObjects(solidCan(), Selection{0}, [](const FaceOrWire& wall) {
    const auto [low, high] = split(std::get<Face>(wall).surface, Direction::V, 0.5);
    return std::vector<FaceOrWire>{Face{low}, Wire{makeCircle(1)}, Face{high}};
  });
  EXPECT_EQ(cut.objects()[1].kind, ObjectKind::Wire);
  EXPECT_THAT(cut.parts()[0].bodies[0].faces, testing::ElementsAre(0, 1, 2, 3));
  EXPECT_TRUE(cut.parts()[0].bodies[0].solid);
  EXPECT_NEAR(measure(cut).closedVolume.value, 2 * std::numbers::pi, 1e-9);
}

TEST(EditingObjects, RemovalDropsEmptyPartsAndOpensSolids) {
  const Model caps = editObjects(ringAndCan(), Selection{0, 1}, removeObject);
  ASSERT_EQ(caps.parts().size(), 1);
  EXPECT_THAT(caps.parts()[0].bodies[0].faces, testing::ElementsAre(0, 1));
  EXPECT_FALSE(caps.parts()[0].bodies[0].solid);
  EXPECT_NEAR(measure(caps).area.value, 2 * std::numbers::pi, 1e-9);
}

TEST(EditingObjects, ErrorsNameTheObject) {
  const auto refuse = [](const FaceOrWire&) -> std::vector<FaceOrWire> { throw InvalidArgument("no"); };
  EXPECT_THAT([&] { editObjects(solidCan(), Selection{2}, refuse); },
              testing::ThrowsMessage<InvalidArgument>(testing::StrEq("object 2: no")));
  EXPECT_THAT([] { transformObjects(solidCan(), Selection{3}, Mat4(1)); },
              testing::ThrowsMessage<InvalidArgument>(testing::HasSubstr("there is no object 3")));
  EXPECT_THROW(transformObjects(solidCan(), Selection{0}, glm::scale(Mat4(1), Vec3(1, 0, 1))),
               InvalidArgument);
}

TEST(TransformingObjects, AMirroredSolidStaysSewnAndOutward) {
  const Model moved = transformObjects(ringAndCan(), Selection{1, 2, 3}, glm::scale(Mat4(1), Vec3(1, 1, -2)));
  const Measures measures = measure(moved);
  EXPECT_NEAR(measures.closedVolume.value, 4 * std::numbers::pi, 1e-9);
  EXPECT_THAT(measures.centroid, test::isNear(Vec3(0, 0, -2), 1e-9));
  EXPECT_EQ(measures.insideOutParts, 0);
  EXPECT_TRUE(moved.parts()[1].bodies[0].solid);
  EXPECT_EQ(moved.parts()[0].wires[0].curve, makeCircle(3));
}

TEST(TransformingObjects, EdgesGoAlongOnlyWithAllTheirFaces) {
  const Curve path = Curve::bezier({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 0}});
  const Face leaf{makeBilinear({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}), {{Trim{path, 0}}}};
  const Model pair(
      {Part{.faces = {leaf, leaf}, .edges = {{path}}, .bodies = {{.faces = {0, 1}, .solid = true}}}});
  const Mat4 lift = glm::translate(Mat4(1), Vec3(0, 0, 1));

  const Part together = transformObjects(pair, Selection{0, 1}, lift).parts()[0];
  EXPECT_EQ(together.faces[1].loops[0][0].edge, 0);
  EXPECT_EQ(together.edges[0].curve.pointAt(0), Vec3(0, 0, 1));

  const Part apart = transformObjects(pair, Selection{1}, lift).parts()[0];
  EXPECT_EQ(apart.faces[0].loops[0][0].edge, 0);
  EXPECT_EQ(apart.faces[1].loops[0][0].edge, std::nullopt);
  EXPECT_EQ(apart.edges[0].curve, path);
  EXPECT_FALSE(apart.bodies[0].solid);
}

TEST(Exploded, MovesEachPlacedPartAwayFromTheMiddle) {
  const Mat4 turn = glm::rotate(Mat4(1), std::numbers::pi / 2, Vec3(0, 0, 1));
  const Model model(
      {test::brick({1, -1, -1}, {3, 1, 1})},
      {{.part = 0, .parentFromLocal = turn}, {.part = 0, .parent = 0, .parentFromLocal = turn * turn}});
  const Box box = boundingBox(exploded(model, 1.5));
  EXPECT_THAT(box.min, test::isNear({-1, -6, -1}, 1e-9));
  EXPECT_THAT(box.max, test::isNear({1, 6, 1}, 1e-9));
  EXPECT_THROW(exploded(model, -1), InvalidArgument);
}

}  // namespace
}  // namespace carreau
