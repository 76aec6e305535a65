// Times frames drawn from splines, beside frames of a mesh that was made beforehand.
#include "benchmarks/inputs.hpp"
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/support/stopwatch.hpp"
#include "renderer/draw/passes/frame_recorder.hpp"
#include "renderer/draw/passes/graphics_pipeline.hpp"
#include "renderer/viewer/state/navigator.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/io.hpp>

#include <glm/ext/matrix_transform.hpp>

namespace carreau::test {
namespace {

const std::initializer_list<std::uint32_t> kReadyMeshVertex =
#include "spirv/ready_mesh_vert.inc"
    ;
const std::initializer_list<std::uint32_t> kReadyMeshFragment =
#include "spirv/ready_mesh_frag.inc"
    ;

constexpr PictureSize kFrameSize;
constexpr Vec2 kOneDegree(1.0 / 180, 0);

/// A model's mesh of about so many triangles, on the device, drawn with the same target, background and
/// lighting.
class ReadyMesh {
public:
  ReadyMesh(const vulkan::Context& context, const Model& model, std::size_t triangles)
      : pipelines_(context),
        target_(context, kFrameSize),
        bindings_(context, pipelines_.drawingLayout()),
        pose_(context, sizeof(draw::gpu::Pose), vulkan::Memory::Upload),
        commands_(context) {
    std::vector<glm::vec4> vertices;
    // The count goes as the inverse of the tolerance, so a few corrections by that rule bring it close.
    constexpr int kRounds = 8;
    double tolerance = 1e-3;
    for (int round = 0; round < kRounds;
         ++round, tolerance *= static_cast<double>(indices_.size()) / static_cast<double>(triangles))
      vertices = gather(model, meshModel(model, *makeCpuEvaluator(), {.tolerance = tolerance, .angle = 90}));
    vertexBuffer_ =
        vulkan::upload(context, std::as_bytes(std::span(vertices)), 0, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    indexBuffer_ =
        vulkan::upload(context, std::as_bytes(std::span(indices_)), 0, VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
    bindings_.set({pose_.whole(), pose_.whole()});
    const vulkan::Shader vertex(context, VK_SHADER_STAGE_VERTEX_BIT, kReadyMeshVertex);
    const vulkan::Shader fragment(context, VK_SHADER_STAGE_FRAGMENT_BIT, kReadyMeshFragment);
    pipeline_ =
        draw::buildPipeline(context, pipelines_.drawingLayout(),
                            {.stages = {vertex.stage(), fragment.stage()},
                             .attributes = {VK_FORMAT_R32G32B32A32_SFLOAT, VK_FORMAT_R32G32B32A32_SFLOAT}});
  }

  std::size_t triangles() const { return indices_.size(); }

  double secondsToDraw(const Camera& camera) {
    const Stopwatch stopwatch;
    const draw::ViewFrustum frustum(camera, kFrameSize);
    pose_.mapped<draw::gpu::Pose>()[0].viewFromLocal = frustum.viewFrom(Mat4(1), Vec3(0));
    VkCommandBuffer recording = commands_.begin();
    const draw::Canvas& canvas = target_.canvasOf(draw::gpu::kPassOpaque);
    canvas.begin(recording, true, false);
    pipelines_.drawingLayout().push(recording, frustum.frame({}));
    vkCmdBindPipeline(recording, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline_);
    bindings_.bind(recording, VK_PIPELINE_BIND_POINT_GRAPHICS);
    const VkDescriptorBufferInfo vertices = vertexBuffer_.whole();
    vkCmdBindVertexBuffers(recording, 0, 1, &vertices.buffer, &vertices.offset);
    vkCmdBindIndexBuffer(recording, indexBuffer_.handle(), 0, VK_INDEX_TYPE_UINT32);
    vkCmdDrawIndexed(recording, 3 * indices_.size(), 1, 0, 0, 0);
    canvas.end(recording, [&] {
      target_.resolve(recording, pipelines_, {.background = {0, 0, 0, 1}, .glow = 1});
    });
    commands_.submit();
    commands_.wait();
    return stopwatch.seconds();
  }

private:
  std::vector<glm::vec4> gather(const Model& model, const Mesh& mesh) {
    std::vector<glm::vec4> vertices;
    indices_.clear();
    for (const Placement& placement : model.placements()) {
      const PartMesh& part = mesh.parts[placement.part];
      const SplitVertices split(part);
      const MeshPlacer placer(placement.worldFromPart);
      const auto first = static_cast<std::uint32_t>(vertices.size() / 2);
      for (const auto [position, normal] : split.vertices)
        vertices.insert(vertices.end(), {{placer.point(part.positions[position]), 1},
                                         {placer.normal(part.normals[normal]), 0}});
      for (const Triangle& triangle : split.triangles)
        indices_.push_back({first + triangle[0], first + triangle[1], first + triangle[2]});
    }
    return vertices;
  }

  draw::Pipelines pipelines_;
  draw::Target target_;
  vulkan::Bindings bindings_;
  std::vector<Triangle> indices_;
  vulkan::Buffer pose_;
  vulkan::Buffer vertexBuffer_;
  vulkan::Buffer indexBuffer_;
  vulkan::Owned<VkPipeline> pipeline_;
  vulkan::Commands commands_;
};

/// Orbits by a degree a frame, and draws the ready mesh in turn, so that both meet the same noise.
template <Pipeline kPipeline>
void orbitModel(benchmark::State& state, const std::filesystem::path& path) {
  const Model model = readModel(path).model;
  const Device device;
  state.SetLabel(device.info().name);
  if (kPipeline == Pipeline::Tessellation && !device.info().tessellation)
    return state.SkipWithError("the device has no tessellator");
  Renderer renderer(device, model);
  viewer::Navigator navigator(fitCamera(model, kFrameSize));
  const auto nextFrame = [&] {
    navigator.orbit(kOneDegree);
    return renderer.render(navigator.camera(), kFrameSize, {.edges = false, .pipeline = kPipeline})
        .statistics;
  };
  nextFrame();
  const std::size_t triangles = nextFrame().triangles;
  ReadyMesh mesh(*vulkan::Context::of(device), model, triangles);
  mesh.secondsToDraw(navigator.camera());
  Vec2 seconds(0);
  for ([[maybe_unused]] auto iteration : state) {
    seconds.x += nextFrame().seconds;
    state.PauseTiming();
    seconds.y += mesh.secondsToDraw(navigator.camera());
    state.ResumeTiming();
  }
  state.counters = {{"triangles", triangles},
                    {"mesh_triangles", mesh.triangles()},
                    {"times_ready_mesh", seconds.x / seconds.y}};
}

/// A grid of spheres that are all instances of one.
void drawInstances(benchmark::State& state) {
  std::vector<Instance> instances(state.range());
  for (std::size_t i = 0; i < instances.size(); ++i)
    instances[i] = {.part = 0,
                    .parentFromLocal = glm::translate(Mat4(1), 3.0 * Vec3(glm::uvec3(i % 100, i / 100, 0)))};
  const Model model({Part{.faces = {{sphere(1)}}}}, instances);
  Renderer renderer(Device(), model);
  viewer::Navigator navigator(Camera{.eye = {150, -300, 500}, .target = {150, 150, 0}});
  renderer.render(navigator.camera(), kFrameSize);
  for ([[maybe_unused]] auto iteration : state) {
    navigator.orbit(kOneDegree);
    state.counters["triangles"] =
        static_cast<double>(renderer.render(navigator.camera(), kFrameSize).statistics.triangles);
  }
  state.counters["geometry_bytes"] =
      static_cast<double>(std::span(draw::Scene(model).buffers().contents().front()).size_bytes());
}

const std::array frameCases{registerForInputs("frame-compute", orbitModel<Pipeline::Compute>, 12),
                            registerForInputs("frame-tessellation", orbitModel<Pipeline::Tessellation>, 12)};
BENCHMARK(drawInstances)->Arg(1000)->Arg(10'000)->UseRealTime()->Iterations(2)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace carreau::test
