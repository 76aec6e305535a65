// Builds a graphics pipeline for a Canvas, from the few settings in which Carreau's pipelines differ.
#pragma once

#include "renderer/draw/passes/canvas.hpp"

namespace carreau::draw {

struct Recipe {
  std::vector<VkPipelineShaderStageCreateInfo> stages;
  CanvasFormat format;
  /// One of shaders/draw/interface.h, which decides the depth test and the blending.
  std::uint32_t pass = 0;
  VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
  /// The four-vectors of a vertex.
  std::vector<VkFormat> attributes;
  VkPolygonMode polygonMode = VK_POLYGON_MODE_FILL;
  VkCullModeFlags cullMode = VK_CULL_MODE_NONE;
  /// It is for the second subpass, which has one sample and no depth.
  bool resolves = false;
};

vulkan::Owned<VkPipeline> buildPipeline(const vulkan::Context& context, const vulkan::Layout& layout,
                                        const Recipe& recipe);

}  // namespace carreau::draw
