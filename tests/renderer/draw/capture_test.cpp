#include "renderer/draw/passes/frame_recorder.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/evaluator.hpp>

#include <glm/matrix.hpp>

namespace carreau::draw {
namespace {

const std::initializer_list<std::uint32_t> kCapturingSurface =
#include "spirv/capture_surface_tese.inc"
    ;
const std::initializer_list<std::uint32_t> kCapturingCurve =
#include "spirv/capture_curve_tese.inc"
    ;

const std::initializer_list<std::uint32_t> kCapturingSurfaceVertex =
#include "spirv/capture_surface_vert.inc"
    ;
const std::initializer_list<std::uint32_t> kCapturingCurveVertex =
#include "spirv/capture_curve_vert.inc"
    ;

struct DrawnVertex {
  Vec2 parameters;
  Vec3 position;
};

class Capture : public test::GpuTest {
protected:
  /// What the shaders computed, for each face or else for each wire.
  std::vector<std::vector<DrawnVertex>> drawnVertices(const Part& part, const Camera& camera,
                                                      double pixelError) {
    constexpr PictureSize kSize{32, 32};
    constexpr std::size_t kCountBytes = 16;
    const vulkan::Buffer buffer(context(), 64 << 20, vulkan::Memory::Download);
    std::uint32_t& count = buffer.mapped<std::uint32_t>()[0] = 0;
    Scene scene(Model({part}));
    FrameRecorder recorder(
        context(), drawsByCompute() ? Probe{kCapturingSurfaceVertex, kCapturingCurveVertex, buffer.whole()}
                                    : Probe{kCapturingSurface, kCapturingCurve, buffer.whole()});
    const Target target(context(), kSize, samplesFor(Shade::Solid));
    FrameData data;
    vulkan::Commands commands(context());
    VkCommandBuffer recording = commands.begin();
    recorder.record(recording, data, target, scene, camera, {.pixelError = pixelError});
    vulkan::barrier(recording, {VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT, VK_ACCESS_SHADER_WRITE_BIT},
                    vulkan::kHostRead);
    commands.submit();
    commands.wait();
    if (kCountBytes + count * sizeof(gpu::CapturedVertex) > buffer.size())
      throw Error("too many vertices to capture");

    const Mat4 worldFromView = glm::inverse(ViewFrustum(camera, kSize).viewFrom(Mat4(1), Vec3(0)));
    std::vector<std::vector<DrawnVertex>> result(part.faces.size() + part.wires.size());
    for (const auto& vertex :
         std::span(reinterpret_cast<gpu::CapturedVertex*>(&buffer.mapped()[kCountBytes]), count)) {
      const Patch& patch = scene.layer(0, Layer::Shape).set.patches.at(vertex.source);
      Vec2 parameters;
      for (int axis = 0; axis < 2; ++axis)
        parameters[axis] =
            patch.domain[axis].at(Interval{vertex.cell[axis], vertex.cell[2 + axis]}.at(vertex.uv[axis]));
      result.at(patch.object).push_back({parameters, worldFromView * Vec4(vertex.viewPosition)});
    }
    return result;
  }

  /// Compares at most a few hundred of the vertices, evenly spread, since the reference is slow.
  template <class Spline>
  static void expectOnSpline(const Spline& spline, std::span<const DrawnVertex> drawn, const Vec3& origin) {
    ASSERT_GE(drawn.size(), 2U);
    const std::size_t stride = drawn.size() / 300 + 1;
    std::vector<std::conditional_t<std::is_same_v<Spline, Curve>, double, Vec2>> parameters;
    for (std::size_t i = 0; i < drawn.size(); i += stride)
      if constexpr (std::is_same_v<Spline, Curve>)
        parameters.push_back(drawn[i].parameters.x);
      else
        parameters.push_back(drawn[i].parameters);
    Samples<double> expected;
    makeReferenceEvaluator()->evaluate(spline, parameters, expected);
    // The magnitude is measured from the model's own place, which is stricter for those far from the origin.
    std::vector<Vec3> points;
    for (const Vec3& point : spline.points()) points.push_back(point - origin);
    double error = 0;
    for (std::size_t i = 0; i < expected.size(); ++i)
      if (const double distance = glm::distance(drawn[i * stride].position, expected.point(i));
          !(distance <= error))
        error = distance;
    EXPECT_LE(error, 1e-5 * test::magnitude(points));
  }

  /// Near the origin, and far from it. One part holds many splines, so that they share their pipelines.
  static std::vector<std::pair<Vec3, std::vector<unsigned>>> seedGroups() {
    return {{Vec3(0), {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14}}, {Vec3(1e6, -2e5, 3e4), {3, 7, 11, 15}}};
  }
  static Camera cameraOn(const Vec3& place) { return {place + Vec3(2, -5, 3), place}; }
};

TEST_F(Capture, SurfaceVerticesAgreeWithTheReference) {
  for (const auto& [place, seeds] : seedGroups()) {
    Part part;
    for (const unsigned seed : seeds) part.faces.push_back({test::RandomSplines(seed).surface()});
    for (const int degree : {25, kMaxDegree}) {
      test::RandomSplines random(degree);
      std::vector<Vec3> net((degree + 1) * (degree + 1));
      for (Vec3& point : net)
        point = place + Vec3{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)};
      part.faces.push_back({Surface::bezier(degree, degree, net)});
    }
    const auto drawn = drawnVertices(part, cameraOn(place), 16);
    for (std::size_t i = 0; i < drawn.size(); ++i) expectOnSpline(part.faces[i].surface, drawn[i], place);
  }
}

TEST_F(Capture, ResidentAndSplitPatchesAgreeWithTheReference) {
  const Part part{.faces = {{test::torus(0.7, 0.3)}, {test::RandomSplines(1, 3).sheet()}}};
  for (const std::uint32_t level : {64, 2}) {
    context().limits().maxTessellationGenerationLevel = level;
    const auto drawn = drawnVertices(part, cameraOn(Vec3(0)), 0.1);
    for (std::size_t i = 0; i < drawn.size(); ++i) expectOnSpline(part.faces[i].surface, drawn[i], Vec3(0));
  }
}

TEST_F(Capture, CurveVerticesAgreeWithTheReference) {
  for (const auto& [place, seeds] : seedGroups()) {
    Part part;
    for (const unsigned seed : seeds)
      for (const unsigned round : {0, 16, 32})
        part.wires.push_back({test::RandomSplines(seed + round).curve()});
    const auto drawn = drawnVertices(part, cameraOn(place), 0.1);
    for (std::size_t i = 0; i < drawn.size(); ++i) expectOnSpline(part.wires[i].curve, drawn[i], place);
  }
}

}  // namespace
}  // namespace carreau::draw
