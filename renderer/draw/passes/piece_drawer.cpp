#include "renderer/draw/passes/piece_drawer.hpp"

namespace carreau::draw {
namespace {

constexpr VkDeviceSize kWordBytes = sizeof(std::uint32_t);

}  // namespace

PieceDrawer::PieceDrawer(Pipelines& pipelines, const WorkBuffers::Buffers& work, const DeviceGroup& group,
                         const Pass& pass)
    : pipelines_(pipelines),
      work_(work),
      group_(group),
      frame_(pass.frame),
      storesVertices_(pass.options.pipeline == Pipeline::Compute) {
  for (const BatchKey& key : group.group->keys)
    batches_.emplace_back(key, pass.options, pass.cullsBackFaces, pass.kind);
}

VkDeviceSize PieceDrawer::bind(VkCommandBuffer commands, const PipelineKey& key, std::size_t round,
                               std::size_t batch) const {
  const VkPipelineBindPoint point = key.kind == PipelineKey::Kind::ComputeVertices
                                        ? VK_PIPELINE_BIND_POINT_COMPUTE
                                        : VK_PIPELINE_BIND_POINT_GRAPHICS;
  gpu::Frame frame = frame_;
  frame.draw = group_.drawOf(round, batch);
  vkCmdBindPipeline(commands, point, pipelines_.get(key));
  pipelines_.drawingLayout().push(commands, frame);
  group_.bindings.at(group_.group->keys[batch].buffer)->drawing.bind(commands, point);
  return frame.draw * kWordBytes;
}

void PieceDrawer::computeVertices(VkCommandBuffer commands, std::size_t round) const {
  if (!storesVertices_) return;
  vulkan::barrier(commands, vulkan::kAnyAccess, vulkan::kAnyAccess);
  for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
    if (!batches_[batch].vertices) continue;
    const VkDeviceSize draw = bind(commands, *batches_[batch].vertices, round, batch);
    vkCmdDispatchIndirect(commands, work_.words->handle(), draw + gpu::kDispatchCommandAt * kWordBytes);
    // The batches write apart from each other, which the validation layer cannot know.
    vulkan::barrier(commands, vulkan::kComputeWrite, vulkan::kComputeAccess);
  }
  vulkan::barrier(
      commands, vulkan::kComputeWrite,
      {VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_INDEX_READ_BIT});
}

void PieceDrawer::draw(VkCommandBuffer commands, std::size_t round) const {
  if (storesVertices_) {
    const VkDescriptorBufferInfo vertices = work_.vertices->whole();
    vkCmdBindVertexBuffers(commands, 0, 1, &vertices.buffer, &vertices.offset);
    vkCmdBindIndexBuffer(commands, work_.indices->handle(), 0, VK_INDEX_TYPE_UINT32);
  }
  for (std::size_t batch = 0; batch < batches_.size(); ++batch)
    for (const PipelineKey& key : batches_[batch].draws) {
      const VkDeviceSize draw = bind(commands, key, round, batch);
      if (storesVertices_)
        vkCmdDrawIndexedIndirect(commands, work_.words->handle(), draw + gpu::kIndexedCommandAt * kWordBytes,
                                 1, 0);
      else
        vkCmdDrawIndirect(commands, work_.words->handle(), draw + gpu::kPatchCommandAt * kWordBytes, 1, 0);
    }
}

}  // namespace carreau::draw
