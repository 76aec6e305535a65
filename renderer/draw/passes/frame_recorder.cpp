#include "renderer/draw/passes/frame_recorder.hpp"

#include "geometry/support/stopwatch.hpp"
#include "renderer/vulkan/packing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

void checkOptions(const DrawOptions& options) {
  if (!(options.pixelError >= kMinPixelError && std::isfinite(options.pixelError)))
    throw InvalidArgument(fmt::format("the pixel error must be finite and at least {}, not {}",
                                      kMinPixelError, options.pixelError));
  if (options.section && !(std::isnormal(glm::length(options.section->normal)) &&
                           std::isfinite(glm::length(options.section->point))))
    throw InvalidArgument("a section needs a finite point, and a normal that is not zero");
  if (options.stripes < 1) throw InvalidArgument("there must be at least one stripe");
  if (options.curvatureRange && !(std::isnormal(*options.curvatureRange) && *options.curvatureRange > 0))
    throw InvalidArgument("the range of curvature must be positive and finite");
  if (!std::isnormal(glm::length(options.pullDirection)) ||
      !(options.draftAngle >= 0 && options.draftAngle < 90))
    throw InvalidArgument(
        "draft needs a direction that is not zero, and an angle from 0 to below 90 degrees");
}

void send(const vulkan::Context& context, VkCommandBuffer commands, const vulkan::Packing& packing,
          FrameData& data) {
  const VkDeviceSize size = packing.size();
  if (size == 0) return;
  if (data.buffer.size() < size) {
    data.staging = vulkan::Buffer(context, size + size / 2, vulkan::Memory::Upload);
    data.buffer =
        vulkan::Buffer(context, size + size / 2, vulkan::Memory::Device, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
  }
  packing.writeTo(data.staging);
  vulkan::copy(commands, data.staging, data.buffer, size);
  vulkan::barrier(
      commands, vulkan::kTransferWrite,
      {VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT, VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_SHADER_READ_BIT});
}

}  // namespace

std::size_t bufferBytes(const vulkan::Context& context) {
  return std::min<std::size_t>(context.largestBinding(), kPatchBufferBytes);
}

Pipeline choosePipeline(const vulkan::Context& context, const Scene& scene) {
  // Compute keeps vertices for every instance, and the tessellator none.
  constexpr std::size_t kMostRepeatedPatches = 200'000;
  if (context.features().tessellationShader == VK_FALSE) return Pipeline::Compute;
  std::size_t placed = 0;
  std::size_t stored = 0;
  for (const Placement& placement : scene.model().placements())
    placed += scene.shape(placement.part).set.patches.size();
  for (std::size_t part = 0; part < scene.model().parts().size(); ++part)
    stored += scene.shape(part).set.patches.size();
  const bool fits =
      placed <= stored + kMostRepeatedPatches && 4 * sizeof(gpu::Piece) * placed <= context.largestBinding();
  return context.prefersCompute && fits ? Pipeline::Compute : Pipeline::Tessellation;
}

FrameRecorder::FrameRecorder(const vulkan::Context& context, const std::optional<Probe>& probe)
    : context_(context), probe_(probe), pipelines_(context, probe), resident_(context) {}

FramePlan FrameRecorder::makePlan(Scene& scene, const ViewFrustum& lens, const Request& request,
                                  const Ratings* ratings) const {
  const std::uint32_t tessellatorLevel = context_.limits().maxTessellationGenerationLevel;
  const std::uint32_t maxLevel =
      ratings == nullptr
          ? tessellatorLevel
          : std::min(tessellatorLevel > 0 ? tessellatorLevel : gpu::kMostLevel, gpu::kMostLevel);
  FramePlan plan{lens, request.options, maxLevel, PatchBuffers(bufferBytes(context_))};
  // Mesa 25's lavapipe sends the end of a tessellated line to a corner, if it lies beyond twice the viewport.
  plan.deviceClipsLines = ratings != nullptr || context_.info().kind != DeviceKind::Software;
  plan.addAll(scene, request.visibility, ratings);
  if (plan.poses.size() * sizeof(gpu::Pose) > context_.largestBinding())
    throw DeviceError(
        fmt::format("{} cannot draw {} instances at once", context_.info().name, plan.poses.size()));
  return plan;
}

FramePlan FrameRecorder::planForCompute(Scene& scene, const ViewFrustum& lens, const Request& request) {
  constexpr double kCoarsestInPixels = 4096;
  for (Request coarser = request;
       coarser.options.pixelError <= std::max(kCoarsestInPixels, request.options.pixelError);
       coarser.options.pixelError *= 2) {
    FramePlan plan = makePlan(scene, lens, coarser, &tessellator_->ratingsOf(scene));
    if (!tessellator_->count(plan)) continue;
    plan.statistics.keptPixelError = plan.statistics.keptPixelError && coarser == request;
    return plan;
  }
  throw DeviceError(context_.info().name +
                    " has too little memory for even the coarsest triangles of this model");
}

bool FrameRecorder::canReuse(const Scene& scene, const Camera& camera, const Request& request) const {
  if (!kept_ || kept_->request != request) return false;
  return kept_->camera == camera ||
         (kept_->plan.isAllResident() &&
          kept_->plan.lens.serves(ViewFrustum(camera, request.size), scene.bounds()));
}

