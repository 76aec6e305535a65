#include "renderer/draw/passes/compute_tessellator.hpp"

#include "renderer/draw/patches/error_budget.hpp"
#include "renderer/vulkan/packing.hpp"

#include <fmt/core.h>

namespace carreau::draw {
namespace {

const std::initializer_list<std::uint32_t> kRateCode =
#include "spirv/rate_comp.inc"
    ;
const std::initializer_list<std::uint32_t> kCountCode =
#include "spirv/count_comp.inc"
    ;
const std::initializer_list<std::uint32_t> kWriteCode =
#include "spirv/write_comp.inc"
    ;

using vulkan::kStorage;
using vulkan::kTexels;
using vulkan::Memory;

constexpr VkDeviceSize kSlotBytes = sizeof(gpu::Piece);
constexpr VkDeviceSize kResultBytes = gpu::kResultWords * sizeof(std::uint32_t);
constexpr vulkan::Access kComputeUse{VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
                                     VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT};

std::uint32_t topologyOf(PatchKind kind) {
  return isDrawnAsLines(kind) ? gpu::kLines : kind == PatchKind::Edge ? gpu::kRibbons : gpu::kQuads;
}

VkDescriptorBufferInfo startOf(const vulkan::Buffer& buffer, VkDeviceSize bytes) {
  return {buffer.handle(), 0, std::max(bytes, kSlotBytes)};
}

/// The items from `first` to `end` of an array, from the aligned place before them.
VkDescriptorBufferInfo rangeOf(const vulkan::Buffer& buffer, VkDeviceSize first, VkDeviceSize end,
                               VkDeviceSize itemBytes) {
  const VkDeviceSize offset = first * itemBytes / vulkan::kBindingAlignment * vulkan::kBindingAlignment;
  return {buffer.handle(), offset, end * itemBytes - offset};
}

}  // namespace

ComputeTessellator::Pass::Pass(const vulkan::Context& context, std::vector<VkDescriptorType> types,
                               std::span<const std::uint32_t> code)
    : layout(context, VK_SHADER_STAGE_COMPUTE_BIT, std::move(types), sizeof(gpu::TessellationJob)),
      pipeline(vulkan::makeComputePipeline(context, layout,
                                           vulkan::Shader(context, VK_SHADER_STAGE_COMPUTE_BIT, code))) {}

ComputeTessellator::ComputeTessellator(const vulkan::Context& context)
    : context_(context),
      rate_(context, {kTexels, kTexels, kTexels, kStorage, kStorage, kStorage}, kRateCode),
      count_(context, {kTexels, kStorage, kStorage, kStorage, kStorage}, kCountCode),
      write_(context, {kTexels, kTexels, kTexels, kTexels, kTexels, kStorage, kStorage}, kWriteCode),
      timer_(context),
      commands_(context) {}

const Ratings& ComputeTessellator::ratingsOf(const Scene& scene) {
  if (ratings_ && ratings_->layout() == scene.layout()) return *ratings_;
  Ratings ratings(scene, context_.largestBinding() / sizeof(gpu::Rating));
  ratingBuffer_ = vulkan::upload(context_, std::as_bytes(ratings.all()));
  return ratings_.emplace(std::move(ratings));
}

void ComputeTessellator::reserve(vulkan::Buffer& buffer, VkDeviceSize bytes, Memory memory,
                                 VkBufferUsageFlags usage) const {
  if (buffer.size() >= std::max(bytes, kSlotBytes)) return;
  vulkan::check(context_.withQueue(vkQueueWaitIdle), "finish its work");
  buffer = {};
  buffer = vulkan::Buffer(context_, bytes + bytes / 4 + kSlotBytes, memory, usage);
}

ComputeTessellator::Slots ComputeTessellator::layOut(const FramePlan& plan) {
  Slots slots;
  blocks_.clear();
  batchStarts_.clear();
  for (const auto& [key, batch] : plan.batches) {
    std::size_t slot = blocks_.size() * gpu::kBlockSlots;
    if (!batch.pieces.empty())
      slots.copies.push_back(
          {slots.pieces.size() * kSlotBytes, slot * kSlotBytes, batch.pieces.size() * kSlotBytes});
    slots.pieces.insert(slots.pieces.end(), batch.pieces.begin(), batch.pieces.end());
    slot += batch.pieces.size();
    for (const Batch::Rated& rated : batch.rated) {
      slots.runs.push_back(
          {slots.rated, rated.run.first, static_cast<std::uint32_t>(slot), rated.pose, rated.firstStrip});
      slots.rated += rated.run.count;
      slot += rated.run.count;
    }
    if (std::max({slot * kSlotBytes, slots.runs.size() * sizeof(gpu::RatedRun), plan.stripCount * 4}) +
            gpu::kBlockSlots * kSlotBytes >
        context_.largestBinding())
      throw DeviceError(
          fmt::format("the compute pipeline cannot hold over {} pieces on {}", slot, context_.info().name));
    const auto number = static_cast<std::uint32_t>(batchStarts_.size());
    batchStarts_.push_back(blocks_.size());
    blocks_.resize((slot + gpu::kBlockSlots - 1) / gpu::kBlockSlots, {topologyOf(key.kind), number});
  }
  batchStarts_.push_back(blocks_.size());
  blocks_.emplace_back();
  return slots;
}

void ComputeTessellator::dispatch(VkCommandBuffer commands, Pass& pass, std::size_t set,
                                  std::initializer_list<VkDescriptorBufferInfo> buffers,
                                  gpu::TessellationJob job) const {
  while (pass.bindings.size() <= set) pass.bindings.emplace_back(context_, pass.layout);
  pass.bindings[set].set(buffers);
  pass.bindings[set].bind(commands, VK_PIPELINE_BIND_POINT_COMPUTE);
  vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pass.pipeline);
  while (job.first < job.end) {
    const std::uint32_t groups = std::min((job.end - job.first + gpu::kBlockSlots - 1) / gpu::kBlockSlots,
                                          context_.limits().maxComputeWorkGroupCount[0]);
    pass.layout.push(commands, job);
    vkCmdDispatch(commands, groups, 1, 1);
    vulkan::barrier(commands, vulkan::kComputeWrite, kComputeUse);
    job.first += groups * gpu::kBlockSlots;
  }
}

