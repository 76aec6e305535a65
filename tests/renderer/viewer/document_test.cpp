#include "renderer/viewer/state/document.hpp"

#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>
#include <carreau/measure.hpp>
#include <carreau/mesh.hpp>

#include <gtest/gtest.h>

namespace carreau::viewer {
namespace {

void expectPatchesFollowTheModel(const Document& document) {
  const draw::PatchSet& set = document.scene().shape(0).set;
  const Part& part = document.model().parts()[0];
  for (const draw::Patch& patch : set.patches) {
    if (patch.kind == draw::PatchKind::Edge) continue;
    const Vec3 drawn = set.origin + draw::curvePoint(draw::isoNet(patch.net, 0, 0.6), 0.3);
    const Vec2 uv(patch.domain[0].at(0.3), patch.domain[1].at(0.6));
    const Vec3 exact = patch.object < part.faces.size() ? part.faces[patch.object].surface.pointAt(uv.x, uv.y)
                                                        : part.wires[0].curve.pointAt(uv.x);
    ASSERT_LT(glm::distance(drawn, exact), 1e-9);
    for (int side = 0; side < 4 && patch.kind == draw::PatchKind::Surface; ++side)
      ASSERT_LT(
          glm::distance(draw::curvePoint(set.sideCurves[patch.sides[side].index], 0.5),
                        draw::curvePoint(draw::isoNet(patch.net, side % 2, draw::sidePlace(side)), 0.5)),
          1e-9);
  }
}

TEST(Document, AMoveTouchesTheSameSixteenPatchesOnAnyNet) {
  for (const std::size_t side : {10, 120}) {
    Document document{draw::Scene(Model(test::wavySheet(side)))};
    const Handle handle = document.grab(0, {0, 5 * side + 5}, true);
    const std::size_t length = document.scene().buffers().contents()[0].size();
    document.setPoint(handle, {{0.5, 0.5, 1}});
    EXPECT_EQ(document.scene().takeOverwritten().size(), 16);
    document.undo();
    EXPECT_EQ(document.scene().takeOverwritten().size(), 16);
    EXPECT_EQ(document.scene().buffers().contents()[0].size(), length);
  }
}

TEST(Document, OnlyAMoveForgetsTheShapeAndUndoRestoresIt) {
  const SurfaceShape ball{.kind = SurfaceKind::Sphere, .radius = 1};
  const CurveShape ring{.kind = CurveKind::Circle, .axis = {0, 0, 1}, .radius = 3};
  Document document{draw::Scene(Model({Part{.faces = {{.surface = makeSphere(1), .shape = ball}},
                                            .wires = {{.curve = makeCircle(3), .shape = ring}}}}))};
  const auto shapes = [&] {
    const Part& part = document.model().parts()[0];
    return std::pair(part.faces[0].shape, part.wires[0].shape);
  };
  document.elevateDegree(0, 0, Direction::U);
  document.insertKnot(0, 1, Direction::U, 0.5);
  EXPECT_EQ(shapes(), std::pair(ball, ring));
  document.setPoint(document.grab(0, {0, 20}, false), {{5, 5, 5}});
  EXPECT_EQ(shapes(), std::pair(SurfaceShape{}, ring));
  const Handle onRing = document.grab(0, {1, 1}, false);
  document.setPoint(onRing, {document.valueOf(onRing).position, 7});
  EXPECT_EQ(shapes(), std::pair(SurfaceShape{}, CurveShape{}));
  document.undo();
  document.undo();
  EXPECT_EQ(shapes(), std::pair(ball, ring));
  document.redo();
  EXPECT_EQ(shapes(), std::pair(SurfaceShape{}, ring));
}

TEST(Document, RandomEditsAreDrawnAsTheyAreAndUndoneExactly) {
  Part part = test::modelOf(test::cube()).parts()[0];
  part.faces.push_back({test::sphere(1, {5, 0, 0})});
  part.wires.push_back({test::circle(3)});
  const auto stateOf = [](const Document& document) {
    std::vector<ControlPoint> points;
    for (std::size_t object = 0; object < 8; ++object) {
      const ControlNet net = controlNetOf(document.model().parts()[0], object);
      for (std::size_t i = 0; i < net.points.size(); ++i) points.push_back(net[i]);
    }
    return points;
  };
  for (unsigned seed = 0; seed < 20; ++seed) {
    test::RandomSplines random(seed);
    Document document{draw::Scene(Model({part}, {}))};
    std::vector<std::vector<ControlPoint>> states{stateOf(document)};
    for (int step = 0; step < 12; ++step) {
      const std::size_t object = random.integer(0, 7);
      const auto count = static_cast<int>(controlNetOf(document.model().parts()[0], object).points.size());
      const Handle handle =
          document.grab(0, {object, static_cast<std::size_t>(random.integer(0, count - 1))}, step % 3 > 0);
      if (step % 6 == 4) document.insertKnot(0, object, Direction::U, random.real(0.1, 0.9));
      if (step % 6 == 5) document.elevateDegree(0, object, Direction::V);
      for (int move = 0; move < 2 && step % 6 < 4; ++move)
        document.setPoint(handle, {document.valueOf(handle).position + random.real(0.1, 0.3),
                                   step % 4 == 1 ? random.real(2, 3) : document.valueOf(handle).weight});
      expectPatchesFollowTheModel(document);
      states.push_back(stateOf(document));
    }
    for (std::size_t step = 12; step-- > 0;) {
      document.undo();
      ASSERT_EQ(stateOf(document), states[step]);
      expectPatchesFollowTheModel(document);
    }
    EXPECT_FALSE(document.isModified());
    EXPECT_TRUE(document.scene().shape(0).set.closed);
    while (document.canRedo()) document.redo();
    EXPECT_EQ(stateOf(document), states.back());
  }
}

TEST(Document, WeldedPointsKeepASphereClosed) {
  Document document{draw::Scene(Model(test::sphere(1)))};
  const Handle pole = document.grab(0, {0, 3}, true);
  EXPECT_EQ(pole.points.size(), 9);
  document.setPoint(pole, {{0, 0, -2}, document.valueOf(pole).weight});
  document.setPoint(document.grab(0, {0, 18}, true), {{2, 0, 0}, 3});
  EXPECT_TRUE(measure(document.model()).volume);
  document.setPoint(document.grab(0, {0, 18}, false), {{3, 0, 0}, 3});
  EXPECT_FALSE(measure(document.model()).volume);
  EXPECT_THROW(document.setPoint(pole, {Vec3(0), -1}), InvalidArgument);
}

TEST(Document, AMovedBorderLeavesItsEdgeUntilThatIsUndone) {
  const Curve rim = test::circle(0.25, {0.5, 0.5, 0});
  const Face disc{makeBilinear({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}), {{{rim, 0}}}};
  Document document{draw::Scene(Model({Part{.faces = {disc}, .edges = {{rim}}}}, {}))};
  document.setPoint(document.grab(0, {0, 0}, true), {{0, 0, 1}});
  EXPECT_LT(meshModel(document.model(), *makeCpuEvaluator()).edgeGap, 1e-6);
  document.undo();
  EXPECT_EQ(document.model().parts()[0].faces[0].loops[0][0].edge, 0);
}

}  // namespace
}  // namespace carreau::viewer
