// Times the gpu back end, beside a plain compute shader.
#include "benchmarks/workload.hpp"
#include "renderer/vulkan/buffer.hpp"
#include "renderer/vulkan/commands.hpp"
#include "renderer/vulkan/pipeline.hpp"

#include <carreau/gpu_evaluator.hpp>

namespace carreau::test {
namespace {

const std::initializer_list<std::uint32_t> kPlainPatchCode =
#include "spirv/plain_patch_comp.inc"
    ;

/// From the surface to the samples in the host's memory, transfers included.
template <class Real>
void onGpu(benchmark::State& state, const Workload& workload) {
  const Device device;
  state.SetLabel(device.info().name);
  const auto evaluator = makeGpuEvaluator(device);
  if (std::is_same_v<Real, double> && !evaluator->supportsDouble())
    return state.SkipWithError("the device has no doubles");
  Samples<Real> out;
  workload.time(
      state,
      [&] {
        evaluator->evaluateGrid(workload.surface, workload.steps, workload.steps, out, {.normals = true});
      },
      std::is_same_v<Real, float> ? kFloatTolerance : kDoubleTolerance,
      [&](std::size_t i) { return std::pair<Vec3, Vec3>(out.point(i), out.normal(i)); });
}

/// The dispatch alone: its patches are on the device already, and its results stay in the buffer that it
/// wrote.
void byPlainShader(benchmark::State& state, const Workload& workload) {
  const Device device;
  state.SetLabel(device.info().name);
  const vulkan::Context& context = *vulkan::Context::of(device);
  std::vector<glm::vec4> points;
  for (const Surface& patch : bezierPatches(workload.surface))
    for (const Vec3& point : patch.points()) points.emplace_back(point, 1);
  const vulkan::Buffer patches = vulkan::upload(context, std::as_bytes(std::span(points)));
  const vulkan::Buffer planes(context, 6 * workload.size() * sizeof(float), vulkan::Memory::Download);
  const vulkan::Layout layout(context, VK_SHADER_STAGE_COMPUTE_BIT, {vulkan::kStorage, vulkan::kStorage},
                              sizeof(glm::ivec2));
  const auto pipeline = vulkan::makeComputePipeline(
      context, layout, vulkan::Shader(context, VK_SHADER_STAGE_COMPUTE_BIT, kPlainPatchCode));
  vulkan::Bindings bindings(context, layout);
  bindings.set({patches.whole(), planes.whole()});
  vulkan::Commands commands(context);
  const auto run = [&] {
    VkCommandBuffer recording = commands.begin();
    vkCmdBindPipeline(recording, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
    bindings.bind(recording, VK_PIPELINE_BIND_POINT_COMPUTE);
    layout.push(recording, glm::ivec2(Workload::kGridSide, Workload::kNetSide - 3));
    vkCmdDispatch(recording, workload.size() / 64, 1, 1);
    vulkan::barrier(recording, vulkan::kComputeWrite, vulkan::kHostRead);
    commands.submit();
    commands.wait();
  };
  const auto vectorAt = [&](std::size_t at) {
    const std::span<const float> values = planes.mapped<float>();
    return Vec3(values[at], values[at + workload.size()], values[at + 2 * workload.size()]);
  };
  workload.time(state, run, kFloatTolerance,
                [&](std::size_t i) { return std::pair(vectorAt(i), vectorAt(3 * workload.size() + i)); });
}

const std::array gpuCases{registerWorkloads("gpu-float", {WorkloadKind::Bicubic}, onGpu<float>),
                          registerWorkloads("gpu-double", {WorkloadKind::Bicubic}, onGpu<double>),
                          registerWorkloads("plain-shader-float", {WorkloadKind::Bicubic}, byPlainShader)};

}  // namespace
}  // namespace carreau::test
