#include "renderer/draw/passes/pipelines.hpp"

#include "renderer/draw/passes/shader_code.hpp"
#include "renderer/draw/passes/target.hpp"

namespace carreau::draw {
namespace {

static_assert(std::array{Shade::Solid, Shade::Normal, Shade::Mask, Shade::Level, Shade::Zebra,
                         Shade::Gaussian, Shade::Mean, Shade::Draft} ==
              std::array{Shade{gpu::kShadeSolid}, Shade{gpu::kShadeNormal}, Shade{gpu::kShadeMask},
                         Shade{gpu::kShadeLevel}, Shade{gpu::kShadeZebra}, Shade{gpu::kShadeGaussian},
                         Shade{gpu::kShadeMean}, Shade{gpu::kShadeDraft}});

constexpr float kCurveWidthInPixels = 2.25F;

}  // namespace

vulkan::Owned<VkPipeline> buildPipeline(const vulkan::Context& context, const vulkan::Layout& layout,
                                        const Recipe& recipe) {
  constexpr std::uint32_t kVectorBytes = 16;
  const auto vectors = static_cast<std::uint32_t>(recipe.attributes.size());
  const std::uint32_t hasVertices = vectors > 0 ? 1 : 0;
  const VkVertexInputBindingDescription binding{0, recipe.vertexBytes, VK_VERTEX_INPUT_RATE_VERTEX};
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
      .frontFace = VK_FRONT_FACE_COUNTER_CLOCKWISE,
      .lineWidth = recipe.lineWidth};
  const VkPipelineMultisampleStateCreateInfo multisample{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
      .rasterizationSamples = recipe.samples};
  const VkPipelineDepthStencilStateCreateInfo depth{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
      .depthTestEnable = hasVertices,
      .depthWriteEnable = hasVertices,
      .depthCompareOp = VK_COMPARE_OP_GREATER_OR_EQUAL};
  const VkPipelineColorBlendAttachmentState opaque{.colorWriteMask =
                                                       VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                                                       VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT};
  const VkPipelineColorBlendStateCreateInfo blend{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
      .attachmentCount = 1,
      .pAttachments = &opaque};
  const std::array states{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
  const VkPipelineDynamicStateCreateInfo dynamic{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
      .dynamicStateCount = states.size(),
      .pDynamicStates = states.data()};
  const auto pass = makeRenderPass(context, recipe.samples);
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
       .renderPass = pass});
}

VkSampleCountFlagBits samplesFor(Shade shade) {
  return shade == Shade::Mask ? VK_SAMPLE_COUNT_1_BIT : VK_SAMPLE_COUNT_4_BIT;  // Every device has both.
}

Pipelines::Pipelines(const vulkan::Context& context, const std::optional<Probe>& probe)
    : context_(context),
      probe_(probe),
      layout_(context,
              VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT |
                  VK_SHADER_STAGE_FRAGMENT_BIT,
              probe ? std::vector{vulkan::kTexels, vulkan::kTexels, vulkan::kStorage}
                    : std::vector{vulkan::kTexels, vulkan::kTexels},
              sizeof(gpu::Frame)) {}

VkPipeline Pipelines::background() {
  if (!background_) {
    const vulkan::Shader vertex(context_, VK_SHADER_STAGE_VERTEX_BIT, backgroundCode().first);
    const vulkan::Shader fragment(context_, VK_SHADER_STAGE_FRAGMENT_BIT, backgroundCode().second);
    background_ =
        buildPipeline(context_, layout_, {{vertex.stage(), fragment.stage()}, samplesFor(Shade::Solid)});
  }
  return background_;
}

VkPipeline Pipelines::patches(const BatchKey& batch, const DrawOptions& options, bool wireframe) {
  const bool isLine =
      wireframe || batch.edgeLines || (batch.kind != PatchKind::Surface && batch.kind != PatchKind::Edge);
  const Shade shade = isLine ? Shade::Solid : options.shade;
  const std::vector<std::uint32_t> constants{
      batch.degree[0],
      batch.degree[1],
      batch.rational,
      static_cast<std::uint32_t>(shade),
      wireframe || batch.edgeLines,
      options.section.has_value(),
      options.knotLines && !isLine && batch.kind == PatchKind::Surface};
  vulkan::Owned<VkPipeline>& pipeline = patches_[{options.pipeline, batch.kind, batch.trimmed, constants}];
  if (pipeline) return pipeline;
  if (wireframe && !context_.features().fillModeNonSolid)
    throw DeviceError(context_.info().name + " cannot draw wireframes");

  ShaderPair code = batchCode(batch, options.pipeline, shade, options.section && !wireframe);
  if (probe_) code.first = batch.kind == PatchKind::Surface ? probe_->surfaceShader : probe_->curveShader;
  const bool byCompute = options.pipeline == Pipeline::Compute;
  const vulkan::Shader vertices(
      context_, byCompute ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
      code.first, constants);
  const vulkan::Shader fragment(context_, VK_SHADER_STAGE_FRAGMENT_BIT, code.second, constants);
  const bool wide = batch.kind == PatchKind::Curve && context_.features().wideLines;
  Recipe recipe{.stages = {vertices.stage(), fragment.stage()},
                .samples = samplesFor(shade),
                .topology = isDrawnAsLines(batch.kind) ? VK_PRIMITIVE_TOPOLOGY_LINE_LIST
                                                       : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
                .attributes = {VK_FORMAT_R32G32B32A32_UINT},
                .polygonMode = wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
                .lineWidth = wide ? kCurveWidthInPixels : 1};
  if (byCompute) {
    if (batch.kind == PatchKind::Surface) recipe.attributes.push_back(VK_FORMAT_R32G32B32A32_SFLOAT);
    recipe.vertexBytes = sizeof(gpu::GridVertex);
    return pipeline = buildPipeline(context_, layout_, recipe);
  }
  const vulkan::Shader vertex(context_, VK_SHADER_STAGE_VERTEX_BIT, pieceCode().first);
  const vulkan::Shader control(context_, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, pieceCode().second);
  recipe.stages.insert(recipe.stages.begin(), {vertex.stage(), control.stage()});
  recipe.topology = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
  recipe.vertexBytes = sizeof(gpu::Piece);
  return pipeline = buildPipeline(context_, layout_, recipe);
}

}  // namespace carreau::draw
