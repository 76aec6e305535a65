#include "renderer/draw/pipelines.hpp"

#include "renderer/draw/target.hpp"

namespace carreau::draw {
namespace {

using Code = std::initializer_list<std::uint32_t>;
const Code kBackgroundVertex =
#include "spirv/background_vert.inc"
    ;
const Code kBackgroundFragment =
#include "spirv/background_frag.inc"
    ;
const Code kPieceVertex =
#include "spirv/piece_vert.inc"
    ;
const Code kPieceControl =
#include "spirv/piece_tesc.inc"
    ;
const Code kSurfaceEvaluation =
#include "spirv/surface_tese.inc"
    ;
const Code kMaskEvaluation =
#include "spirv/mask_tese.inc"
    ;
const Code kCurveEvaluation =
#include "spirv/curve_tese.inc"
    ;
const Code kDotEvaluation =
#include "spirv/dot_tese.inc"
    ;
const Code kSurfaceFragment =
#include "spirv/surface_frag.inc"
    ;
const Code kMaskFragment =
#include "spirv/mask_frag.inc"
    ;
const Code kTrimmedEvaluation =
#include "spirv/trimmed_tese.inc"
    ;
const Code kTrimmedFragment =
#include "spirv/trimmed_frag.inc"
    ;
const Code kCutFragment =
#include "spirv/cut_frag.inc"
    ;
const Code kTrimmedMaskEvaluation =
#include "spirv/trimmed_mask_tese.inc"
    ;
const Code kTrimmedMaskFragment =
#include "spirv/trimmed_mask_frag.inc"
    ;
const Code kSeamEvaluation =
#include "spirv/seam_tese.inc"
    ;
const Code kSeamFragment =
#include "spirv/seam_frag.inc"
    ;
const Code kLineFragment =
#include "spirv/line_frag.inc"
    ;

static_assert(std::array{Shade::Solid, Shade::Normal, Shade::Mask, Shade::Level, Shade::Zebra,
                         Shade::Gaussian, Shade::Mean, Shade::Draft} ==
              std::array{Shade{gpu::kShadeSolid}, Shade{gpu::kShadeNormal}, Shade{gpu::kShadeMask},
                         Shade{gpu::kShadeLevel}, Shade{gpu::kShadeZebra}, Shade{gpu::kShadeGaussian},
                         Shade{gpu::kShadeMean}, Shade{gpu::kShadeDraft}});

constexpr float kCurveWidthInPixels = 2.25F;

/// What differs between the pipelines.
struct Recipe {
  std::vector<VkPipelineShaderStageCreateInfo> stages;
  VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
  /// Otherwise it draws plain triangles, with no vertex data and no depth.
  bool drawsPatches = false;
  VkPolygonMode polygonMode = VK_POLYGON_MODE_FILL;
  float lineWidth = 1;
};

vulkan::Owned<VkPipeline> build(const vulkan::Context& context, const vulkan::Layout& layout,
                                const Recipe& recipe) {
  const std::uint32_t patches = recipe.drawsPatches ? 1 : 0;
  const VkVertexInputBindingDescription binding{0, sizeof(gpu::Piece), VK_VERTEX_INPUT_RATE_VERTEX};
  const VkVertexInputAttributeDescription attribute{0, 0, VK_FORMAT_R32G32B32A32_UINT, 0};
  const VkPipelineVertexInputStateCreateInfo input{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
      .vertexBindingDescriptionCount = patches,
      .pVertexBindingDescriptions = &binding,
      .vertexAttributeDescriptionCount = patches,
      .pVertexAttributeDescriptions = &attribute};
  const VkPipelineInputAssemblyStateCreateInfo assembly{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
      .topology = patches ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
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
      .depthTestEnable = patches,
      .depthWriteEnable = patches,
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
  return vulkan::makeGraphicsPipeline(context,
                                      {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                       .stageCount = static_cast<std::uint32_t>(recipe.stages.size()),
                                       .pStages = recipe.stages.data(),
                                       .pVertexInputState = &input,
                                       .pInputAssemblyState = &assembly,
                                       .pTessellationState = patches ? &tessellation : nullptr,
                                       .pViewportState = &viewport,
                                       .pRasterizationState = &rasterization,
                                       .pMultisampleState = &multisample,
                                       .pDepthStencilState = &depth,
                                       .pColorBlendState = &blend,
                                       .pDynamicState = &dynamic,
                                       .layout = layout.handle(),
                                       .renderPass = pass});
}

struct StageCode {
  std::span<const std::uint32_t> evaluation;
  std::span<const std::uint32_t> fragment;
};

StageCode codeFor(const BatchKey& batch, Shade shade, bool cut, const std::optional<Probe>& probe) {
  if (batch.kind == PatchKind::Seam) return {kSeamEvaluation, kSeamFragment};
  if (batch.kind == PatchKind::NetDot) return {kDotEvaluation, kLineFragment};
  if (batch.kind != PatchKind::Surface) return {probe ? probe->curveShader : kCurveEvaluation, kLineFragment};
  if (shade == Shade::Mask)
    return batch.trimmed ? StageCode{kTrimmedMaskEvaluation, kTrimmedMaskFragment}
                         : StageCode{kMaskEvaluation, kMaskFragment};
  if (batch.trimmed) return {kTrimmedEvaluation, cut ? kCutFragment : kTrimmedFragment};
  return {probe ? probe->surfaceShader : kSurfaceEvaluation, kSurfaceFragment};
}

}  // namespace

VkSampleCountFlagBits samplesFor(Shade shade) {
  return shade == Shade::Mask ? VK_SAMPLE_COUNT_1_BIT : VK_SAMPLE_COUNT_4_BIT;  // Every device has both.
}

Pipelines::Pipelines(const vulkan::Context& context, const std::optional<Probe>& probe)
    : context_(context),
      probe_(probe),
      layout_(context,
              VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT |
                  VK_SHADER_STAGE_FRAGMENT_BIT,
              probe ? 3 : 2, sizeof(gpu::Frame)) {}

VkPipeline Pipelines::background() {
  if (!background_) {
    const vulkan::Shader vertex(context_, VK_SHADER_STAGE_VERTEX_BIT, kBackgroundVertex);
    const vulkan::Shader fragment(context_, VK_SHADER_STAGE_FRAGMENT_BIT, kBackgroundFragment);
    background_ = build(context_, layout_, {{vertex.stage(), fragment.stage()}, samplesFor(Shade::Solid)});
  }
  return background_;
}

VkPipeline Pipelines::patches(const BatchKey& batch, const DrawOptions& options, bool wireframe) {
  const bool isLine =
      wireframe || batch.edgeLines || (batch.kind != PatchKind::Surface && batch.kind != PatchKind::Seam);
  const Shade shade = isLine ? Shade::Solid : options.shade;
  const std::vector<std::uint32_t> constants{
      batch.degree[0],
      batch.degree[1],
      batch.rational,
      static_cast<std::uint32_t>(shade),
      wireframe || batch.edgeLines,
      options.section.has_value(),
      options.knotLines && !isLine && batch.kind == PatchKind::Surface};
  vulkan::Owned<VkPipeline>& pipeline = patches_[{batch.kind, batch.trimmed, constants}];
  if (pipeline) return pipeline;
  if (wireframe && !context_.features().fillModeNonSolid)
    throw DeviceError(context_.info().name + " cannot draw wireframes");

  const vulkan::Shader vertex(context_, VK_SHADER_STAGE_VERTEX_BIT, kPieceVertex);
  const vulkan::Shader control(context_, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, kPieceControl);
  const StageCode code = codeFor(batch, shade, options.section && !wireframe, probe_);
  const vulkan::Shader evaluation(context_, VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, code.evaluation,
                                  constants);
  const vulkan::Shader fragment(context_, VK_SHADER_STAGE_FRAGMENT_BIT, code.fragment, constants);
  const bool wide = batch.kind == PatchKind::Curve && context_.features().wideLines;
  pipeline = build(context_, layout_,
                   {.stages = {vertex.stage(), control.stage(), evaluation.stage(), fragment.stage()},
                    .samples = samplesFor(shade),
                    .drawsPatches = true,
                    .polygonMode = wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
                    .lineWidth = wide ? kCurveWidthInPixels : 1});
  return pipeline;
}

}  // namespace carreau::draw
