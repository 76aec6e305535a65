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

}  // namespace

Painter::Painter(const vulkan::Context& context, Model model, const std::optional<Probe>& probe)
    : context_(withTessellation(context)),
      model_(std::move(model)),
      probe_(probe),
      pipelines_(context, probe),
      shapes_(makeResident(shapePatches)) {}

std::size_t Painter::pageBytes() const {
  constexpr std::size_t kLargest = 128 << 20;  // Keeps staging copies small.
  return std::min<std::size_t>(context_.limits().maxStorageBufferRange, kLargest);
}

std::vector<ResidentSet> Painter::makeResident(PatchSet (*patchesOf)(const Part&)) {
  Pages pages(pageBytes());
  std::vector<ResidentSet> sets;
  for (const Part& part : model_.parts())
    sets.emplace_back(patchesOf(part), pages, static_cast<std::uint32_t>(residentPages_.size()));
  for (const auto& page : pages.contents())
    residentPages_.push_back(vulkan::upload(context_, std::as_bytes(std::span(page))));
  return sets;
}

Plan Painter::plan(const Camera& camera, PictureSize size, const DrawOptions& options) {
  if (!(options.pixelError >= kMinPixelError && std::isfinite(options.pixelError)))
    throw InvalidArgument(fmt::format("the pixel error must be finite and at least {}, not {}",
                                      kMinPixelError, options.pixelError));
  Plan result{Lens(camera, size), options, context_.limits().maxTessellationGenerationLevel,
              Pages(pageBytes())};
  if (options.controlNet && controlNets_.empty()) controlNets_ = makeResident(controlNetPatches);
  for (const Placement& placement : model_.placements()) {
    result.add(shapes_[placement.part], placement);
    if (options.controlNet) result.add(controlNets_[placement.part], placement);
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
  const std::size_t resident = residentPages_.size();
  for (std::size_t i = 0; i < resident + boundBlocks - 1; ++i) {
    if (i == data.bindings.size()) data.bindings.emplace_back(context_, pipelines_.layout());
    const VkDescriptorBufferInfo page = i < resident ? residentPages_[i].whole() : block(1 + i - resident);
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

FrameStatistics Painter::record(VkCommandBuffer commands, FrameData& data, const Target& target,
                                const Camera& camera, const DrawOptions& options) {
  const Stopwatch planning;
  Plan frame = plan(camera, target.size(), options);
  frame.statistics.seconds = planning.seconds();

  const bool decorated = options.shade != Shade::Mask;
  VkPipeline background = decorated ? pipelines_.background() : VK_NULL_HANDLE;
  std::vector<DrawStep> steps;
  std::uint32_t first = 0;
  for (const auto& [key, pieces] : frame.batches) {
    const std::size_t bindings = key.page + (key.resident ? 0 : residentPages_.size());
    steps.push_back({pipelines_.patches(key, options.shade, false), bindings, pieces, first});
    if (decorated && options.wireframe && key.kind == PatchKind::Surface)
      steps.push_back({pipelines_.patches(key, Shade::Solid, true), bindings, pieces, first});
    first += static_cast<std::uint32_t>(pieces.size());
  }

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
