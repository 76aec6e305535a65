#pragma once

#include "renderer/draw/levels/frame_plan.hpp"
#include "renderer/vulkan/pipeline.hpp"

namespace carreau::draw {

/// For tests: evaluation or vertex shaders built with CAPTURE, and the buffer that they fill.
struct Probe {
  std::span<const std::uint32_t> surfaceShader;
  std::span<const std::uint32_t> curveShader;
  VkDescriptorBufferInfo buffer{};
};

VkSampleCountFlagBits samplesFor(Shade shade);

/// What differs between the pipelines.
struct Recipe {
  std::vector<VkPipelineShaderStageCreateInfo> stages;
  VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
  VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
  /// The four-vectors of a vertex. With none, there is no depth test either.
  std::vector<VkFormat> attributes;
  std::uint32_t vertexBytes = 0;
  VkPolygonMode polygonMode = VK_POLYGON_MODE_FILL;
  float lineWidth = 1;
};

vulkan::Owned<VkPipeline> buildPipeline(const vulkan::Context& context, const vulkan::Layout& layout,
                                        const Recipe& recipe);

/// Builds each graphics pipeline when it is first asked for.
class Pipelines {
public:
  Pipelines(const vulkan::Context& context, const std::optional<Probe>& probe);

  /// Binding 0 holds the poses, 1 a page, and 2 a probe's buffer.
  const vulkan::Layout& layout() const { return layout_; }
  VkPipeline background();
  /// With `wireframe`, it draws the edges of a surface's triangles.
  VkPipeline patches(const BatchKey& batch, const DrawOptions& options, bool wireframe);

private:
  const vulkan::Context& context_;
  std::optional<Probe> probe_;
  vulkan::Layout layout_;
  vulkan::Owned<VkPipeline> background_;
  /// By pipeline, kind, trimming and specialisation constants.
  std::map<std::tuple<Pipeline, PatchKind, bool, std::vector<std::uint32_t>>, vulkan::Owned<VkPipeline>>
      patches_;
};

}  // namespace carreau::draw
