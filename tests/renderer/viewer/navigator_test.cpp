#include "renderer/viewer/state/navigator.hpp"

#include "tests/renderer/draw/pictures.hpp"

#include <gtest/gtest.h>

namespace carreau::viewer {
namespace {

constexpr PictureSize kSquare{1000, 1000};
const Camera kHome{.eye = {1, -8, 3}, .target = {1, 2, 3}};

/// In the navigator's units.
Vec2 placeIn(const Navigator& navigator, const Vec3& point) {
  return (test::Pinhole(navigator.camera(), kSquare).project(point) / 1000.0 - 0.5) * Vec2(1, -1);
}

TEST(Navigator, TheNearSideFollowsAnOrbit) {
  Navigator navigator(kHome);
  navigator.orbit({0.5, 0});
  EXPECT_LT(glm::distance(navigator.camera().eye, Vec3(-9, 2, 3)), 1e-12);
  navigator.goHome();
  navigator.orbit({0, 0.1});
  EXPECT_GT(placeIn(navigator, {1, 1, 3}).y, 0);
}

TEST(Navigator, AnOrbitStopsAtThePoleAndComesBack) {
  Navigator navigator(kHome);
  for (int i = 0; i < 10; ++i) navigator.orbit({0.2, -0.3});
  EXPECT_LT(glm::distance(navigator.camera().eye, Vec3(1, 2, 13)), 1e-12);
  navigator.orbit({0, 0.5});
  EXPECT_LT(glm::distance(navigator.camera().eye, kHome.eye), 1e-12);
}

TEST(Navigator, AHeldPointStaysUnderThePointerAtAnyDepth) {
  Navigator navigator(kHome);
  const Vec3 held(2, -1, 3.5);
  const Vec2 place = placeIn(navigator, held);
  navigator.orbit({0.2, 0.1}, held);
  for (const double factor : {0.2, 50.0}) navigator.zoom(factor, place, held);
  navigator.pan({0.1, 0}, held);
  EXPECT_LT(glm::distance(placeIn(navigator, held), place + Vec2(0.1, 0)), 1e-12);
}

TEST(Navigator, BothProjectionsShowTheTargetsPlaneAlike) {
  Navigator navigator(kHome);
  const Vec3 point(2, 2, 3.5);
  for (const double factor : {3.0, 0.1}) {
    navigator.zoom(factor, Vec2(0));
    const Vec2 place = placeIn(navigator, point);
    navigator.toggleProjection();
    EXPECT_EQ(navigator.camera().orthoHeight.has_value(), factor > 1);
    EXPECT_LT(glm::distance(placeIn(navigator, point), place), 1e-12);
  }
}

TEST(Navigator, TheTargetFollowsAPan) {
  Navigator navigator(kHome);
  navigator.pan({0.25, -0.125});
  EXPECT_LT(glm::distance(placeIn(navigator, kHome.target), Vec2(0.25, -0.125)), 1e-12);
}

TEST(Navigator, AZoomScalesThePictureAboutThePointer) {
  for (const std::optional<double> height : {std::optional<double>(), {4.0}})
    for (const double factor : {0.1, 3.0, 1e6}) {
      Camera home = kHome;
      home.orthoHeight = height;
      Navigator navigator(home);
      const Vec3 point(2, 2, 3.5);
      const Vec2 place = placeIn(navigator, point);
      navigator.zoom(factor, place);
      EXPECT_LT(glm::distance(placeIn(navigator, point), place), 1e-8);
      EXPECT_NEAR(glm::distance(placeIn(navigator, home.target), place) / glm::length(place), factor,
                  1e-8 * factor);
    }
}

TEST(Navigator, EndlessZoomingLeavesAUsableCamera) {
  for (const double factor : {1e-3, 1e3}) {
    Navigator navigator(kHome);
    for (int i = 0; i < 200; ++i) navigator.zoom(factor, Vec2(0));
    EXPECT_LT(glm::length(placeIn(navigator, kHome.target)), 1e-3);
  }
}

}  // namespace
}  // namespace carreau::viewer
