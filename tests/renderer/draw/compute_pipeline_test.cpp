#include "renderer/draw/passes/frame_recorder.hpp"
#include "renderer/viewer/state/navigator.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

namespace carreau::test {
namespace {

class ComputePipeline : public GpuTest {
protected:
  static constexpr PictureSize kSize{320, 240};
  static constexpr DrawOptions kMask{.shade = Shade::Mask, .pipeline = Pipeline::Compute};

  /// A unit sphere of so many patches that its steps are the proven ones.
  static Surface manyPatchedSphere() {
    Surface ball = sphere(1);
    for (const Direction direction : {Direction::U, Direction::V}) {
      std::vector<double> knots;
      for (int i = 1; i < 7 * ball.knots(direction).domain().max; ++i)
        if (i % 7 > 0) knots.push_back(i / 7.0);
      ball = refineKnots(ball, direction, knots);
    }
    return ball;
  }

  /// White inside the unit sphere's outline and black outside, apart from a band of this many pixels.
  static void expectOutline(const Picture& mask, const Camera& camera, double pixels) {
    const Pinhole pinhole(camera, mask.size);
    for (int y = 0; y < mask.size.height; ++y)
      for (int x = 0; x < mask.size.width; ++x) {
        const auto [origin, direction] = pinhole.ray(Vec2(x, y) + 0.5);
        const Vec3 nearest = origin - direction * glm::dot(origin, direction);
        const double miss = glm::distance(pinhole.project(glm::normalize(nearest)), Vec2(x, y) + 0.5);
        ASSERT_TRUE(miss <= pixels || colorAt(mask, x, y) == (glm::length(nearest) < 1 ? kOuter : kNothing))
            << x << ' ' << y;
      }
  }
};

TEST_F(ComputePipeline, TrianglesAreReusedOnlyForTheSameFrame) {
  Renderer renderer(device, Model(manyPatchedSphere()));
  viewer::Navigator navigator(Camera{.eye = {1, -4, 2}});
  for (int frame = 0; frame < 6; ++frame) {
    if (frame % 2 == 0) navigator.zoom(1.3, {0.3, 0.2});
    const Picture mask = renderer.render(navigator.camera(), kSize, kMask);
    expectOutline(mask, navigator.camera(), 0.5);
    EXPECT_EQ(mask.statistics.reused, frame % 2 == 1);
    EXPECT_GT(mask.statistics.triangles, 500U);
  }
}

TEST_F(ComputePipeline, TheDeviceDividesAsTheHostsBoundSays) {
  const Model model(manyPatchedSphere());
  const draw::PatchSet set = draw::shapePatches(model.parts()[0]);
  const double pixel = 2.5 / kSize.height;
  const auto trianglesAt = [&](double pixels) {
    std::vector<double> steps(set.surfaceStripCount);
    for (const draw::Patch& patch : set.patches)
      for (const int axis : {0, 1})
        steps[patch.strips[axis].index] =
            std::max(steps[patch.strips[axis].index], patch.flatness.steps(pixels * pixel)[axis]);
    double triangles = 0;
    for (const draw::Patch& patch : set.patches)
      triangles += 2 * steps[patch.strips[0].index] * steps[patch.strips[1].index];
    return triangles;
  };
  const Picture mask = Renderer(device, model)
                           .render({.eye = {1, -6, 2}, .orthoHeight = 2.5}, kSize,
                                   {.pixelError = 0.1, .shade = Shade::Mask, .pipeline = Pipeline::Compute});
  EXPECT_GE(mask.statistics.triangles, trianglesAt(0.1));
  EXPECT_LE(mask.statistics.triangles, trianglesAt(0.09));
}

TEST_F(ComputePipeline, BuffersGrowAndAreWrittenInPieces) {
  context().limits().maxStorageBufferRange = 1 << 18;
  context().limits().maxComputeWorkGroupCount[0] = 30;
  Renderer renderer(device, Model(manyPatchedSphere()));
  const Camera camera{.eye = {1, -4, 2}};
  for (const double pixelError : {4.0, 0.05}) {
    const Picture mask = renderer.render(
        camera, {900, 900}, {.pixelError = pixelError, .shade = Shade::Mask, .pipeline = Pipeline::Compute});
    EXPECT_TRUE(mask.statistics.keptPixelError);
    expectOutline(mask, camera, pixelError);
  }
}

TEST_F(ComputePipeline, WithLittleRoomItDrawsTheSamePictureInRounds) {
  Renderer renderer(device, Model(manyPatchedSphere()));
  const Camera camera{.eye = {1, -4, 2}};
  const DrawOptions fine{.pixelError = 0.05, .pipeline = Pipeline::Compute};
  const Picture atOnce = renderer.render(camera, kSize, fine);
  context().spareMemory = 200'000;
  const Picture inRounds = renderer.render(camera, kSize, fine);
  EXPECT_GT(inRounds.statistics.triangles * 24, context().spareMemory);
  EXPECT_TRUE(inRounds.statistics.keptPixelError);
  EXPECT_EQ(inRounds.statistics.patches, 28 * 14);
  EXPECT_TRUE(inRounds.pixels == atOnce.pixels);
  context().spareMemory = 1000;
  DrawOptions withNet = fine;
  withNet.controlNet = true;
  EXPECT_THROW(renderer.render(camera, {100, 100}, withNet), DeviceError);
  context().spareMemory = 200'000;
  EXPECT_TRUE(renderer.render(camera, kSize, fine).pixels == atOnce.pixels) << "a failure does no harm";
}

TEST_F(ComputePipeline, ServesADeviceWithoutATessellator) {
  context().features().tessellationShader = VK_FALSE;
  Renderer renderer(device, Model(sphere(1)));
  EXPECT_EQ(renderer.render({.eye = {1, -4, 2}}, kSize).statistics.pipeline, Pipeline::Compute);
  EXPECT_THROW(renderer.render({.eye = {1, -4, 2}}, kSize, {.pipeline = Pipeline::Tessellation}),
               DeviceError);
}

TEST(PipelineCache, IsKeptAndADamagedOneIsReplaced) {
  const ScratchFolder folder;
  const auto draw = [&] {
    const Device device({.onValidationMessage = [](const std::string& message) { ADD_FAILURE() << message; },
                         .cacheFolder = folder / "cache"});
    return Renderer(device, Model(sphere(1)))
        .render({.eye = {1, -4, 2}}, {40, 30}, {.shade = Shade::Mask})
        .pixels;
  };
  const std::vector<std::uint8_t> first = draw();
  const std::string name = "cache" / std::filesystem::directory_iterator(folder / "cache")->path().filename();
  EXPECT_EQ(draw(), first);
  const std::string damaged = folder.read(name).substr(1) + "x";
  folder.write(name, damaged);
  EXPECT_EQ(draw(), first);
  EXPECT_NE(folder.read(name), damaged);
}

}  // namespace
}  // namespace carreau::test
