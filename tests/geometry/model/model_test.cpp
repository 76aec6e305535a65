#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/model.hpp>

#include <glm/ext/matrix_transform.hpp>
#include <gtest/gtest.h>

namespace carreau::test {
namespace {

const Color red{1, 0, 0};
const Color blue{0, 0, 1};

TEST(Model, PlacementsComposeTransformsAndInheritColours) {
  const std::vector<Part> parts{Part{.faces = {{sphere(1)}}, .color = blue}};
  const Model model(parts, {{.parentFromLocal = glm::scale(Mat4(1), Vec3(2)), .color = red},
                            {.part = 0, .parent = 0, .parentFromLocal = glm::translate(Mat4(1), {1, 0, 0})},
                            {.part = 0}});
  ASSERT_EQ(model.placements().size(), 2U);
  EXPECT_EQ(Vec3(model.placements()[0].worldFromPart[3]), Vec3(2, 0, 0));
  EXPECT_EQ(model.placements()[0].color, red);
  EXPECT_EQ(model.placements()[1].color, blue);
}

TEST(Model, ObjectsKeepFileOrder) {
  const Model model({Part{.faces = {{sphere(1)}},
                          .wires = {{circle(1)}, {circle(2)}},
                          .order = {ObjectKind::Wire, ObjectKind::Face, ObjectKind::Wire}}});
  EXPECT_EQ(model.objects().at(1).kind, ObjectKind::Face);
  EXPECT_EQ(model.objects().at(2).index, 1U);
}

TEST(Model, RefusesBrokenReferences) {
  const std::vector<Part> parts(1);
  EXPECT_THROW(Model(parts, {{.part = 1}}), InvalidArgument);
  EXPECT_THROW(Model(parts, {{.parent = 0}}), InvalidArgument);
  EXPECT_THROW(Model(parts, {{.parentFromLocal = glm::scale(Mat4(1), {1, 0, 1})}}), InvalidArgument);
  EXPECT_THROW(Model({Part{.faces = {{sphere(1), {{Trim{circle(1), 0}}}}}}}), InvalidArgument);
  for (const double error : {-1.0, std::nan("")})
    EXPECT_THROW(Model({Part{.faces = {{.surface = sphere(1), .approximationError = error}}}}),
                 InvalidArgument);
  EXPECT_THROW(Model({Part{.order = {ObjectKind::Face}}}), InvalidArgument);
}

TEST(BoundingBox, IsThatOfATurnedSphereNotOfItsNet) {
  const std::vector<Part> parts{Part{.faces = {{sphere(2)}}}};
  const Box box = boundingBox(Model(
      parts,
      {{.part = 0, .parentFromLocal = glm::rotate(glm::translate(Mat4(1), Vec3(5)), 0.7, Vec3(1, 2, 3))}}));
  EXPECT_LE(glm::distance(box.min, Vec3(3)) + glm::distance(box.max, Vec3(7)), 1e-4 * box.diagonal());
}

TEST(BoundingBox, HoldsRandomSurfaces) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    RandomSplines random(seed, 7);
    const Surface surface = random.surface();
    const Box box = boundingBox(Model(surface));
    for (const double u : random.parameters(surface.u(), 30))
      for (const double v : random.parameters(surface.v(), 30)) {
        const Vec3 point = surface.pointAt(u, v);
        ASSERT_LE(glm::distance(point, glm::clamp(point, box.min, box.max)), 1e-4 * box.diagonal());
      }
  }
}

TEST(BoundingBox, LeavesOutWhatIsTrimmedAway) {
  const Surface plane = Surface::bezier(1, 1, {{0, 0, 0}, {8, 0, 0}, {0, 8, 0}, {8, 8, 0}});
  const Box box = boundingBox(Model({Part{.faces = {{plane, {{Trim{circle(0.25, {0.5, 0.5, 0})}}}}}}}));
  EXPECT_LE(glm::distance(box.min, Vec3(2, 2, 0)) + glm::distance(box.max, Vec3(6, 6, 0)), 1e-3);
}

TEST(BoundingBox, LeavesOutAnEdgeWithNoFace) {
  EXPECT_NEAR(boundingBox(Model({Part{.faces = {{sphere(1)}}, .edges = {{circle(9)}}}})).max.x, 1, 1e-3);
}

TEST(BoundingBox, TakesLittleMemoryWhereATrimStraysFar) {
  const Surface plane = Surface::bezier(1, 1, {{0, 0, 0}, {8, 0, 0}, {0, 8, 0}, {8, 8, 0}});
  const Curve stray = Curve::bezier({{0, 0, 0}, {1e15, 0, 0}, {0, 1e15, 0}, {0, 0, 0}});
  EXPECT_EQ(boundingBox(Model({Part{.faces = {{plane, {{Trim{stray}}}}}}})).max, Vec3(8, 8, 0));
}

}  // namespace
}  // namespace carreau::test
