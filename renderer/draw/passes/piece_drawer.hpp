// Records the drawing of the pieces that the device has selected: by its tessellator, or from vertices that a
// compute shader stores first.
#pragma once

#include "renderer/draw/levels/frame_plan.hpp"
#include "renderer/draw/passes/device_group.hpp"
#include "renderer/draw/passes/pipelines.hpp"

namespace carreau::draw {

class PieceDrawer {
public:
  PieceDrawer(Pipelines& pipelines, const WorkBuffers::Buffers& work, const DeviceGroup& group,
              const Pass& pass);

  /// Outside a render pass. It does nothing for the tessellation pipeline.
  void computeVertices(VkCommandBuffer commands, std::size_t round) const;
  /// Within a render pass.
  void draw(VkCommandBuffer commands, std::size_t round) const;

private:
  /// Binds a pipeline with all that it reads, and returns the byte at which the batch's Draw starts.
  VkDeviceSize bind(VkCommandBuffer commands, const PipelineKey& key, std::size_t round,
                    std::size_t batch) const;

  Pipelines& pipelines_;
  const WorkBuffers::Buffers& work_;
  const DeviceGroup& group_;
  gpu::Frame frame_;
  bool storesVertices_;
  std::vector<BatchPipelines> batches_;
};

}  // namespace carreau::draw
