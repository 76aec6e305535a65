#include "renderer/draw/passes/graphics_pipeline.hpp"

#include "shaders/draw/interface.h"

namespace carreau::draw {
namespace {

bool blends(std::uint32_t pass) {
  return pass == gpu::kPassBehind || pass == gpu::kPassTranslucentSum;
}

VkPipelineDepthStencilStateCreateInfo depthStateOf(std::uint32_t pass) {
  return {.sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
          .depthTestEnable = VK_TRUE,
          .depthWriteEnable = blends(pass) ? VK_FALSE : VK_TRUE,
          .depthCompareOp = pass == gpu::kPassCaps     ? VK_COMPARE_OP_ALWAYS
                            : pass == gpu::kPassBehind ? VK_COMPARE_OP_LESS
                                                       : VK_COMPARE_OP_GREATER_OR_EQUAL};
}

VkPipelineColorBlendAttachmentState blendStateOf(std::uint32_t pass) {
  const VkBlendFactor kept =
      pass == gpu::kPassBehind ? VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA : VK_BLEND_FACTOR_ONE;
  return {.blendEnable = blends(pass) ? VK_TRUE : VK_FALSE,
          .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
          .dstColorBlendFactor = kept,
          .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
          .dstAlphaBlendFactor = kept,
          .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT |
                            VK_COLOR_COMPONENT_A_BIT};
}

}  // namespace

vulkan::Owned<VkPipeline> buildPipeline(const vulkan::Context& context, const vulkan::Layout& layout,
                                        const Recipe& recipe) {
  constexpr std::uint32_t kVectorBytes = 16;
  const auto vectors = static_cast<std::uint32_t>(recipe.attributes.size());
  const std::uint32_t hasVertices = vectors > 0 ? 1 : 0;
  const VkVertexInputBindingDescription binding{0, vectors * kVectorBytes, VK_VERTEX_INPUT_RATE_VERTEX};
  std::vector<VkVertexInputAttributeDescription> attributes(vectors);
  for (std::uint32_t i = 0; i < vectors; ++i) attributes[i] = {i, 0, recipe.attributes[i], i * kVectorBytes};
  const VkPipelineVertexInputStateCreateInfo input{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
      .vertexBindingDescriptionCount = hasVertices,
      .pVertexBindingDescriptions = &binding,
      .vertexAttributeDescriptionCount = vectors,
      .pVertexAttributeDescriptions = attributes.data()};
  const VkPipelineInputAssemblyStateCreateInfo assembly{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, .topology = recipe.topology};
  const VkPipelineTessellationStateCreateInfo tessellation{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO, .patchControlPoints = 1};
  const VkPipelineViewportStateCreateInfo viewport{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
  const VkPipelineRasterizationStateCreateInfo rasterization{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
      .polygonMode = recipe.polygonMode,
      .cullMode = recipe.cullMode,
      .frontFace = VK_FRONT_FACE_COUNTER_CLOCKWISE,
      .lineWidth = 1};
  const VkPipelineMultisampleStateCreateInfo multisample{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
      .rasterizationSamples = recipe.resolves ? VK_SAMPLE_COUNT_1_BIT : recipe.format.samples};
  const VkPipelineDepthStencilStateCreateInfo depth = depthStateOf(recipe.pass);
  const VkPipelineColorBlendAttachmentState attachment = blendStateOf(recipe.pass);
  const VkPipelineColorBlendStateCreateInfo blend{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
      .attachmentCount = 1,
      .pAttachments = &attachment};
  const std::array states{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
  const VkPipelineDynamicStateCreateInfo dynamic{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
      .dynamicStateCount = states.size(),
      .pDynamicStates = states.data()};
  const auto pass = makeRenderPass(context, recipe.format);
  return vulkan::makeGraphicsPipeline(
      context,
      {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
       .stageCount = static_cast<std::uint32_t>(recipe.stages.size()),
       .pStages = recipe.stages.data(),
       .pVertexInputState = &input,
       .pInputAssemblyState = &assembly,
       .pTessellationState = recipe.topology == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST ? &tessellation : nullptr,
       .pViewportState = &viewport,
       .pRasterizationState = &rasterization,
       .pMultisampleState = &multisample,
       .pDepthStencilState = &depth,
       .pColorBlendState = &blend,
       .pDynamicState = &dynamic,
       .layout = layout.handle(),
       .renderPass = pass,
       .subpass = recipe.resolves ? 1U : 0U});
}

}  // namespace carreau::draw
