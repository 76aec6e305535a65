#include "geometry/model/placement.hpp"
#include "renderer/draw/passes/frame_recorder.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>
#include <gmock/gmock.h>

#include <cmath>

namespace carreau::test {
namespace {

using Scene = GpuTest;

constexpr PictureSize kSceneSize{201, 101};
/// Ten pixels to a unit, with x to the right.
const Camera kFront{.eye = {0, -20, 0}, .orthoHeight = 10.1};

Instance placedAt(double x, const Vec3& scale, std::optional<Color> color = {}) {
  return {.part = 0,
          .parentFromLocal = glm::scale(glm::translate(Mat4(1), Vec3(x, 0, 0)), scale),
          .color = color};
}

Vec3 normalAt(const Picture& picture, int x, int y) {
  return Vec3(colorAt(picture, x, y)) / 127.5 - 1.0;
}

TEST_F(Scene, NormalsComeFromTheSurfaceEvenAtAPole) {
  Renderer renderer(device, Model(sphere(1)));
  for (const double height : {2.2, 1e-6})
    for (const double side : {-1.0, 1.0}) {
      const Camera camera{{0, 0, 5 * side}, Vec3(0), {0, 1, 0}, 30, height};
      const Picture picture =
          renderer.render(camera, kSceneSize, {.pixelError = 0.1, .shade = Shade::Normal});
      for (int y = 20; y <= 80; y += 2)
        for (int x = 80; x <= 120; x += 2) {
          const Vec2 place = Pinhole(camera, kSceneSize).ray({x + 0.5, y + 0.5}).origin;
          const Vec3 expected(place, side * std::sqrt(1 - glm::dot(place, place)));
          // A sample at a triangle's edge is shaded up to half a pixel from the pixel's centre.
          ASSERT_LT(glm::distance(normalAt(picture, x, y), expected), 0.025) << x << ", " << y;
        }
    }
}

TEST_F(Scene, TheOuterSideStaysOutsideUnderAMirror) {
  for (const bool reversed : {false, true}) {
    Renderer renderer(device, Model({Part{.faces = {{.surface = sphere(2), .reversed = reversed}}}},
                                    {placedAt(-5, Vec3(1)), placedAt(5, {-2, 1, 1})}));
    const Picture mask = renderer.render(kFront, kSceneSize, {.shade = Shade::Mask});
    EXPECT_NEAR(countOf(mask, reversed ? kInner : kOuter), 3 * 3.14 * 20 * 20, 100);
    EXPECT_TRUE(reversed || countOf(mask, kInner) == 0);
    // The outer side wins ties, which happen only at an outline.
    for (int y = 1; reversed && y + 1 < kSceneSize.height; ++y)
      for (int x = 1; x + 1 < kSceneSize.width; ++x) {
        const std::array around{colorAt(mask, x - 1, y), colorAt(mask, x + 1, y), colorAt(mask, x, y - 1),
                                colorAt(mask, x, y + 1)};
        EXPECT_TRUE(colorAt(mask, x, y) != kOuter || std::ranges::count(around, kNothing) > 0)
            << x << ", " << y;
      }
    // At x = 2 on the ellipsoid x²/16 + y²/4 = 1.
    const Vec3 expected = glm::normalize(Vec3(2.0 / 16, -std::sqrt(3.0) / 4, 0)) * (reversed ? -1.0 : 1.0);
    EXPECT_LT(glm::distance(normalAt(renderer.render(kFront, kSceneSize, {.shade = Shade::Normal}), 170, 50),
                            expected),
              0.04);
  }
}

TEST_F(Scene, AFacesColourWinsOverAnInstancesAndThatOverAParts) {
  const Part part{
      .faces = {{sphere(1, {0, 0, 2})}, {.surface = sphere(1, {0, 0, -2}), .color = Color{0, 0, 1}}},
      .color = Color{1, 0, 0}};
  const Picture picture =
      Renderer(device, Model({part}, {placedAt(-5, Vec3(1)), placedAt(5, Vec3(1), Color{0, 1, 0})}))
          .render(kFront, kSceneSize);
  for (const auto& [x, y, channel] : {std::array{50, 30, 0}, {150, 30, 1}, {50, 70, 2}, {150, 70, 2}}) {
    const Rgb color = colorAt(picture, x, y);
    EXPECT_GT(color[channel], color[(channel + 1) % 3] + color[(channel + 2) % 3]) << x << ", " << y;
  }
}

TEST_F(Scene, BothSidesAreLitAlikeAtAnyScale) {
  const Rgb lit = colorAt(Renderer(device, modelOf(cube())).render(kFront, kSceneSize), 100, 50);
  EXPECT_GT(lit.g, 120);
  for (const double scale : {1e-30, 1.0, 1e30}) {
    const Model back({Part{.faces = {{cube()[3]}}}}, {placedAt(0, Vec3(scale))});
    const Camera camera{.eye = kFront.eye * scale, .orthoHeight = 10 * scale};
    EXPECT_EQ(colorAt(Renderer(device, back).render(camera, kSceneSize), 100, 50), lit);
  }
}

TEST_F(Scene, DecorationsShowExceptInAMask) {
  Renderer renderer(device, Model({Part{.faces = {{sphere(4)}}, .wires = {{circle(8)}}}}));
  const Picture plain = renderer.render(kFront, kSceneSize);
  EXPECT_GT(colorAt(plain, 170, 50).r, 200);
  EXPECT_LT(colorAt(plain, 141, 9).r, 80);
  EXPECT_GT(colorAt(renderer.render(kFront, kSceneSize, {.controlNet = true}), 141, 9).r, 200);
  EXPECT_LT(colorAt(renderer.render(kFront, kSceneSize, {.wireframe = true}), 100, 35).g,
            colorAt(plain, 100, 35).g / 2);
  EXPECT_NE(colorAt(renderer.render(kFront, kSceneSize, {.shade = Shade::Level}), 90, 40),
            colorAt(plain, 90, 40));

  const Picture mask =
      renderer.render(kFront, kSceneSize, {.shade = Shade::Mask, .wireframe = true, .controlNet = true});
  EXPECT_EQ(mask.pixels,
            Renderer(device, Model(sphere(4))).render(kFront, kSceneSize, {.shade = Shade::Mask}).pixels);
}

TEST_F(Scene, WhatIsOffThePictureCostsNothing) {
  Renderer renderer(device, Model(sphere(1)));
  const DrawOptions mask{.shade = Shade::Mask};
  EXPECT_EQ(renderer.render({{0, -5, 0}, {0, -9, 0}}, kSceneSize, mask).statistics.triangles, 0U);
  EXPECT_LT(renderer.render({.eye = {1, -5, 2}, .orthoHeight = 1e-6}, kSceneSize, mask).statistics.triangles,
            500U);
}

TEST_F(Scene, ADeepZoomBesideAFaceShowsNothing) {
  // The camera looks past the square, but through its box.
  Renderer renderer(device, Model(makeBilinear({1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {-1, 0, 0})));
  for (const double height : {1e-1, 1e-3, 1e-6}) {
    const Camera camera{{0.6, 0.6, 5}, {0.6, 0.6, 1}, {1, 1, 0}, 30, height};
    EXPECT_EQ(countOf(renderer.render(camera, kSceneSize, {.shade = Shade::Mask}), kNothing), 201U * 101)
        << height;
  }
}

TEST_F(Scene, AHugeWeightMakesAPyramidAtAModerateCost) {
  std::vector<Vec3> points;
  for (const double y : {-4, 0, 4})
    for (const double x : {-4, 0, 4}) points.emplace_back(x, y, x == 0 && y == 0 ? 4 : 0);
  Renderer renderer(device, Model(Surface::bezier(2, 2, points, {1, 1, 1, 1, 1e8, 1, 1, 1, 1})));
  const Picture mask = renderer.render(kFront, kSceneSize, {.shade = Shade::Mask});
  EXPECT_NEAR(countOf(mask, kOuter), 80 * 40 / 2.0, 60);
  EXPECT_TRUE(mask.statistics.keptPixelError);
  EXPECT_LT(mask.statistics.triangles, 1'000'000U);
}

TEST_F(Scene, AViewBeyondDoublesSaysSo) {
  const Camera camera{.eye = {1, -5, 2}, .orthoHeight = 1e-18};
  EXPECT_FALSE(Renderer(device, Model(sphere(1)))
                   .render(camera, kSceneSize, {.shade = Shade::Mask})
                   .statistics.keptPixelError);
}

TEST_F(Scene, BadRequestsAreRefusedAndDoNoHarm) {
  Renderer renderer(device, modelOf(cube()));
  EXPECT_THROW(renderer.render(kFront, {0, 10}), InvalidArgument);
  EXPECT_THROW(renderer.render(kFront, {1 << 20, 10}), InvalidArgument);
  EXPECT_THROW(renderer.render(kFront, kSceneSize, {.pixelError = 0}), InvalidArgument);
  EXPECT_THROW(renderer.render({Vec3(0), Vec3(0)}, kSceneSize), InvalidArgument);
  EXPECT_EQ(colorAt(renderer.render(kFront, kSceneSize, {.shade = Shade::Mask}), 100, 50), kOuter);
}

TEST_F(Scene, TheTriangleCountIsTheDevicesOwn) {
  if (context().features().pipelineStatisticsQuery == VK_FALSE)
    GTEST_SKIP() << "this device counts no triangles";
  const auto queries =
      vulkan::create(context().device(), vkCreateQueryPool, vkDestroyQueryPool,
                     {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                      .queryType = VK_QUERY_TYPE_PIPELINE_STATISTICS,
                      .queryCount = 1,
                      .pipelineStatistics = VK_QUERY_PIPELINE_STATISTIC_CLIPPING_INVOCATIONS_BIT},
                     "count triangles");
  const Surface tube = revolve(Curve::bezier({{4, 0, -1}, {4, 0, 1}}));
  const Surface trough =
      Surface::bezier(2, 1, {{0, 0, 0}, {1, 0, 4}, {2, 0, 0}, {0, 1, 0}, {1, 1, 4}, {2, 1, 0}});
  draw::FrameRecorder recorder(context());
  draw::Scene scene(modelOf({sphere(3), tube, trough, cube()[2]}));
  const draw::Target target(context(), kSceneSize, draw::TargetKind({.shade = Shade::Mask}));
  draw::FrameData data;
  vulkan::Commands commands(context());
  // The first frame of a scene takes two submissions, which a query cannot span.
  for (const double pixelError : {1.0, 0.5}) {
    VkCommandBuffer recording = commands.begin();
    vkCmdResetQueryPool(recording, queries, 0, 1);
    if (pixelError < 1) vkCmdBeginQuery(recording, queries, 0, 0);
    recorder.record(commands, data, target, scene, kFront,
                    {.pixelError = pixelError, .shade = Shade::Mask, .pipeline = Pipeline::Compute});
    if (pixelError < 1) vkCmdEndQuery(recording, queries, 0);
    commands.submit();
    commands.wait();
  }
  std::uint32_t count = 0;
  vulkan::check(vkGetQueryPoolResults(context().device(), queries, 0, 1, sizeof count, &count, sizeof count,
                                      VK_QUERY_RESULT_WAIT_BIT),
                "count triangles");
  EXPECT_EQ(recorder.finish(data).value().triangles, count);
  EXPECT_EQ(
      Renderer(device, scene.model()).render(kFront, kSceneSize, {.shade = Shade::Mask}).statistics.triangles,
      count);
}

TEST_F(Scene, TheLeastLimitsThatVulkanGuaranteesGiveTheSamePicture) {
  const Model model = merged(std::array{Model(wavySheet(60)), capped(std::vector{makeCylinder(0.2, 0.5)})});
  const PictureSize size{200, 150};
  const Camera camera = fitCamera(model, size);
  const Picture usual = Renderer(device, model).render(camera, size, {.shade = Shade::Mask});

  VkPhysicalDeviceLimits& limits = context().limits();
  limits.maxTexelBufferElements = 65536;
  limits.maxStorageBufferRange = 1 << 27;
  limits.maxComputeWorkGroupCount[0] = 65535;
  limits.maxDrawIndexedIndexValue = (1 << 24) - 1;
  limits.maxImageDimension2D = 4096;
  context().features() = {.tessellationShader = context().features().tessellationShader,
                          .shaderCullDistance = context().features().shaderCullDistance};
  Renderer renderer(device, model);
  EXPECT_TRUE(renderer.render(camera, size, {.shade = Shade::Mask}).pixels == usual.pixels);
  EXPECT_THROW(renderer.render(camera, {4097, 1}), InvalidArgument);
  EXPECT_THROW(renderer.render(camera, size, {.wireframe = true}), DeviceError);
}

}  // namespace
}  // namespace carreau::test
