#include "renderer/draw/passes/frame_recorder.hpp"
#include "tests/renderer/draw/both_algorithms.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/evaluator.hpp>

#include <glm/matrix.hpp>

namespace carreau::draw {
namespace {

const std::array<std::initializer_list<std::uint32_t>, 8> kCapturingShaders{{
#include "spirv/capture_face_looped_tese.inc"
    ,
#include "spirv/capture_face_unrolled_tese.inc"
    ,
#include "spirv/capture_line_looped_tese.inc"
    ,
#include "spirv/capture_line_unrolled_tese.inc"
    ,
#include "spirv/capture_face_looped_comp.inc"
    ,
#include "spirv/capture_face_unrolled_comp.inc"
    ,
#include "spirv/capture_line_looped_comp.inc"
    ,
#include "spirv/capture_line_unrolled_comp.inc"
}};

Code capturingCode(const PipelineKey& key, bool unrolled) {
  return kCapturingShaders[4 * (key.kind == PipelineKey::Kind::ComputeVertices) +
                           2 * (key.fragments == Fragments::Line) + unrolled];
}

struct DrawnVertex {
  Vec2 parameters;
  Vec3 position;
  Vec3 normal;
};

class Capture : public test::BothAlgorithms {
protected:
  /// What the shaders computed, for each face or else for each wire.
  std::vector<std::vector<DrawnVertex>> drawnVertices(const Part& part, const Camera& camera,
                                                      double pixelError, void (*tamper)(Texels&) = nullptr) {
    constexpr PictureSize kSize{32, 32};
    constexpr std::size_t kCountBytes = 16;
    const vulkan::Buffer buffer(context(), 64 << 20, vulkan::Memory::Download);
    std::uint32_t& count = buffer.mapped<std::uint32_t>()[0] = 0;
    Scene scene(Model({part}));
    if (tamper != nullptr) tamper(const_cast<Texels&>(scene.buffers().contents().front()));
    FrameRecorder recorder(context(), Probe{capturingCode, buffer.whole()});
    const Target target(context(), kSize);
    FrameData data;
    vulkan::Commands commands(context());
    commands.begin();
    recorder.record(commands, data, target, scene, camera, withAlgorithm({.pixelError = pixelError}));
    vulkan::barrier(commands.current(), vulkan::kAnyAccess, vulkan::kHostRead);
    commands.submit();
    commands.wait();
    EXPECT_TRUE(recorder.finish(data));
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
      result.at(patch.object)
          .push_back({parameters, worldFromView * Vec4(vertex.viewPosition),
                      glm::normalize(Vec3(worldFromView * Vec4(vertex.normal)))});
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

  /// Away from knots, where a normal may have two values, and from where the tangents nearly cancel.
  static void expectNormals(const Surface& surface, std::span<const DrawnVertex> drawn) {
    std::size_t compared = 0;
    for (std::size_t i = 0; i < drawn.size(); i += drawn.size() / 300 + 1) {
      const Vec2 uv = drawn[i].parameters;
      Samples<double> expected;
      makeReferenceEvaluator()->evaluate(surface, std::vector{uv}, expected, {.derivatives = 1});
      const Vec3 product = glm::cross(expected.derivative(0, 1, 0), expected.derivative(0, 0, 1));
      const Vec2 speeds(glm::length(expected.derivative(0, 1, 0)), glm::length(expected.derivative(0, 0, 1)));
      if (surface.u().multiplicity(uv.x) + surface.v().multiplicity(uv.y) > 0 ||
          !(glm::length(product) > 0.2 * speeds.x * speeds.y))
        continue;
      ASSERT_LT(glm::distance(drawn[i].normal, glm::normalize(product)), 1e-3) << uv.x << ", " << uv.y;
      ++compared;
    }
    EXPECT_GE(compared, 5U);
  }

  /// Near the origin, and far from it. One part holds many splines, so that they share their pipelines.
  static std::vector<std::pair<Vec3, std::vector<unsigned>>> seedGroups() {
    return {{Vec3(0), {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14}}, {Vec3(1e6, -2e5, 3e4), {3, 7, 11, 15}}};
  }
  static Camera cameraOn(const Vec3& place) { return {place + Vec3(2, -5, 3), place}; }
};

TEST_P(Capture, SurfaceVerticesAgreeWithTheReference) {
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

TEST_P(Capture, ResidentAndSplitPatchesAgreeWithTheReference) {
  const Part part{.faces = {{test::torus(0.7, 0.3)}, {test::RandomSplines(1, 3).sheet()}}};
  for (const std::uint32_t level : {64, 2}) {
    context().limits().maxTessellationGenerationLevel = level;
    const auto drawn = drawnVertices(part, cameraOn(Vec3(0)), 0.1);
    for (std::size_t i = 0; i < drawn.size(); ++i) expectOnSpline(part.faces[i].surface, drawn[i], Vec3(0));
  }
}

TEST_P(Capture, NormalsAgreeWithTheReferenceAtEachDegree) {
  context().unrollsHighDegrees = true;
  Part part{.faces = {{test::torus(0.7, 0.3)}}};
  for (const int degree : {1, 2, 3, 6, 7, 9}) {
    test::RandomSplines random(degree);
    const std::vector<double> inner{0.13, 0.2, 0.71};
    std::vector<double> knots(degree + 1, 0);
    knots.insert(knots.end(), inner.begin(), inner.end());
    knots.resize(knots.size() + degree + 1, 1);
    const int side = degree + 4;
    std::vector<Vec3> net;
    std::vector<double> weights;
    for (int i = 0; i < side * side; ++i) {
      net.emplace_back(Vec2(glm::ivec2(i % side, i / side)) / static_cast<double>(side),
                       random.real(-0.2, 0.2));
      weights.push_back(random.real(1, 2));
    }
    part.faces.push_back({Surface({degree, knots}, {degree, knots}, net, weights)});
  }
  const auto drawn = drawnVertices(part, cameraOn(Vec3(0)), kMinPixelError);
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    SCOPED_TRACE(i);
    expectOnSpline(part.faces[i].surface, drawn[i], Vec3(0));
    expectNormals(part.faces[i].surface, drawn[i]);
  }
}

TEST_P(Capture, EachAlgorithmReadsItsOwnNet) {
  // One span of a uniform B-spline, whose own control points are not its Bézier points.
  const KnotVector knots(2, {0, 1, 2, 3, 4, 5});
  const Part part{.wires = {{Curve(knots, {{-1, 0, 0}, {0, 0, 1}, {1, 0, 0}})}}};
  // The last record in the buffer ends with the B-spline's own points.
  const auto drawn =
      drawnVertices(part, cameraOn(Vec3(0)), 0.1, [](Texels& buffer) { buffer.back().y += 1; });
  const double moved =
      std::ranges::max(drawn[0], {}, [](const DrawnVertex& vertex) { return vertex.position.y; }).position.y;
  EXPECT_EQ(moved > 0.1, GetParam() == Algorithm::DeBoor) << moved;
}

TEST_P(Capture, CurveVerticesAgreeWithTheReference) {
  for (const auto& [place, seeds] : seedGroups()) {
    Part part;
    for (const unsigned seed : seeds)
      for (const unsigned round : {0, 16, 32})
        part.wires.push_back({test::RandomSplines(seed + round).curve()});
    const auto drawn = drawnVertices(part, cameraOn(place), 0.1);
    for (std::size_t i = 0; i < drawn.size(); ++i) expectOnSpline(part.wires[i].curve, drawn[i], place);
  }
}

CARREAU_WITH_BOTH_ALGORITHMS(Capture);

}  // namespace
}  // namespace carreau::draw
