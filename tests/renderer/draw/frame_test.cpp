// What a frame costs the host, and what the device decides by itself.
#include "renderer/draw/passes/frame_recorder.hpp"
#include "renderer/viewer/state/navigator.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/renderer/vulkan_spy.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>

#include <glm/ext/matrix_transform.hpp>

namespace carreau::test {
namespace {

/// Cans of radius 1 in a row along x, 3 apart, with the middle of the row at the origin.
Model rowOfCans(int count) {
  std::vector<Instance> instances(count, {.part = 0});
  for (int i = 0; i < count; ++i)
    instances[i].parentFromLocal = glm::translate(Mat4(1), {3 * i - 1.5 * (count - 1), 0, -1});
  return Model({capped(std::vector{makeCylinder(1, 2)}).parts()[0]}, instances);
}

class Frames : public GpuTest {
protected:
  static constexpr PictureSize kSize{240, 120};

  void record(draw::Scene& scene, const Camera& camera, const DrawOptions& options,
              const draw::Visibility& visibility = {}) {
    commands.begin();
    recorder.record(commands, data, options.shade == Shade::Mask ? maskTarget : target, scene, camera,
                    options, visibility);
    commands.submit();
  }
  Picture draw(draw::Scene& scene, const Camera& camera, const DrawOptions& options,
               const draw::Visibility& visibility = {}) {
    record(scene, camera, options, visibility);
    commands.wait();
    return {kSize, (options.shade == Shade::Mask ? maskTarget : target).download(),
            recorder.finish(data).value()};
  }