FrameStatistics FrameRecorder::record(VkCommandBuffer commands, FrameData& data, const Target& target,
                                      Scene& scene, const Camera& camera, const DrawOptions& options,
                                      const Visibility& visibility) {
  checkOptions(options);
  Request request{options, visibility, target.size(), scene.revision()};
  if (options.pipeline == Pipeline::Auto) request.options.pipeline = choosePipeline(context_, scene);
  const bool byCompute = request.options.pipeline == Pipeline::Compute;
  if (!byCompute && context_.features().tessellationShader == VK_FALSE)
    throw DeviceError(context_.info().name + " has no tessellation shaders; the compute pipeline needs none");
  if (byCompute && !tessellator_) tessellator_.emplace(context_);
  const ViewFrustum lens(camera, target.size());
  const Stopwatch stopwatch;
  const auto finish = [&](const FramePlan& plan, bool isNew) {
    recordPlan(commands, data, target, scene, plan, lens, request.options, isNew);
    FrameStatistics statistics = plan.statistics;
    statistics.pipeline = request.options.pipeline;
    statistics.reused = !isNew;
    if (!isNew) statistics.deviceSeconds = 0;
    statistics.seconds = stopwatch.seconds() - buildSeconds_;
    return statistics;
  };
  if (!byCompute) return finish(makePlan(scene, lens, request, nullptr), true);
  if (canReuse(scene, camera, request)) return finish(kept_->plan, false);

  // Only a camera that is on the move is worth the extra triangles that let it move further.
  const bool isMoving = kept_ && kept_->request == request && kept_->plan.isAllResident();
  kept_.reset();
  FramePlan plan = planForCompute(scene, isMoving ? lens.withSlack(scene.bounds()) : lens, request);
  const FrameStatistics statistics = finish(plan, true);
  kept_.emplace(Kept{request, camera, std::move(plan)});
  return statistics;
}

void FrameRecorder::recordPlan(VkCommandBuffer commands, FrameData& data, const Target& target, Scene& scene,
                               const FramePlan& plan, const ViewFrustum& lens, const DrawOptions& options,
                               bool isNew) {
  const bool byCompute = options.pipeline == Pipeline::Compute;
  const bool decorated = options.shade != Shade::Mask;
  const Stopwatch building;
  VkPipeline background = decorated ? pipelines_.background() : VK_NULL_HANDLE;
  std::vector<std::array<VkPipeline, 2>> passes;
  for (const auto& [key, batch] : plan.batches) {
    const bool hasWireframe = decorated && options.wireframe && key.kind == PatchKind::Surface;
    passes.push_back({pipelines_.patches(key, options, false),
                      hasWireframe ? pipelines_.patches(key, options, true) : VK_NULL_HANDLE});
  }
  buildSeconds_ = building.seconds();

  resident_.update(commands, scene, data.editStaging);
  const std::vector<gpu::Pose> poses = plan.posesFor(lens);
  std::vector<std::span<const std::byte>> blocks{std::as_bytes(std::span(poses))};
  for (const auto& page : plan.pages.contents()) blocks.push_back(std::as_bytes(std::span(page)));
  const std::size_t firstPieces = blocks.size();
  for (const auto& [key, batch] : plan.batches)
    if (!byCompute) blocks.push_back(std::as_bytes(std::span(batch.pieces)));
  const vulkan::Packing packing(std::move(blocks));
  send(context_, commands, packing, data);

  const auto pageNumber = [&](const BatchKey& key) {
    return key.page + (key.resident ? 0 : resident_.count());
  };
  const auto pageAt = [&](std::size_t i) {
    return i < resident_.count() ? resident_.binding(i) : packing.in(data.buffer, 1 + i - resident_.count());
  };
  for (std::size_t i = 0; !plan.batches.empty() && i < resident_.count() + plan.pages.contents().size();
       ++i) {
    if (i == data.bindings.size()) data.bindings.emplace_back(context_, pipelines_.layout());
    if (probe_)
      data.bindings[i].set({packing.in(data.buffer, 0), pageAt(i), probe_->buffer});
    else
      data.bindings[i].set({packing.in(data.buffer, 0), pageAt(i)});
  }
  if (byCompute && isNew)
    tessellator_->write(commands, plan, packing.in(data.buffer, 0),
                        [&](const BatchKey& key) { return pageAt(pageNumber(key)); });

  target.begin(commands);
  gpu::Frame frame = plan.frameFor(lens);
  frame.subpixel = std::exp2(-static_cast<float>(context_.limits().subPixelPrecisionBits));
  if (background) {
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, background);
    vkCmdDraw(commands, 3, 1, 0, 0);
  }
  for (std::size_t number = 0; const auto& [key, batch] : plan.batches) {
    for (VkPipeline pipeline : passes[number]) {
      if (!pipeline) continue;
      vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
      // For each pipeline, since Mesa 25's lavapipe loses the constants of a stage that the last draw lacked.
      pipelines_.layout().push(commands, frame);
      data.bindings[pageNumber(key)].bind(commands, VK_PIPELINE_BIND_POINT_GRAPHICS);
      byCompute ? tessellator_->draw(commands, number)
                : drawPieces(commands, batch.pieces, packing.in(data.buffer, firstPieces + number));
    }
    ++number;
  }
  vkCmdEndRenderPass(commands);
}

void FrameRecorder::drawPieces(VkCommandBuffer commands, std::span<const gpu::Piece> pieces,
                               const VkDescriptorBufferInfo& place) const {
  // Mesa's software tessellator takes more than linear time in the size of a draw.
  const bool software = context_.info().kind == DeviceKind::Software;
  const std::size_t mostTriangles = software ? 1 << 12 : 1 << 24;
  vkCmdBindVertexBuffers(commands, 0, 1, &place.buffer, &place.offset);
  for (std::uint32_t start = 0, end = 0; start < pieces.size(); start = end) {
    for (std::size_t triangles = 0; end < pieces.size() && triangles < mostTriangles; ++end)
      triangles += triangleCount(pieces[end]);
    vkCmdDraw(commands, end - start, 1, start, 0);
  }
}

}  // namespace carreau::draw
