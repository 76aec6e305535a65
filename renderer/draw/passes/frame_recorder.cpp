#include "renderer/draw/passes/frame_recorder.hpp"

#include "geometry/support/processor_time.hpp"
#include "geometry/support/stopwatch.hpp"
#include "renderer/draw/passes/piece_drawer.hpp"
#include "renderer/draw/passes/piece_selector.hpp"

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
  if (!kLineScales.contains(options.lineScale))
    throw InvalidArgument(
        fmt::format("the scale of lines must be from {} to {}", kLineScales.min, kLineScales.max));
  if (options.stripes < 1) throw InvalidArgument("there must be at least one stripe");
  if (options.curvatureRange && !(std::isnormal(*options.curvatureRange) && *options.curvatureRange > 0))
    throw InvalidArgument("the range of curvature must be positive and finite");
  if (!std::isnormal(glm::length(options.pullDirection)) ||
      !(options.draftAngle >= 0 && options.draftAngle < 90))
    throw InvalidArgument(
        "draft needs a direction that is not zero, and an angle from 0 to below 90 degrees");
}

std::vector<PipelineKey> pipelinesFor(std::span<const DrawGroup> groups, const DrawOptions& options,
                                      bool cullsBackFaces) {
  std::vector<PipelineKey> keys;
  keys.reserve(kSelectionShaders.size() + 1 + groups.size());
  for (const FixedShader shader : kSelectionShaders) keys.push_back(PipelineKey::ofSelection(shader));
  if (options.shade != Shade::Mask) keys.push_back({PipelineKey::Kind::Resolve});
  for (const DrawGroup& group : groups)
    for (const BatchKey& batch : group.keys) {
      const BatchPipelines needed(batch, options, cullsBackFaces);
      if (needed.vertices) keys.push_back(*needed.vertices);
      keys.insert(keys.end(), needed.draws.begin(), needed.draws.end());
    }
  return keys;
}

std::span<const gpu::Totals> totalsOf(const FrameData& data) {
  return data.totals.mapped<gpu::Totals>().first(data.room.rounds.size());
}

}  // namespace

std::size_t bufferBytes(const vulkan::Context& context) {
  return std::min<std::size_t>(context.largestBinding(), kPatchBufferBytes);
}

FrameRecorder::FrameRecorder(const vulkan::Context& context, std::optional<Probe> probe)
    : context_(context), pipelines_(context, std::move(probe)), resident_(context), work_(context) {
  for (const FixedShader shader : kSelectionShaders) pipelines_.request(PipelineKey::ofSelection(shader));
}

DrawOptions FrameRecorder::resolved(const DrawOptions& options) const {
  checkOptions(options);
  const bool canTessellate = context_.features().tessellationShader == VK_TRUE;
  if (options.pipeline == Pipeline::Tessellation && !canTessellate)
    throw DeviceError(context_.info().name + " has no tessellation shaders; the compute pipeline needs none");
  DrawOptions result = options;
  if (options.pipeline == Pipeline::Auto)
    result.pipeline = canTessellate && !context_.prefersCompute ? Pipeline::Tessellation : Pipeline::Compute;
  return result;
}

const DrawList& FrameRecorder::listFor(Scene& scene, const DrawOptions& options) {
  std::vector layers{Layer::Shape};
  if (options.controlNet) layers.push_back(Layer::ControlNet);
  if (options.combs) layers.push_back(Layer::Comb);
  if (list_ && revision_ == scene.revision() && layers_ == layers) return *list_;
  if (scene.model().placements().size() * sizeof(gpu::PlacementState) > context_.largestBinding() / 2)
    throw DeviceError(fmt::format("{} cannot draw {} instances at once", context_.info().name,
                                  scene.model().placements().size()));
  tables_.reset();
  states_.reset();
  list_.emplace(scene, layers, context_.largestBinding());
  // An edit changes little of what a frame needs.
  needsMeasuring_ = needsMeasuring_ || layout_ != scene.layout() || layers_ != layers;
  revision_ = scene.revision();
  layout_ = scene.layout();
  layers_ = std::move(layers);
  return *list_;
}

bool FrameRecorder::prepare(Scene& scene, const DrawOptions& options) {
  const DrawOptions chosen = resolved(options);
  const DrawList& list = listFor(scene, chosen);
  bool isReady = true;
  for (const bool culls : {false, mayCullBackFaces(chosen)})
    for (const PipelineKey& key : pipelinesFor(list.groups, chosen, culls))
      isReady = pipelines_.request(key) && isReady;
  return isReady;
}

