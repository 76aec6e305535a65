#include "renderer/viewer/state/frame_pacer.hpp"
#include "renderer/viewer/state/overlay.hpp"
#include "tests/renderer/viewer/viewer_session.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>

namespace carreau::viewer {
namespace {

using test::isNear;

TEST_F(ViewerSession, PicksLieOnTheRayAndTheNearSideAtAnyZoom) {
  show(transformed(Model(test::sphere(1)), glm::scale(glm::translate(Mat4(1), {1, 0, 0}), Vec3(-2))));
  test::RandomSplines random(1);
  for (const double fov : {30.0, 1e-5}) {
    const Camera camera{.eye = {3, -9, 4}, .target = {1.3, 0, 0.2}, .fov = fov};
    workspace.navigator = Navigator(camera);
    for (int i = 0; i < 100; ++i) {
      const Vec2 pixel(random.real(0, 1000), random.real(0, 1000));
      const auto [origin, direction] = test::Pinhole(camera, workspace.size()).ray(pixel);
      const double along = glm::dot(Vec3(1, 0, 0) - origin, direction);
      const double miss = glm::distance(origin + along * direction, {1, 0, 0});
      const std::optional<Hit> hit = workspace.pickAt(pixel);
      if (std::abs(miss - 2) < 0.01) continue;
      ASSERT_EQ(hit.has_value(), miss < 2);
      if (!hit) continue;
      EXPECT_THAT(hit->point, isNear(origin + direction * (along - std::sqrt(4 - miss * miss)), 1e-9));
    }
  }
}

TEST_F(ViewerSession, ClicksPassThroughHolesHiddenFacesAndTheSection) {
  Part part = capped(std::vector{makeCylinder(3, 1), makeCylinder(1, 1)}).parts()[0];
  part.wires.push_back({makeCircle(0.5)});
  part.wires.push_back({makeCircle(2, {{0, 0, -1}})});
  show(Model({part}, {}));
  const auto heightAt = [&](const Vec2& pixel) {
    click(pixel);
    return workspace.selection() ? std::round(workspace.selectedPoint().z) : 99;
  };
  EXPECT_EQ(heightAt({500, 500}), 99);
  EXPECT_EQ(heightAt({553, 500}), 0);
  EXPECT_NE(workspace.selectedWire(), nullptr);
  EXPECT_EQ(heightAt({700, 500}), 1);
  press("H");
  EXPECT_EQ(heightAt({700, 500}), 0);
  press("I");
  EXPECT_EQ(heightAt({550, 500}), 99);
  press("Shift+H");
  workspace.draw.section = Plane{{0, 0, -0.5}};
  EXPECT_EQ(heightAt({700, 500}), -1);
}

TEST_F(ViewerSession, ADraggedPointFollowsThePointerOrItsAxisAsOneStep) {
  show(transformed(Model(Curve::bezier({{0, 0, 0}, {1, 1, 0}, {2, 0, 0}})), glm::scale(Mat4(1), Vec3(2))));
  const auto middle = [&] { return workspace.model().parts()[0].wires[0].curve.points()[1]; };
  press("P");
  drag({702, 301}, {802, 101});
  EXPECT_THAT(middle(), isNear({1.5, 2, 0}, 1e-12));
  workspace.dragAxis = 0;
  drag({800, 100}, {600, 400});
  EXPECT_THAT(middle(), isNear({0.5, 2, 0}, 1e-12));
  press("Ctrl+Z");
  press("Ctrl+Z");
  EXPECT_EQ(middle(), Vec3(1, 1, 0));
  session.apply([&] {
    for (int i = 0; i < 3; ++i) workspace.insertKnot(Direction::U);
  });
  EXPECT_THAT(session.files.problems.at(0).text, testing::HasSubstr("cannot insert the knot"));
}

TEST_F(ViewerSession, ViewsFitBesideThePanel) {
  workspace.resize({1000, 1000}, {{400, 0}, {600, 1000}});
  workspace.show(draw::Scene(test::modelOf({test::sphere(1, {5, 0, 0}), test::sphere(3, {-9, 2, 1})})),
                 CameraOptions());
  for (const auto& [key, toEye] : {std::pair("1", Vec3(0, -1, 0)),
                                   {"4", {1, 0, 0}},
                                   {"6", {0, 0, -1}},
                                   {"U", glm::normalize(Vec3(1))},
                                   {"5", {0, 1, 0}}}) {
    press(key);
    EXPECT_THAT(glm::normalize(workspace.navigator.camera().eye - workspace.navigator.camera().target),
                isNear(toEye, 1e-12))
        << key;
  }
  EXPECT_NEAR(pixelOf({-12, 2, 1}).x, 430, 1);
  EXPECT_NEAR(pixelOf({6, 0, 0}).x, 970, 1);
  click(pixelOf({5, 0, 0}));
  press("Shift+F");
  EXPECT_NEAR(pixelOf({4, 0, 0}).x, 430, 1);
}

TEST_F(ViewerSession, AFittedPictureStaysSoInAnotherWindowUntilItIsZoomed) {
  const auto resize = [&](int width) { workspace.resize({width, 1000}, {{0, 0}, {width, 1000}}); };
  resize(1000);
  workspace.show(draw::Scene(Model({test::brick({0, 0, 0}, {9, 1, 1})})), CameraOptions());
  press("1");
  EXPECT_TRUE(workspace.navigator.camera().orthoHeight);
  resize(400);
  EXPECT_THAT(Vec3(pixelOf({0, 0, 0.5}), 0), isNear({20, 500, 0}, 0.1));
  session.handle({.kind = Event::Kind::Scroll, .position = {200, 500}, .notches = 1});
  const Camera zoomed = workspace.navigator.camera();
  resize(800);
  EXPECT_EQ(workspace.navigator.camera(), zoomed);
  drag({10, 10}, {60, 40});
  EXPECT_FALSE(workspace.navigator.camera().orthoHeight);
}

TEST(ViewerActions, NoTwoShareAKey) {
  std::set<std::string> keys;
  for (const Action& action : allActions()) EXPECT_TRUE(keys.insert(action.key).second) << action.key;
}

TEST(ViewerOverlay, BothConstructionsEndOnTheCurve) {
  for (unsigned seed = 0; seed < 50; ++seed) {
    test::RandomSplines random(seed, 7);
    const Curve curve = random.curve();
    for (const double t : random.parameters(curve.knots(), 3))
      for (const Algorithm algorithm : {Algorithm::DeBoor, Algorithm::DeCasteljau}) {
        const auto levels = constructionLevels(curve, t, algorithm);
        EXPECT_EQ(levels.size(), curve.knots().degree() + 1);
        EXPECT_THAT(levels.back(), testing::ElementsAre(isNear(test::derivativeAt(curve, t, 0),
                                                               1e-11 * test::magnitude(curve.points()))));
      }
  }
}

TEST(FramePacer, CoarsensOnlyWhileASlowPictureMoves) {
  FramePacer pacer;
  pacer.frameTook(0.01, 1);
  pacer.pictureMoved(1);
  EXPECT_EQ(pacer.coarseness(1), 1);
  pacer.frameTook(0.2, 1);
  EXPECT_EQ(pacer.coarseness(1.1), 2);
  pacer.frameTook(0.1, 2);
  EXPECT_EQ(pacer.coarseness(1.1), 3);
  EXPECT_EQ(pacer.coarseness(1.2), 1);
}

}  // namespace
}  // namespace carreau::viewer
