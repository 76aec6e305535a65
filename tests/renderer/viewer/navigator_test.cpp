#include "renderer/viewer/navigator.hpp"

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

TEST(Navigator, AnOrbitStopsShortOfThePole) {
  Navigator navigator(kHome);
  for (int i = 0; i < 10; ++i) navigator.orbit({0.1, -0.3});
  EXPECT_NEAR(navigator.camera().eye.z, 13, 1e-4);
  EXPECT_LT(navigator.camera().eye.z, 13);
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