bool FrameRecorder::sendStates(VkCommandBuffer commands, FrameData& data, const Model& model,
                               const Visibility& visibility, const FramePlan& plan) {
  if (states_ && visibility_ == visibility && byHost_ == plan.byHost) return false;
  const std::vector<glm::uvec4> states = placementStates(model, visibility, plan.byHost);
  states_ = DeviceArrays::send(context_, commands, {std::as_bytes(std::span(states))}, data.inUse);
  visibility_ = visibility;
  byHost_ = plan.byHost;
  return true;
}

std::vector<DeviceGroup> FrameRecorder::bindGroups(FrameData& data, const FramePlan& plan,
                                                   const DeviceArrays& hostArrays, bool storesVertices) {
  std::vector<const DrawGroup*> all;
  for (const std::vector<DrawGroup>* groups : {&std::as_const(list_->groups), &plan.hostGroups})
    for (const DrawGroup& group : *groups) all.push_back(&group);
  data.room = work_.makeRoom(all, storesVertices);
  if (data.totals.size() < all.size() * sizeof(gpu::Totals))
    data.totals = vulkan::Buffer(context_, all.size() * sizeof(gpu::Totals), vulkan::Memory::Download);
  const auto& [poses, slots, words, pieces, vertices, indices] = work_.buffers();
  data.inUse.insert(data.inUse.end(), {poses, slots, words, pieces, vertices, indices, tables_->buffer,
                                       states_->buffer, hostArrays.buffer});

  std::vector<DeviceGroup> groups;
  for (std::size_t used = 0; const DrawGroup* group : all) {
    const bool isHosts = groups.size() >= list_->groups.size();
    const VkDescriptorBufferInfo* tables =
        isHosts ? &hostArrays.places[kTablesPerGroup * (groups.size() - list_->groups.size())]
                : &tables_->places[kTablesPerGroup * groups.size()];
    DeviceGroup& bound =
        groups.emplace_back(DeviceGroup{group, {}, isHosts, data.room.rounds[groups.size()]});
    for (const BatchKey& key : group->keys) {
      if (bound.bindings.contains(key.buffer)) continue;
      if (used == data.bindings.size())
        data.bindings.push_back(
            {{context_, pipelines_.selectionLayout()}, {context_, pipelines_.drawingLayout()}});
      BufferBindings& bindings = data.bindings[used++];
      const VkDescriptorBufferInfo patches =
          isHosts ? hostArrays.places[kTablesPerGroup * plan.hostGroups.size() + key.buffer]
                  : resident_.binding(key.buffer);
      bindings.selection.set({poses->whole(), patches, tables[0], states_->places[0], tables[1], tables[2],
                              tables[3], poses->whole(), slots->whole(), words->whole(), pieces->whole()});
      std::vector drawing{poses->whole(), patches,           pieces->whole(),
                          words->whole(), vertices->whole(), indices->whole()};
      if (pipelines_.probe()) drawing.push_back(pipelines_.probe()->buffer);
      bindings.drawing.set(drawing);
      bound.bindings[key.buffer] = &bindings;
    }
  }
  return groups;
}

void FrameRecorder::copyTotals(VkCommandBuffer commands, const FrameData& data, std::size_t group) const {
  const VkBufferCopy region{0, group * sizeof(gpu::Totals), sizeof(gpu::Totals)};
  vkCmdCopyBuffer(commands, work_.buffers().words->handle(), data.totals.handle(), 1, &region);
  vulkan::barrier(commands, vulkan::kTransferWrite, vulkan::kHostRead);
}

void FrameRecorder::measure(vulkan::Commands& commands, FrameData& data, const FramePlan& plan,
                            const DeviceArrays& hostArrays) {
  const std::vector<DeviceGroup> groups = bindGroups(data, plan, hostArrays, false);
  const PieceSelector selector(context_, pipelines_, work_.buffers(), plan.selection, data.room);
  for (std::size_t i = 0; i < groups.size(); ++i) {
    selector.record(i > 0 ? commands.flush() : commands.current(), groups[i]);
    copyTotals(commands.current(), data, i);
  }
  commands.submit();
  commands.begin();
  needsMeasuring_ = false;
  work_.forget();
  work_.learn(totalsOf(data));
}

