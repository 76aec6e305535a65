#include "renderer/draw/passes/piece_selector.hpp"

#include "renderer/draw/levels/view_frustum.hpp"

#include <bit>

namespace carreau::draw {
namespace {

std::uint32_t blocksFor(std::uint32_t count) {
  return (count + gpu::kBlockSlots - 1) / gpu::kBlockSlots;
}

/// As gpu::Selection has them. The tessellator spends two levels on the ring around a piece, and two on each
/// segment of a ribbon. Every device with a tessellator has enough for the most.
std::uint32_t pieceSteps(const vulkan::Context& context) {
  const std::uint32_t level = context.limits().maxTessellationGenerationLevel;
  const auto within = [&](std::uint32_t steps) {
    return level == 0 ? gpu::kMostPieceSteps : std::bit_floor(std::clamp(steps, 1U, gpu::kMostPieceSteps));
  };
  return within(std::max(level, 2U) - 2) | within((level - 1) / 2) << 16;
}

}  // namespace

PieceSelector::PieceSelector(const vulkan::Context& context, Pipelines& pipelines,
                             const WorkBuffers::Buffers& work, const gpu::Selection& view, const Room& room)
    : context_(context), pipelines_(pipelines), work_(work), view_(view) {
  view_.pieceSteps = pieceSteps(context);
  view_.pieceCapacity = room.pieces;
  view_.roundVertices = room.roundVertices;
}

void PieceSelector::dispatch(VkCommandBuffer commands, FixedShader shader, gpu::Selection job) const {
  vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE,
                    pipelines_.get(PipelineKey::ofSelection(shader)));
  while (job.first < job.end) {
    const std::uint32_t groups =
        std::min(blocksFor(job.end - job.first), context_.limits().maxComputeWorkGroupCount[0]);
    pipelines_.selectionLayout().push(commands, job);
    vkCmdDispatch(commands, groups, 1, 1);
    vulkan::barrier(commands, vulkan::kComputeWrite, vulkan::kComputeAccess);
    job.first += groups * gpu::kBlockSlots;
  }
}

void PieceSelector::dispatchSlots(VkCommandBuffer commands, FixedShader shader, const DeviceGroup& group,
                                  gpu::Selection job) const {
  const std::vector<BatchKey>& keys = group.group->keys;
  for (std::size_t batch = 0; batch < keys.size(); ++batch) {
    const bool isLast = batch + 1 == keys.size();
    if (!isLast && keys[batch + 1].buffer == keys[batch].buffer) continue;
    job.end =
        isLast ? group.group->slotCount() : blocksFor(group.group->ranges[batch].endSlot) * gpu::kBlockSlots;
    group.bindings.at(keys[batch].buffer)->selection.bind(commands, VK_PIPELINE_BIND_POINT_COMPUTE);
    dispatch(commands, shader, job);
    job.first = job.end;
  }
}

void PieceSelector::record(VkCommandBuffer commands, const DeviceGroup& group) const {
  const DrawGroup& tables = *group.group;
  gpu::Selection job = view_;
  job.count = tables.slotCount();
  job.batchCount = static_cast<std::uint32_t>(tables.keys.size());
  if (group.isInViewSpace) job.nearestDepth = kNearDepth;
  const auto over = [&](std::size_t items) {
    gpu::Selection all = job;
    all.end = static_cast<std::uint32_t>(items);
    return all;
  };

  vulkan::barrier(commands, vulkan::kAnyAccess, vulkan::kAnyAccess);
  vkCmdFillBuffer(commands, work_.words->handle(), 0, tables.words * sizeof(std::uint32_t), 0);
  vulkan::barrier(commands, vulkan::kTransferWrite, vulkan::kComputeAccess);
  group.bindings.begin()->second->selection.bind(commands, VK_PIPELINE_BIND_POINT_COMPUTE);
  dispatch(commands, FixedShader::Pose, over(tables.placed.size()));
  dispatchSlots(commands, FixedShader::Steps, group, job);
  dispatchSlots(commands, FixedShader::Split, group, job);
  for (gpu::Selection level = job; level.count > 1; level.count = level.end) {
    level.end = blocksFor(level.count);
    dispatch(commands, FixedShader::Scan, level);
    level.start += level.count;
  }
  job.flags |= gpu::kWritesPiecesFlag;
  dispatchSlots(commands, FixedShader::Split, group, job);
  job.start = group.drawOf(0, 0);
  dispatch(commands, FixedShader::Draws, over(group.rounds * tables.keys.size()));
  vulkan::barrier(commands, vulkan::kComputeWrite, vulkan::kAnyAccess);
}

}  // namespace carreau::draw
