// What `info` says of shapes, bodies and the tree, for models whose sizes have closed forms.
#include "app/commands/structure_reports.hpp"
#include "app/support/summary.hpp"

#include <carreau/construct.hpp>

#include <glm/ext/matrix_transform.hpp>
#include <gmock/gmock.h>

#include <numbers>

namespace carreau::app {
namespace {

using std::numbers::pi;

/// A wheel of two solids, placed as it is and at twice the size on an axle, beside an open tube and a ring.
Model cartModel() {
  Part wheel = capped(std::vector{makeCylinder(1, 2)}).parts().front();
  wheel.name = "wheel";
  wheel.faces.push_back({makeSphere(1, {.origin = {5, 0, 0}})});
  wheel.bodies = {{"cap", {3}, true}, {"hub", {0, 1, 2}, true}};
  const Part tube{.name = "tube", .faces = {{makeCylinder(1, 3)}}, .bodies = {{"", {0}}}};
  return Model({Part{.name = "ring", .wires = {{makeCircle(1)}}}, wheel, tube},
               {{.name = "axle", .parentFromLocal = glm::rotate(Mat4(1), 1.0, Vec3(1, 1, 0))},
                {.name = "left", .part = 1, .parent = 0},
                {.name = "pole", .part = 2},
                {.name = "right", .part = 1, .parent = 0, .parentFromLocal = glm::scale(Mat4(1), Vec3(-2))},
                {.name = "mark", .part = 0, .parent = 0}});
}

TEST(InfoTree, NestsInstancesPartsAndBodiesInOrder) {
  const Report report = treeReport("cart", cartModel(), {});
  EXPECT_THAT(
      report.lines,
      testing::ElementsAreArray(
          {"file 'cart'", "  instance 'axle'", "    instance 'left'", "      part 'wheel': 4 surfaces",
           "        body 'cap': solid, 1 surface", "        body 'hub': solid, 3 surfaces",
           "    instance 'right'", "      part 'wheel': 4 surfaces", "        body 'cap': solid, 1 surface",
           "        body 'hub': solid, 3 surfaces", "    instance 'mark'", "      part 'ring': 1 curve",
           "  instance 'pole'", "    part 'tube': 1 surface", "      body: sheet, 1 surface"}));
  EXPECT_FALSE(report.json["tree"].contains("area"));
}

TEST(InfoTree, MeasuresEachNodeAsItIsPlaced) {
  const AssemblyMeasures measures = measureAssembly(cartModel());
  Json tree = treeReport("cart", cartModel(), &measures).json["tree"];
  const auto expectSize = [](Json& node, const char* name, double area, double volume) {
    EXPECT_EQ(node["name"], name);
    EXPECT_NEAR(node["area"].get<double>(), area, 1e-7) << name;
    EXPECT_NEAR(node["volume"].get<double>(), volume, 1e-7) << name;
  };
  Json& axle = tree["children"][0];
  expectSize(axle, "axle", 50 * pi, 30 * pi);
  expectSize(axle["children"][0], "left", 10 * pi, 10 * pi / 3);
  expectSize(axle["children"][0]["children"][0]["children"][0], "cap", 4 * pi, 4 * pi / 3);
  expectSize(axle["children"][1]["children"][0]["children"][1], "hub", 24 * pi, 16 * pi);
  EXPECT_NEAR(axle["children"][0]["children"][0]["children"][0]["inertia"][1][1].get<double>(), 8 * pi / 15,
              1e-9);
  EXPECT_NEAR(tree["area"].get<double>(), 56 * pi, 1e-7);
  EXPECT_EQ(tree.at("volume"), nullptr);
  EXPECT_EQ(tree["children"][1].at("volume"), nullptr);
}

TEST(InfoBodies, ListTheirObjectsByNumber) {
  const Report report = bodyReport(cartModel());
  EXPECT_EQ(report.json["bodies"][1].dump(),
            R"({"name":"hub","part":"wheel","solid":true,"objects":[1,2,3]})");
  EXPECT_THAT(report.lines, testing::ElementsAre("3 bodies: 'cap', 'hub' and 1 more, which --tree lists"));
  EXPECT_THAT(bodyReport(Model(makeSphere(1))).lines, testing::IsEmpty());
}

TEST(InfoShapes, HaveOnlyTheDimensionsOfTheirKind) {
  const Vec3 z(0, 0, 1);
  const ModelSummary summary(Model(
      {Part{.faces = {{.surface = makeBilinear({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}),
                       .reversed = true,
                       .shape = {SurfaceKind::Plane, Vec3(0), z}},
                      {.surface = makeCone(2, 3, 1), .shape = {SurfaceKind::Cone, Vec3(0), z, 2, 0, pi / 4}},
                      {.surface = makeTorus(3, 1), .shape = {SurfaceKind::Torus, Vec3(0), z, 3, 1}},
                      {makeSphere(1)}},
            .wires = {{.curve = makeCircle(4), .shape = {CurveKind::Circle, Vec3(0), z, 4}}}}}));
  Json objects = summary.objectsAsJson();
  EXPECT_THAT(objects[0].dump(),
              testing::EndsWith(R"("shape":"plane","origin":[0.0,0.0,0.0],"axis":[0.0,0.0,-1.0]})"));
  EXPECT_NEAR(objects[1]["half_angle"].get<double>(), 45, 1e-12);
  EXPECT_THAT(objects[3].dump(), testing::EndsWith(R"("shape":"spline"})"));
  EXPECT_EQ(summary.objects[2].shape.text(), "torus, radius 3, minor radius 1, axis (0, 0, 1)");
  EXPECT_EQ(summary.objects[4].shape.text(), "circle, radius 4, axis (0, 0, 1)");
}

}  // namespace
}  // namespace carreau::app
