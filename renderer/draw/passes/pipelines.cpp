#include "renderer/draw/passes/pipelines.hpp"

#include "renderer/draw/passes/graphics_pipeline.hpp"
#include "shaders/finish/layout.h"
#include "shaders/tessellate/layout.h"

#include <bit>

namespace carreau::draw {
namespace {

/// Texel buffers, and then storage buffers. Every device takes four of the latter in a stage.
std::vector<VkDescriptorType> bindingTypes(std::size_t texels, std::size_t storage) {
  std::vector<VkDescriptorType> types(texels, vulkan::kTexels);
  types.resize(texels + storage, vulkan::kStorage);
  return types;
}

/// And then that of shaders/draw/sample_color.glsl, which depends on the device alone.
std::vector<std::uint32_t> wordsOf(const vulkan::Context& context, const Specialisation& constants = {}) {
  const auto words =
      std::bit_cast<std::array<std::uint32_t, sizeof constants / sizeof(std::uint32_t)>>(constants);
  std::vector all(words.begin(), words.end());
  all.push_back(context.convertsSrgbFreely ? 0 : 1);
  return all;
}

CanvasFormat formatOf(const Specialisation& constants) {
  using enum CanvasFormat::Kind;
  if (constants.shade == gpu::kShadeMask) return {Direct, VK_SAMPLE_COUNT_1_BIT};
  // Every device has both counts.
  return {constants.pass == gpu::kPassTranslucentSum ? Sum : Resolved,
          constants.oneSample != 0 ? VK_SAMPLE_COUNT_1_BIT : VK_SAMPLE_COUNT_4_BIT};
}

}  // namespace

CanvasFormat formatFor(const DrawOptions& options) {
  return formatOf(
      {.shade = static_cast<std::uint32_t>(options.shade), .oneSample = options.quality == Quality::Draft});
}

vulkan::Layout makeResolveLayout(const vulkan::Context& context) {
  return {context, VK_SHADER_STAGE_FRAGMENT_BIT, {VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT}, sizeof(gpu::Finish)};
}

vulkan::Layout makeComposeLayout(const vulkan::Context& context) {
  std::vector<VkDescriptorType> types(6, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE);
  types.resize(8, vulkan::kStorage);
  return {context, VK_SHADER_STAGE_FRAGMENT_BIT | VK_SHADER_STAGE_COMPUTE_BIT, std::move(types),
          sizeof(gpu::Finish)};
}

Pipelines::Pipelines(const vulkan::Context& context, std::optional<Probe> probe)
    : context_(context),
      probe_(std::move(probe)),
      selectionLayout_(context, VK_SHADER_STAGE_COMPUTE_BIT, bindingTypes(7, 4), sizeof(gpu::Selection)),
      drawingLayout_(context, VK_SHADER_STAGE_ALL_GRAPHICS | VK_SHADER_STAGE_COMPUTE_BIT,
                     bindingTypes(2, probe_ ? 5 : 4), sizeof(gpu::Frame)),
      resolveLayout_(makeResolveLayout(context)),
      composeLayout_(makeComposeLayout(context)),
      worker_([this](const std::stop_token& stop) { work(stop); }) {}

bool Pipelines::request(const PipelineKey& key) {
  const auto [item, isNew] = entries_.try_emplace(key);
  if (isNew) {
    const std::scoped_lock lock(mutex_);
    queue_.push_back(&*item);
    hasWork_.notify_one();
  }
  return item->second.isDone;
}

VkPipeline Pipelines::get(const PipelineKey& key) {
  Entries::value_type& item = *entries_.try_emplace(key).first;
  buildOnce(item);
  if (item.second.failure) std::rethrow_exception(item.second.failure);
  return item.second.pipeline;
}

void Pipelines::work(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (hasWork_.wait(lock, stop, [&] { return !queue_.empty(); }) && !stop.stop_requested()) {
    // From the back, so that it seldom builds the one that get() is about to need.
    Entries::value_type& item = *queue_.back();
    queue_.pop_back();
    lock.unlock();
    buildOnce(item);
    lock.lock();
  }
}

void Pipelines::buildOnce(Entries::value_type& item) const {
  Entry& entry = item.second;
  std::call_once(entry.once, [&] {
    try {
      entry.pipeline = build(item.first);
    } catch (const std::exception&) {
      entry.failure = std::current_exception();
    }
    entry.isDone = true;
  });
}

Code Pipelines::evaluatingCode(const PipelineKey& key) const {
  constexpr std::uint32_t kCubicPoints = 4;
  const bool unrolled = key.constants.mostPoints <= (context_.unrollsHighDegrees ? kMaxDegree : kCubicPoints);
  if (probe_) return probe_->code(key, unrolled);
  return key.kind == PipelineKey::Kind::ComputeVertices ? computedVertexCode(key.fragments, unrolled)
                                                        : evaluationCode(key.fragments, unrolled);
}

vulkan::Owned<VkPipeline> Pipelines::build(const PipelineKey& key) const {
  switch (key.kind) {
    case PipelineKey::Kind::Selection:
      return vulkan::makeComputePipeline(context_, selectionLayout_,
                                         {context_, VK_SHADER_STAGE_COMPUTE_BIT, codeOf(key.shader)});
    case PipelineKey::Kind::ComputeVertices:
      return vulkan::makeComputePipeline(
          context_, drawingLayout_,
          {context_, VK_SHADER_STAGE_COMPUTE_BIT, evaluatingCode(key), wordsOf(context_, key.constants)});
    case PipelineKey::Kind::Finish:
      return buildFinish(key.shader);
    default:
      return buildDrawing(key);
  }
}

vulkan::Owned<VkPipeline> Pipelines::buildFinish(FixedShader shader) const {
  using enum FixedShader;
  if (shader == Occlusion || shader == Shadow)
    return vulkan::makeComputePipeline(context_, composeLayout_,
                                       {context_, VK_SHADER_STAGE_COMPUTE_BIT, codeOf(shader)});
  const vulkan::Shader vertex(context_, VK_SHADER_STAGE_VERTEX_BIT, codeOf(ResolveVertex));
  const vulkan::Shader fragment(context_, VK_SHADER_STAGE_FRAGMENT_BIT, codeOf(shader), wordsOf(context_));
  const bool resolves = shader == Resolve || shader == ResolveOneSample;
  return buildPipeline(context_, resolves ? resolveLayout_ : composeLayout_,
                       {.stages = {vertex.stage(), fragment.stage()},
                        .format = resolves ? formatOf({.oneSample = shader == ResolveOneSample})
                                           : CanvasFormat{CanvasFormat::Kind::Picture, VK_SAMPLE_COUNT_1_BIT},
                        .resolves = resolves});
}

vulkan::Owned<VkPipeline> Pipelines::buildDrawing(const PipelineKey& key) const {
  if (key.constants.wireframe != 0 && context_.features().fillModeNonSolid == VK_FALSE)
    throw DeviceError(context_.info().name + " cannot draw wireframes");
  const std::vector<std::uint32_t> constants = wordsOf(context_, key.constants);
  const vulkan::Shader fragment(context_, VK_SHADER_STAGE_FRAGMENT_BIT, fragmentCode(key.fragments),
                                constants);
  Recipe recipe{.format = formatOf(key.constants),
                .pass = key.constants.pass,
                .polygonMode = key.constants.wireframe != 0 ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
                .cullMode = key.cullsBackFaces ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_NONE};
  if (key.kind == PipelineKey::Kind::DrawStored) {
    const vulkan::Shader vertex(context_, VK_SHADER_STAGE_VERTEX_BIT, storedVertexCode(key.fragments),
                                constants);
    recipe.stages = {vertex.stage(), fragment.stage()};
    recipe.attributes = {VK_FORMAT_R32G32B32A32_SFLOAT, VK_FORMAT_R32G32B32A32_UINT};
    return buildPipeline(context_, drawingLayout_, recipe);
  }
  const vulkan::Shader vertex(context_, VK_SHADER_STAGE_VERTEX_BIT, codeOf(FixedShader::PieceVertex));
  const vulkan::Shader control(context_, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
                               codeOf(FixedShader::PieceControl), constants);
  const vulkan::Shader evaluation(context_, VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, evaluatingCode(key),
                                  constants);
  recipe.stages = {vertex.stage(), control.stage(), evaluation.stage(), fragment.stage()};
  recipe.topology = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
  return buildPipeline(context_, drawingLayout_, recipe);
}

}  // namespace carreau::draw
