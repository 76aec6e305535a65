#include "tests/support/random_splines.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/io.hpp>

#include <gmock/gmock.h>

namespace carreau {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

class SplineWriting : public testing::Test {
protected:
  Part roundTrip(const Model& model, std::string_view name) {
    warnings = writeModel(folder / name, model);
    return readModel(folder / name).model.parts().front();
  }

  test::ScratchFolder folder;
  Warnings warnings;
};

TEST_F(SplineWriting, ObjLosesNoDigit) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    test::RandomSplines random(seed);
    const KnotVector knots = random.knots();
    const Curve narrow(knots.restricted({knots.domain().at(0.1), knots.domain().at(0.7)}),
                       std::vector(knots.basisCount(), Vec3(5e-324, kMaxCoordinate, 1 / 3.0)));
    const Part part{.faces = {{.surface = random.surface(), .name = "a face"}},
                    .wires = {{random.curve(), "première"}, {narrow}},
                    .order = {ObjectKind::Wire, ObjectKind::Face, ObjectKind::Wire}};
    const Part back = roundTrip(Model({part}), "out.Obj");
    ASSERT_EQ(back.order, part.order);
    EXPECT_EQ(back.faces[0].surface, part.faces[0].surface);
    EXPECT_EQ(back.faces[0].name, part.faces[0].name);
    for (const int i : {0, 1}) {
      EXPECT_EQ(back.wires[i].curve, part.wires[i].curve);
      EXPECT_EQ(back.wires[i].name, part.wires[i].name);
    }
  }
}

TEST_F(SplineWriting, ANameCannotBecomeAStatement) {
  const Part back = roundTrip(Model({Part{.wires = {{test::circle(1), "a\nv 9 9 9\r\\ "}}}}), "out.obj");
  EXPECT_EQ(back.wires[0].curve, test::circle(1));
  EXPECT_EQ(back.wires[0].name, R"(a\x0av 9 9 9\x0d/)");
}

TEST_F(SplineWriting, MirrorsAndReversedFacesKeepTheirOuterSide) {
  const Surface up = Surface::bezier(1, 1, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}});
  Mat4 mirror(1);
  mirror[0][0] = -1;
  mirror[3][2] = 5;
  const Model model({Part{.faces = {{up}, {.surface = up, .reversed = true}}}},
                    {{.part = 0}, {.part = 0, .parentFromLocal = mirror}});
  std::vector<Vec2> heightsAndSides;
  for (const Face& face : roundTrip(model, "out.obj").faces) {
    const std::span<const Vec3> net = face.surface.points();
    heightsAndSides.emplace_back(net[0].z, glm::cross(net[1] - net[0], net[2] - net[0]).z);
  }
  EXPECT_THAT(heightsAndSides, ElementsAre(Vec2(0, 1), Vec2(0, -1), Vec2(5, 1), Vec2(5, -1)));
}

TEST_F(SplineWriting, BptKeepsPatchesExactlyAndSplitsSplines) {
  test::RandomSplines random(1);
  std::vector<Vec3> net(12);
  for (Vec3& point : net) point = {random.real(-1, 1), random.real(-1e9, 1e9), random.real(0, 1e-9)};
  const Surface patch = Surface::bezier(3, 2, net);
  EXPECT_EQ(roundTrip(Model(patch), "out.bpt").faces[0].surface, patch);

  const Surface spline(KnotVector::clamped(2, 4), KnotVector::bezier(2), net);
  const Part back = roundTrip(Model(spline), "out.bpt");
  ASSERT_EQ(back.faces.size(), 2);
  EXPECT_LE(glm::distance(back.faces[1].surface.pointAt(0.5, 0.3), spline.pointAt(0.75, 0.3)), 1e-6);
}

TEST_F(SplineWriting, WhatAFormatCannotHoldIsSaid) {
  const auto writing = [&](const Model& model, std::string_view name) {
    return [=, this] { writeModel(folder / name, model); };
  };
  const Surface square = test::cube().front();
  const Model trimmed({Part{.faces = {{square, {{Trim{test::circle(0.2, Vec3(0.5))}}}}}}});
  EXPECT_THAT(writing(trimmed, "a.bpt"), ThrowsMessage<FileError>(HasSubstr("trimmed")));
  EXPECT_THAT(writing(Model(test::sphere(1)), "a.bpt"), ThrowsMessage<FileError>(HasSubstr("rational")));
  EXPECT_THAT(writing(Model(test::circle(1)), "a.bpt"), ThrowsMessage<FileError>(HasSubstr("only curves")));
  EXPECT_THAT(writing(Model(square), "a.xyz"), ThrowsMessage<FileError>(HasSubstr(".obj, .bpt")));
  EXPECT_EQ(folder.fileCount(), 0);

  roundTrip(Model({Part{.name = "n", .faces = {{square}}, .wires = {{test::circle(1)}}, .color = Color{}}}),
            "a.bpt");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("1 curve left out"), HasSubstr("colours"), HasSubstr("names")));
}

}  // namespace
}  // namespace carreau
