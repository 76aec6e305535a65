#include "renderer/draw/painter.hpp"

#include "renderer/draw/stopwatch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

const vulkan::Context& withTessellation(const vulkan::Context& context) {
  if (!context.info().tessellation)
    throw DeviceError(context.info().name + " has no tessellation shaders, which drawing needs");
  return context;
}

/// One pipeline over the pieces of one batch.
struct DrawStep {
  VkPipeline pipeline;
  std::size_t bindings;
  std::span<const gpu::Piece> pieces;
  std::uint32_t first;
};

void checkOptions(const DrawOptions& options) {
  if (!(options.pixelError >= kMinPixelError && std::isfinite(options.pixelError)))
    throw InvalidArgument(fmt::format("the pixel error must be finite and at least {}, not {}",
                                      kMinPixelError, options.pixelError));
  if (options.section && !(std::isnormal(glm::length(options.section->normal)) &&
                           std::isfinite(glm::length(options.section->point))))
    throw InvalidArgument("a section needs a finite point, and a normal that is not zero");
  if (options.stripes < 1) throw InvalidArgument("there must be at least one stripe");
  if (options.curvatureRange && !(std::isnormal(*options.curvatureRange) && *options.curvatureRange > 0))
    throw InvalidArgument("the range of curvature must be positive and finite");
  if (!std::isnormal(glm::length(options.pullDirection)) ||
      !(options.draftAngle >= 0 && options.draftAngle < 90))
    throw InvalidArgument(
        "draft needs a direction that is not zero, and an angle from 0 to below 90 degrees");
}

}  // namespace

std::size_t pageBytes(const vulkan::Context& context) {
  return std::min<std::size_t>(context.limits().maxStorageBufferRange, kPageBytes);
}

Painter::Painter(const vulkan::Context& context, const std::optional<Probe>& probe)
    : context_(withTessellation(context)), probe_(probe), pipelines_(context, probe), resident_(context) {}

Plan Painter::plan(Scene& scene, const Camera& camera, PictureSize size, const DrawOptions& options,
                   const Visibility& visibility) const {
  Plan result{Lens(camera, size), options, context_.limits().maxTessellationGenerationLevel,
              Pages(pageBytes(context_))};
  if (options.shade == Shade::Gaussian || options.shade == Shade::Mean)
    result.statistics.curvatureRange =
        options.curvatureRange ? *options.curvatureRange : scene.curvatureRange(options.shade);
  const std::span<const Placement> placements = scene.model().placements();
  for (std::size_t i = 0; i < placements.size(); ++i) {
    if (visibility.hidden.contains({i})) continue;
    const ObjectStates states = visibility.statesIn(i);
    const std::size_t part = placements[i].part;
    result.add(scene.layer(part, Layer::Shape), placements[i], states);
    if (options.controlNet) result.add(scene.layer(part, Layer::ControlNet), placements[i], {states.hidden});
    if (options.combs) result.add(scene.layer(part, Layer::Comb), placements[i], {states.hidden});
  }
  if (result.poses.size() * sizeof(gpu::Pose) > context_.limits().maxStorageBufferRange)
    throw DeviceError(
        fmt::format("{} cannot draw {} instances at once", context_.info().name, result.poses.size()));
  return result;
}

