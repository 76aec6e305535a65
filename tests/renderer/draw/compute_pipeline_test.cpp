#include "renderer/draw/passes/frame_recorder.hpp"
#include "renderer/viewer/state/navigator.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>

namespace carreau::test {
namespace {

class ComputePipeline : public GpuTest {
protected:
  static constexpr PictureSize kSize{320, 240};
  static constexpr DrawOptions kMask{.shade = Shade::Mask, .pipeline = Pipeline::Compute};

  /// A unit sphere of too many patches to be thinned, so that the device rates them.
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

TEST_F(ComputePipeline, ReusedTrianglesKeepThePixelErrorAndLeaveNothingOut) {
  for (const Surface& ball : {sphere(1), manyPatchedSphere()})
    for (const std::optional<double> height : {std::optional<double>(), {2.5}}) {
      Renderer renderer(device, Model(ball));
      viewer::Navigator navigator(Camera{.eye = {1, -4, 2}, .orthoHeight = height});
      int reused = 0;
      for (int frame = 0; frame < 40; ++frame) {
        navigator.orbit({0.006, 0.002});
        navigator.zoom(frame < 30 ? 1.02 : 0.97, {0.3, 0.2});
        navigator.pan({frame < 20 ? 0.02 : -0.04, 0});
        const Picture mask = renderer.render(navigator.camera(), kSize, kMask);
        expectOutline(mask, navigator.camera(), 0.5);
        reused += mask.statistics.reused ? 1 : 0;
      }
      EXPECT_GT(reused, 10);
      EXPECT_LT(reused, 36);
    }
}

TEST_F(ComputePipeline, TheDeviceCullsAndRatesAsTheHostDoes) {
  // The device culls by a patch's box, and so keeps a few more. Among six patches one more would hide the
  // rates.
  const Camera close{.eye = {1, -6, 2}, .target = {0.9, 0, 0.4}, .fov = 12};
  const Camera whole{.eye = {1, -6, 2}};
  for (const auto& view : {std::pair(Model(manyPatchedSphere()), close),
                           std::pair(capped(std::vector{makeCylinder(1, 1)}), whole)}) {
    draw::Scene scene(transformed(view.first, glm::scale(Mat4(1), {1, -1.2, 1})));
    draw::ComputeTessellator tessellator(context());
    const auto planned = [&](const draw::Ratings* ratings) {
      draw::FramePlan plan{
          draw::ViewFrustum(view.second, kSize), {}, 64, draw::PatchBuffers(draw::kPatchBufferBytes)};
      plan.addAll(scene, {}, ratings);
      EXPECT_EQ(plan.batches.begin()->second.pieces.empty(), ratings != nullptr);
      EXPECT_TRUE(tessellator.count(plan));
      return Vec2(plan.statistics.triangles, plan.statistics.patches);
    };
    const Vec2 ratio = planned(&tessellator.ratingsOf(scene)) / planned(nullptr);
    EXPECT_NEAR(ratio.x, 1.1, 0.2);
    EXPECT_NEAR(ratio.y, 1.1, 0.25);
  }
}

TEST_F(ComputePipeline, BuffersGrowAndAreWrittenInPieces) {
  context().limits().maxStorageBufferRange = 1 << 18;
  context().limits().maxComputeWorkGroupCount[0] = 3;
  Renderer renderer(device, Model(manyPatchedSphere()));
  const Camera camera{.eye = {1, -4, 2}};
  for (const double pixelError : {4.0, 0.05}) {
    const Picture mask = renderer.render(
        camera, {900, 900}, {.pixelError = pixelError, .shade = Shade::Mask, .pipeline = Pipeline::Compute});
    EXPECT_TRUE(mask.statistics.keptPixelError);
    expectOutline(mask, camera, pixelError);
  }
}

TEST_F(ComputePipeline, WithoutRoomItCoarsensAndSaysSoButDropsNothing) {
  Renderer renderer(device, Model(manyPatchedSphere()));
  const Camera camera{.eye = {1, -4, 2}};
  const DrawOptions fine{.pixelError = 0.05, .shade = Shade::Mask, .pipeline = Pipeline::Compute};
  context().spareMemory = 200'000;
  const Picture mask = renderer.render(camera, kSize, fine);
  EXPECT_FALSE(mask.statistics.keptPixelError);
  EXPECT_EQ(mask.statistics.patches, 28 * 14);
  expectOutline(mask, camera, 2);
  context().spareMemory = 1000;
  EXPECT_THROW(renderer.render(camera, {100, 100}, fine), DeviceError);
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
