#include "renderer/viewer/state/overlay.hpp"
#include "tests/renderer/viewer/viewer_session.hpp"
#include "tests/support/shapes.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <thread>

namespace carreau::viewer {
namespace {

using testing::Contains;

class ViewerMeasuring : public ViewerSession {
protected:
  /// A bush about (-2, 0), 2 high, and a block from (1, -1) to (4, 3), 1 high.
  ViewerMeasuring() {
    show(Model(
        {test::pipe(2, 1.27, 2), test::brick({1, -1, 0}, {4, 3, 1})},
        {{.name = "frame"},
         {.name = "bush", .part = 0, .parent = 0, .parentFromLocal = glm::translate(Mat4(1), Vec3(-2, 0, 0))},
         {.name = "block", .part = 1, .parent = 0}},
        Unit::Millimetre));
    press("M");
  }

  /// A little beside it, as a hand would.
  void clickNear(const Vec3& point) { click(pixelOf(point) + Vec2(2, -2)); }
  std::string valueOf(const std::string& name) const {
    const Facts facts = session.facts();
    const auto found = std::ranges::find(facts, name, &Fact::name);
    return found == facts.end() ? "none" : found->value;
  }
};

TEST_F(ViewerMeasuring, AnEdgeGivesItsDiameterInEitherUnitAndCopiesIt) {
  clickNear({-2 + 0.6 * 1.27, 0.8 * 1.27, 2});
  EXPECT_EQ(valueOf("Diameter"), "2.54 mm");
  EXPECT_EQ(valueOf("Centre"), "-2, 0, 2 mm");
  EXPECT_THAT(makeOverlay(workspace, session.inspector, {}).labels,
              Contains(testing::Field(&Overlay::Label::text, "Ø 2.54 mm")));
  press("Shift+M");
  press("Ctrl+C");
  EXPECT_THAT(session.copied, testing::Optional(testing::StartsWith("Diameter\t0.1 in\nRadius\t0.05 in\n")));
}

TEST_F(ViewerMeasuring, ThePointerSnapsToEndsMidpointsAndCentres) {
  for (const auto& [point, name] :
       {std::pair(Vec3(4, 3, 1), "Vertex"), {{1, 1, 1}, "Midpoint"}, {{-2, 0, 2}, "Centre"}}) {
    session.handle({Event::Kind::Move, pixelOf(point) + Vec2(2, -2)});
    session.inspect();
    ASSERT_TRUE(session.inspector.hovered) << name;
    EXPECT_EQ(session.inspector.hovered->name, name);
    EXPECT_LT(glm::distance(std::get<Vec3>(session.inspector.hovered->feature), point), 1e-9);
  }
  clickNear({-2, 0, 2});
  clickNear({4, 3, 1});
  EXPECT_EQ(valueOf("In X, Y, Z"), "6, 3, -1 mm");
}

TEST_F(ViewerMeasuring, TwoFacesGiveTheSameWhereverTheyAreClickedOrExploded) {
  for (const double amount : {0.0, 0.3}) {
    workspace.explode(amount);
    clickNear({-3.6 - 2 * amount, 0.3, 2});
    clickNear({3, 2, 1});
    EXPECT_EQ(valueOf("Distance"), "1.414214 mm");
    EXPECT_EQ(valueOf("Axes, planes"), "1 mm");
    EXPECT_EQ(valueOf("Angle"), "0°");
  }
}

TEST_F(ViewerMeasuring, AClickOnASectionTakesTheCutAndNothingBehindIt) {
  workspace.draw.section = Plane{{0, 0, 0.25}};
  clickNear({3, 2, 0});
  EXPECT_EQ(workspace.measurement.picks.at(0).name, "Cut");
  EXPECT_EQ(valueOf("Area"), "12 mm²");
  press("Esc");
  clickNear({4, 3, 0});
  EXPECT_EQ(valueOf("At"), "4, 3, 0.25 mm");
}

TEST_F(ViewerMeasuring, ControlTakesAnyPointOfAFace) {
  for (const Vec3& point : {Vec3(2, 0, 1), Vec3(2.6, 0.8, 1)})
    for (const Event::Kind kind : {Event::Kind::Press, Event::Kind::Release})
      session.handle({.kind = kind, .position = pixelOf(point), .control = true});
  EXPECT_EQ(valueOf("Distance"), "1 mm");
}

TEST_F(ViewerMeasuring, ASelectedPartGivesItsMassesAndItsPath) {
  press("M");
  for (const Event::Kind kind : {Event::Kind::Press, Event::Kind::Release})
    session.handle({.kind = kind, .position = pixelOf({3, 2, 1}), .control = true});
  for (session.inspect(); session.inspector.isBusy(); session.inspect()) std::this_thread::yield();
  EXPECT_EQ(valueOf("Size"), "3, 4, 1 mm");
  EXPECT_EQ(valueOf("Volume"), "12 mm³");
  EXPECT_EQ(valueOf("Centroid"), "2.5, 1, 0.5 mm");
  EXPECT_EQ(valueOf("Ixx, Iyy, Izz"), "17, 10, 25 mm⁵");
  const std::vector<Selection> path = workspace.selection().value().path(workspace.model());
  ASSERT_EQ(path.size(), 2);
  EXPECT_EQ(path[0].name(workspace.model()), "frame");
  EXPECT_EQ(path[1].name(workspace.model()), "block");
}

}  // namespace
}  // namespace carreau::viewer
