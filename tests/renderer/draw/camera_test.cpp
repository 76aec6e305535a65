#include "tests/renderer/draw/pictures.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <gtest/gtest.h>

#include <limits>

namespace carreau::test {
namespace {

TEST(FitCamera, TheModelJustFillsThePicture) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    const Surface sheet = RandomSplines(seed, 4).sheet();
    const PictureSize size = seed % 2 == 0 ? PictureSize{800, 200} : PictureSize{300, 900};
    const Pinhole pinhole(fitCamera(Model(sheet), size), size);
    double reach = 0;
    for (int i = 0; i <= 60; ++i)
      for (int j = 0; j <= 60; ++j) {
        const Vec3 point = sheet.pointAt(sheet.u().domain().at(i / 60.0), sheet.v().domain().at(j / 60.0));
        const Vec2 share = glm::abs(2.0 * pinhole.project(point) / Vec2(size.width, size.height) - 1.0);
        reach = std::max({reach, share.x, share.y});
      }
    EXPECT_NEAR(reach, 0.9, 0.02) << "seed " << seed;
  }
}

TEST(FitCamera, FlatCurvesAreSeenStraightOn) {
  const Camera camera = fitCamera(Model(circle(2, {5, 6, 7})), {});
  EXPECT_LT(glm::distance(glm::normalize(camera.eye - camera.target), Vec3(0, 0, 1)), 1e-12);
  EXPECT_EQ(camera.up, Vec3(0, 1, 0));
  const Surface square = Surface::bezier(1, 1, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}});
  EXPECT_EQ(fitCamera(Model({Part{.faces = {{square}}, .wires = {{circle(2, Vec3(0))}}}}), {}).up,
            Vec3(0, 1, 0));
}

TEST(FitCamera, KeepsWhatIsGiven) {
  const Model model(sphere(1));
  EXPECT_EQ(
      fitCamera(model, {}, {.eye = Vec3(1, 2, 3), .target = Vec3(0, 1, 0), .up = Vec3(1, 0, 0), .fov = 50}),
      (Camera{{1, 2, 3}, {0, 1, 0}, {1, 0, 0}, 50}));
  EXPECT_EQ(fitCamera(model, {}, {.target = Vec3(0, 1, 0)}).target, Vec3(0, 1, 0));
  EXPECT_EQ(fitCamera(model, {}, {.eye = Vec3(0, 0, 9)}).up, Vec3(0, 1, 0));
}

TEST(FitCamera, RefusesImpossibleCameras) {
  const Vec3 nowhere(std::numeric_limits<double>::quiet_NaN());
  for (const CameraOptions& options : {CameraOptions{.eye = Vec3(1), .target = Vec3(1)},
                                       {.eye = Vec3(2), .target = Vec3(1), .up = Vec3(3)},
                                       {.eye = nowhere},
                                       {.up = Vec3(0)},
                                       {.fov = 180},
                                       {.orthoHeight = -1}})
    EXPECT_THROW(fitCamera(Model(sphere(1)), {}, options), InvalidArgument);
}

}  // namespace
}  // namespace carreau::test