void ComputeTessellator::recordCounting(VkCommandBuffer commands, const FramePlan& plan, const Slots& slots) {
  const auto slotCount = static_cast<std::uint32_t>((blocks_.size() - 1) * gpu::kBlockSlots);
  const VkDeviceSize resultBytes = (plan.batches.size() + blocks_.size()) * kResultBytes;
  const std::vector<gpu::Pose> poses =
      slots.runs.empty() ? std::vector<gpu::Pose>() : plan.posesFor(plan.lens);
  const vulkan::Packing packing({std::as_bytes(std::span(slots.pieces)), std::as_bytes(std::span(blocks_)),
                                 std::as_bytes(std::span(slots.runs)), std::as_bytes(std::span(poses))});
  reserve(staging_, packing.size(), Memory::Upload);
  reserve(inputs_, packing.size(), Memory::Device);
  reserve(pieces_, slotCount * kSlotBytes, Memory::Device);
  reserve(starts_, slotCount * kSlotBytes, Memory::Device);
  reserve(strips_, plan.stripCount * 4, Memory::Device);
  reserve(results_, resultBytes, Memory::Device, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
  reserve(download_, resultBytes, Memory::Download);
  packing.writeTo(staging_);

  vulkan::barrier(commands, vulkan::kAnyAccess, vulkan::kTransferWrite);
  for (const vulkan::Buffer* buffer : {&pieces_, &strips_, &results_})
    vkCmdFillBuffer(commands, buffer->handle(), 0, VK_WHOLE_SIZE, 0);
  vulkan::copy(commands, staging_, inputs_, packing.size());
  vulkan::barrier(commands, vulkan::kTransferWrite, vulkan::kTransferWrite);
  if (!slots.copies.empty())
    vkCmdCopyBuffer(commands, staging_.handle(), pieces_.handle(),
                    static_cast<std::uint32_t>(slots.copies.size()), slots.copies.data());
  vulkan::barrier(commands, vulkan::kTransferWrite, kComputeUse);

  const VkDescriptorBufferInfo pieces = startOf(pieces_, slotCount * kSlotBytes);
  const VkDescriptorBufferInfo starts = startOf(starts_, slotCount * kSlotBytes);
  const VkDescriptorBufferInfo strips = startOf(strips_, plan.stripCount * 4);
  if (slots.rated > 0) {
    dispatch(commands, rate_, 0,
             {packing.in(inputs_, 3), startOf(ratingBuffer_, ratingBuffer_.size()), packing.in(inputs_, 2),
              pieces, starts, strips},
             {0, slots.rated, static_cast<std::uint32_t>(slots.runs.size()), plan.lens.isPerspective(),
              plan.lens.reach(),
              static_cast<float>((plan.options.pixelError - kRoundingInPixels) * plan.lens.pixelAtTarget()),
              static_cast<float>(plan.lens.slack())});
  }
  dispatch(commands, count_, 0,
           {packing.in(inputs_, 1), pieces, starts, strips, startOf(results_, resultBytes)},
           {0, slotCount, static_cast<std::uint32_t>(plan.batches.size())});
  vulkan::barrier(commands,
                  {vulkan::kComputeWrite.stages | vulkan::kTransferWrite.stages,
                   vulkan::kComputeWrite.access | vulkan::kTransferWrite.access},
                  vulkan::kAnyAccess);
  vulkan::copy(commands, results_, download_, resultBytes);
  vulkan::barrier(commands, vulkan::kTransferWrite, vulkan::kHostRead);
}

bool ComputeTessellator::count(FramePlan& plan) {
  const Slots slots = layOut(plan);
  VkCommandBuffer commands = commands_.begin();
  timer_.start(commands);
  recordCounting(commands, plan, slots);
  timer_.stop(commands);
  commands_.submit();
  commands_.wait();
  plan.statistics.deviceSeconds = timer_.takeSeconds().value_or(0);

  std::uint64_t vertices = 0;
  std::uint64_t indices = 0;
  const std::span<const std::uint32_t> results = download_.mapped<std::uint32_t>();
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    blocks_[i].firstVertex = static_cast<std::uint32_t>(vertices);
    blocks_[i].firstIndex = static_cast<std::uint32_t>(indices);
    const auto sums = results.subspan(gpu::kResultWords * (plan.batches.size() + i));
    vertices += sums[0];
    indices += sums[1];
    plan.statistics.patches += sums[2];
  }
  plan.statistics.triangles = 0;
  for (std::size_t i = 0; const auto& [key, batch] : plan.batches)
    plan.statistics.triangles +=
        results[gpu::kResultWords * i++] / 3 * (key.kind == PatchKind::Surface ? 1 : 0);

  if (vertices * sizeof(gpu::GridVertex) + indices * 4 > context_.spareMemory ||
      vertices > context_.limits().maxDrawIndexedIndexValue)
    return false;
  reserve(vertices_, vertices * sizeof(gpu::GridVertex), Memory::Device, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
  reserve(indices_, indices * 4, Memory::Device, VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
  reserve(blockStaging_, std::span(blocks_).size_bytes(), Memory::Upload);
  reserve(blockBuffer_, std::span(blocks_).size_bytes(), Memory::Device);
  return true;
}

void ComputeTessellator::write(VkCommandBuffer commands, const FramePlan& plan,
                               const VkDescriptorBufferInfo& poses, const PageOf& pageOf) {
  const VkDeviceSize blockBytes = std::span(blocks_).size_bytes();
  const VkDeviceSize slotBytes = (blocks_.size() - 1) * gpu::kBlockSlots * kSlotBytes;
  std::ranges::copy(blocks_, blockStaging_.mapped<gpu::Block>().begin());
  vulkan::copy(commands, blockStaging_, blockBuffer_, blockBytes);
  // Not an offset of the index buffer, which Mesa 22's lavapipe ignores in indirect draws.
  for (std::size_t batch = 0; batch < plan.batches.size(); ++batch)
    vkCmdFillBuffer(commands, results_.handle(),
                    batch * kResultBytes + offsetof(VkDrawIndexedIndirectCommand, firstIndex), 4,
                    blocks_[batchStarts_[batch]].firstIndex);
  vulkan::barrier(commands, vulkan::kAnyAccess, vulkan::kAnyAccess);

  // Indices take less room than vertices, so these decide how much one binding holds.
  const VkDeviceSize mostVertices =
      (context_.limits().maxStorageBufferRange - vulkan::kBindingAlignment) / sizeof(gpu::GridVertex);
  std::size_t sets = 0;
  for (std::size_t number = 0; const auto& [key, batch] : plan.batches) {
    const std::size_t batchEnd = batchStarts_[number + 1];
    for (std::size_t first = batchStarts_[number++], end = first; first < batchEnd; first = end) {
      for (++end;
           end < batchEnd && blocks_[end + 1].firstVertex - blocks_[first].firstVertex <= mostVertices;)
        ++end;
      const gpu::Block& from = blocks_[first];
      const gpu::Block& to = blocks_[end];
      if (from.firstVertex == to.firstVertex) continue;
      const VkDescriptorBufferInfo vertices =
          rangeOf(vertices_, from.firstVertex, to.firstVertex, sizeof(gpu::GridVertex));
      const VkDescriptorBufferInfo indices = rangeOf(indices_, from.firstIndex, to.firstIndex, 4);
      dispatch(commands, write_, sets++,
               {poses, pageOf(key), startOf(blockBuffer_, blockBytes), startOf(pieces_, slotBytes),
                startOf(starts_, slotBytes), vertices, indices},
               {.first = from.firstVertex,
                .end = to.firstVertex,
                .count = static_cast<std::uint32_t>(blocks_.size() - 1),
                .vertexBase = static_cast<std::uint32_t>(vertices.offset / sizeof(gpu::GridVertex)),
                .indexBase = static_cast<std::uint32_t>(indices.offset / 4)});
    }
  }
  vulkan::barrier(
      commands, vulkan::kComputeWrite,
      {VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_INDEX_READ_BIT});
}

void ComputeTessellator::draw(VkCommandBuffer commands, std::size_t batch) const {
  const gpu::Block& first = blocks_[batchStarts_[batch]];
  if (first.firstIndex == blocks_[batchStarts_[batch + 1]].firstIndex) return;
  const VkDeviceSize offset = 0;
  VkBuffer vertices = vertices_.handle();
  vkCmdBindVertexBuffers(commands, 0, 1, &vertices, &offset);
  vkCmdBindIndexBuffer(commands, indices_.handle(), 0, VK_INDEX_TYPE_UINT32);
  vkCmdDrawIndexedIndirect(commands, results_.handle(), batch * kResultBytes, 1, 0);
}

}  // namespace carreau::draw