void FrameRecorder::recordGroups(vulkan::Commands& commands, const FrameData& data, const Target& target,
                                 const FramePlan& plan, const DrawOptions& options,
                                 std::span<const DeviceGroup> groups) {
  VkPipeline resolve =
      options.shade == Shade::Mask ? VK_NULL_HANDLE : pipelines_.get({PipelineKey::Kind::Resolve});
  if (groups.empty()) {
    target.begin(commands.current());
    target.end(commands.current(), resolve);
  }
  const PieceSelector selector(context_, pipelines_, work_.buffers(), plan.selection, data.room);
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (!data.statistics.reused) selector.record(commands.current(), groups[i]);
    copyTotals(commands.current(), data, i);
    const PieceDrawer drawer(pipelines_, work_.buffers(), groups[i], plan.frame, options,
                             plan.cullsBackFaces);
    for (std::size_t round = 0; round < groups[i].rounds; ++round) {
      const bool isLast = i + 1 == groups.size() && round + 1 == groups[i].rounds;
      if (!data.statistics.reused) drawer.computeVertices(commands.current(), round);
      target.begin(commands.current(), i == 0 && round == 0, isLast);
      drawer.draw(commands.current(), round);
      target.end(commands.current(), isLast ? resolve : VK_NULL_HANDLE);
      if (!isLast) commands.flush();
    }
  }
}

void FrameRecorder::record(vulkan::Commands& commands, FrameData& data, const Target& target, Scene& scene,
                           const Camera& camera, const DrawOptions& options,
                           const Visibility& visibility) try {
  const Stopwatch elapsed;
  const ThreadStopwatch spent;
  const Request request{camera, resolved(options), target.size(), scene.revision()};
  const bool storesVertices = request.options.pipeline == Pipeline::Compute;
  const ViewFrustum frustum(camera, target.size(), options.lineScale);
  FramePlan plan(scene, listFor(scene, options), frustum, options, visibility, bufferBytes(context_));
  plan.frame.subpixel = std::exp2(-static_cast<float>(context_.limits().subPixelPrecisionBits));

  std::vector<PipelineKey> needed = pipelinesFor(list_->groups, request.options, plan.cullsBackFaces);
  std::ranges::copy(pipelinesFor(plan.hostGroups, request.options, plan.cullsBackFaces),
                    std::back_inserter(needed));
  std::erase_if(needed, [&](const PipelineKey& key) { return pipelines_.request(key); });
  const Vec2 beforeBuilding(elapsed.seconds(), spent.seconds());
  for (const PipelineKey& key : needed) pipelines_.get(key);
  const Vec2 building = Vec2(elapsed.seconds(), spent.seconds()) - beforeBuilding;

  data.inUse.clear();
  resident_.update(commands.current(), scene, data.editStaging);
  if (!tables_)
    tables_ = DeviceArrays::send(context_, commands.current(), tablesOf(list_->groups), data.inUse);
  const bool statesChange = sendStates(commands.current(), data, scene.model(), visibility, plan);
  std::vector<std::span<const std::byte>> hostBytes = tablesOf(plan.hostGroups);
  for (const Texels& buffer : plan.hostPieces.buffers.contents())
    hostBytes.push_back(std::as_bytes(std::span(buffer)));
  const DeviceArrays hostArrays =
      DeviceArrays::send(context_, commands.current(), std::move(hostBytes), data.inUse);
  if (needsMeasuring_) measure(commands, data, plan, hostArrays);

  const std::vector<DeviceGroup> groups = bindGroups(data, plan, hostArrays, storesVertices);
  const bool staysStored = storesVertices && plan.byHost.empty() && data.room.rounds == std::vector{1U};
  const auto last =
      std::exchange(stored_, staysStored ? std::optional(Stored{request, work_.buffers()}) : std::nullopt);
  data.statistics = {.keptPixelError = plan.hostPieces.keptPixelError,
                     .curvatureRange = plan.curvatureRange,
                     .pipeline = request.options.pipeline,
                     .reused = staysStored && !statesChange && last == stored_};
  recordGroups(commands, data, target, plan, request.options, groups);
  data.statistics.seconds = elapsed.seconds() - building.x;
  data.statistics.hostSeconds = spent.seconds() - building.y;
} catch (const std::exception&) {
  // The commands that would have filled these may never be submitted.
  tables_.reset();
  states_.reset();
  stored_.reset();
  throw;
}

std::optional<FrameStatistics> FrameRecorder::finish(const FrameData& data) {
  work_.learn(totalsOf(data));
  if (!data.room.holds(totalsOf(data))) return std::nullopt;
  FrameStatistics statistics = data.statistics;
  for (const gpu::Totals& totals : totalsOf(data)) {
    statistics.triangles += totals.triangles;
    statistics.patches += totals.spans;
  }
  return statistics;
}

}  // namespace carreau::draw