VkDeviceSize Painter::send(VkCommandBuffer commands, FrameData& data, const Plan& plan) {
  constexpr VkDeviceSize kAlignment = 256;  // The most that a device may ask of a binding.
  std::vector<std::span<const std::byte>> blocks{std::as_bytes(std::span(plan.poses))};
  for (const auto& page : plan.pages.contents()) blocks.push_back(std::as_bytes(std::span(page)));
  const std::size_t boundBlocks = blocks.size();
  for (const auto& [key, pieces] : plan.batches) blocks.push_back(std::as_bytes(std::span(pieces)));
  std::vector<VkDeviceSize> offsets{0};
  for (const auto& block : blocks) {
    const VkDeviceSize end = offsets.back() + block.size();
    offsets.push_back(offsets.size() <= boundBlocks ? (end + kAlignment - 1) / kAlignment * kAlignment : end);
  }

  const VkDeviceSize size = offsets.back();
  if (data.buffer.size() < size) {
    data.staging = vulkan::Buffer(context_, size + size / 2, vulkan::Memory::Upload);
    data.buffer =
        vulkan::Buffer(context_, size + size / 2, vulkan::Memory::Device, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
  }
  for (std::size_t i = 0; i < blocks.size(); ++i)
    std::ranges::copy(blocks[i], &data.staging.mapped()[offsets[i]]);
  vulkan::copy(commands, data.staging, data.buffer, size);
  vulkan::barrier(
      commands, vulkan::kTransferWrite,
      {VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT, VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_SHADER_READ_BIT});

  const auto block = [&](std::size_t i) {
    return VkDescriptorBufferInfo{data.buffer.handle(), offsets[i], blocks[i].size()};
  };
  const std::size_t resident = resident_.count();
  for (std::size_t i = 0; i < resident + boundBlocks - 1; ++i) {
    if (i == data.bindings.size()) data.bindings.emplace_back(context_, pipelines_.layout());
    const VkDescriptorBufferInfo page = i < resident ? resident_.binding(i) : block(1 + i - resident);
    if (probe_)
      data.bindings[i].set({block(0), page, probe_->buffer});
    else
      data.bindings[i].set({block(0), page});
  }
  return offsets[boundBlocks];
}

void Painter::drawPieces(VkCommandBuffer commands, std::span<const gpu::Piece> pieces,
                         std::uint32_t first) const {
  // Mesa's software tessellator takes more than linear time in the size of a draw.
  const bool software = context_.info().kind == DeviceKind::Software;
  const std::size_t mostTriangles = software ? 1 << 12 : 1 << 24;
  for (std::uint32_t start = 0, end = 0; start < pieces.size(); start = end) {
    for (std::size_t triangles = 0; end < pieces.size() && triangles < mostTriangles; ++end)
      triangles += triangleCount(pieces[end]);
    vkCmdDraw(commands, end - start, 1, first + start, 0);
  }
}

FrameStatistics Painter::record(VkCommandBuffer commands, FrameData& data, const Target& target, Scene& scene,
                                const Camera& camera, const DrawOptions& options,
                                const Visibility& visibility) {
  checkOptions(options);
  const Stopwatch planning;
  Plan frame = plan(scene, camera, target.size(), options, visibility);
  frame.statistics.seconds = planning.seconds();

  const bool decorated = options.shade != Shade::Mask;
  VkPipeline background = decorated ? pipelines_.background() : VK_NULL_HANDLE;
  std::vector<DrawStep> steps;
  std::uint32_t first = 0;
  for (const auto& [key, pieces] : frame.batches) {
    const std::size_t bindings = key.page + (key.resident ? 0 : scene.pages().contents().size());
    steps.push_back({pipelines_.patches(key, options, false), bindings, pieces, first});
    if (decorated && options.wireframe && key.kind == PatchKind::Surface)
      steps.push_back({pipelines_.patches(key, options, true), bindings, pieces, first});
    first += static_cast<std::uint32_t>(pieces.size());
  }

  resident_.update(commands, scene, data.editStaging);
  const Stopwatch recording;
  if (!steps.empty()) {
    const VkDeviceSize offset = send(commands, data, frame);
    VkBuffer buffer = data.buffer.handle();
    vkCmdBindVertexBuffers(commands, 0, 1, &buffer, &offset);
  }
  target.begin(commands);
  pipelines_.layout().push(commands, frame.frame());
  if (background) {
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, background);
    vkCmdDraw(commands, 3, 1, 0, 0);
  }
  for (const DrawStep& step : steps) {
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, step.pipeline);
    data.bindings[step.bindings].bind(commands, VK_PIPELINE_BIND_POINT_GRAPHICS);
    drawPieces(commands, step.pieces, step.first);
  }
  vkCmdEndRenderPass(commands);
  frame.statistics.seconds += recording.seconds();
  return frame.statistics;
}

}  // namespace carreau::draw