  VulkanSpy& spy = VulkanSpy::reset();
  draw::FrameRecorder recorder{context()};
  draw::FrameData data;
  draw::Target target{context(), kSize};
  draw::Target maskTarget{context(), kSize, draw::TargetKind({.shade = Shade::Mask})};
  vulkan::Commands commands{context()};
};

TEST_F(Frames, AnOrbitSendsOnlyTheCameraAndNeverWaits) {
  draw::Scene scene(rowOfCans(40));
  draw::Visibility visibility{.hidden = {{3}, {20, 1}}};
  // The last is as large in pixels as a tenfold zoom at 3840 x 2160.
  for (const double zoom : {1.0, 10.0, 180.0})
    for (const bool isOrthographic : {false, true}) {
      viewer::Navigator navigator(fitCamera(scene.model(), kSize, {.target = Vec3(0.5, 0, 1)}));
      if (isOrthographic) navigator.toggleProjection();
      navigator.zoom(zoom, Vec2(0));
      // A highlight is drawn again where it is hidden.
      visibility.highlighted =
          isOrthographic ? std::set<draw::PlacedObject>{{19, 0}} : std::set<draw::PlacedObject>();
      const int passes = isOrthographic ? 2 : 1;
      draw(scene, navigator.camera(), {}, visibility);
      for (int frame = 0; frame < 5; ++frame) {
        navigator.orbit({0.3, 0.02});
        VulkanSpy::reset();
        record(scene, navigator.camera(), {}, visibility);
        EXPECT_EQ(spy.waits, 0);
        EXPECT_EQ(spy.submissions, passes);
        EXPECT_EQ(spy.allocations, 0);
        EXPECT_EQ(spy.pipelines, 0);
        EXPECT_LE(spy.copiedBytes, 16U * passes) << "only four totals come back";
        commands.wait();
        EXPECT_GT(recorder.finish(data).value().triangles, 0U);
      }
    }
}

TEST_F(Frames, HidingAndHighlightingSendNoPatches) {
  draw::Scene scene(rowOfCans(3));
  const Camera above{{0, 0, 9}, Vec3(0), {0, 1, 0}, 30, 6};
  const Picture plain = draw(scene, above, {});
  const std::vector<Face>& faces = scene.model().parts()[0].faces;
  const auto lid = static_cast<std::size_t>(
      std::ranges::find_if(faces, [](const Face& face) { return face.surface.points().front().z == 2; }) -
      faces.begin());
  const draw::Visibility visibility{.hidden = {{0}, {1, lid}}, .highlighted = {{2, lid}}};
  VulkanSpy::reset();
  record(scene, above, {}, visibility);
  EXPECT_EQ(spy.waits, 0);
  EXPECT_LT(spy.copiedBytes, 300U);

  const Picture changed = draw(scene, above, {}, visibility);
  EXPECT_LT(colorAt(changed, 60, 60).g, 80);
  EXPECT_GT(colorAt(changed, 120, 60).g, 120) << "the inner side of the base is lit";
  EXPECT_LT(colorAt(changed, 180, 60).r, colorAt(plain, 180, 60).r - 40);
  const Picture mask = draw(scene, above, {.shade = Shade::Mask}, visibility);
  EXPECT_EQ(colorAt(mask, 60, 60), kNothing);
  EXPECT_EQ(colorAt(mask, 120, 60), kInner);
  EXPECT_EQ(colorAt(mask, 180, 60), kOuter);
}

TEST_F(Frames, AHighlightShowsThroughWhatHidesIt) {
  draw::Scene scene(Model({brick({-3, -2, 1}, {3, 2, 2}), pipe(1, 0, 0.5)}));
  const Camera above{{0, 0, 9}, Vec3(0), {0, 1, 0}, 30, 6};
  const Picture plain = draw(scene, above, {});
  const Picture marked = draw(scene, above, {}, {.highlighted = {{1}}});
  EXPECT_LT(colorAt(marked, 120, 60).r, colorAt(plain, 120, 60).r - 10);
  EXPECT_NEAR(differingPixels(plain, marked, 4), 3.14 * 20 * 20, 150);
}

TEST_F(Frames, PreparedPipelinesAreBuiltOnAnotherThread) {
  draw::Scene scene(rowOfCans(1));
  const DrawOptions options{.shade = Shade::Zebra};
  while (!recorder.prepare(scene, options)) std::this_thread::yield();
  // From outside, from inside, and in a zoom that the host must place.
  for (const Camera& camera :
       {Camera{{3, 4, 5}}, Camera{{0.1, 0.2, 0.3}}, Camera{{5, 0, 1}, {1, 0, 1}, {0, 0, 1}, 1e-5}})
    EXPECT_GT(draw(scene, camera, options).statistics.triangles, 0U);
  EXPECT_GT(spy.pipelines, 5);
  EXPECT_EQ(spy.pipelinesOnThisThread, 0);
}

TEST_F(Frames, AFrameThatLacksRoomSaysSoAndLaterOnesHaveIt) {
  draw::Scene scene(rowOfCans(1000));
  context().spareMemory = 1 << 20;
  const DrawOptions mask{.shade = Shade::Mask, .pipeline = Pipeline::Compute};
  draw(scene, {{0, -9, 0}}, mask);
  const Camera along{{-1600, 0, 0}, Vec3(0), {0, 0, 1}, 30, 4};
  record(scene, along, mask);
  commands.wait();
  EXPECT_FALSE(recorder.finish(data));
  draw(scene, {{0, -9, 0}}, mask);
  VulkanSpy::reset();
  const Picture picture = draw(scene, along, mask);
  EXPECT_GT(spy.submissions, 5) << "each round is a submission of its own";
  EXPECT_EQ(picture.statistics.patches, 1000 * scene.model().parts()[0].faces.size() + 3000);
  EXPECT_NEAR(countOf(picture, kOuter), 60 * 60, 130);
}

TEST_F(Frames, InstancesInManyGroupsGiveTheSamePicture) {
  const Model model = rowOfCans(150);
  const Camera camera{{-260, -20, 15}, {-200, 0, 0}};
  const Picture inOne = Renderer(device, model).render(camera, kSize);
  context().limits().maxTexelBufferElements = 4096;
  VulkanSpy::reset();
  const Picture inMany = Renderer(device, model).render(camera, kSize);
  EXPECT_GE(spy.submissions, 6);
  EXPECT_EQ(inMany.statistics.triangles, inOne.statistics.triangles);
  EXPECT_LE(differingPixels(inMany, inOne, 0), 20U) << "only ties in depth depend on the order";
}

}  // namespace
}  // namespace carreau::test
