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
  if (!std::isnormal(glm::length(options.up)))
    throw InvalidArgument("the up direction must be finite and not zero");
  const auto [red, green, blue, alpha] = options.background.value_or(Color());
  if (!std::ranges::all_of(std::array{red, green, blue, alpha},
                           [](float value) { return Interval().contains(value); }))
    throw InvalidArgument("the background's components must be from 0 to 1");
}

void addPipelines(std::span<const DrawGroup> groups, const Pass& pass, std::vector<PipelineKey>& keys) {
  for (const DrawGroup& group : groups)
    for (const BatchKey& batch : group.keys) {
      const BatchPipelines needed(batch, pass.options, pass.cullsBackFaces, pass.kind);
      if (needed.vertices) keys.push_back(*needed.vertices);
      keys.insert(keys.end(), needed.draws.begin(), needed.draws.end());
    }
}

std::vector<PipelineKey> fixedPipelines(const TargetKind& kind) {
  std::vector<PipelineKey> keys;
  std::ranges::transform(kSelectionShaders, std::back_inserter(keys), PipelineKey::ofSelection);
  std::ranges::copy(kind.pipelines(), std::back_inserter(keys));
  return keys;
}

/// The tables of a view's host groups, and then their patch buffers.
std::vector<std::span<const std::byte>> hostBytesOf(const ViewPlan& view) {
  std::vector<std::span<const std::byte>> bytes = tablesOf(view.hostGroups);
  for (const Texels& buffer : view.hostPieces.buffers.contents())
    bytes.push_back(std::as_bytes(std::span(buffer)));
  return bytes;
}

std::span<const gpu::Totals> totalsOf(const FrameData& data) {
  return data.totals.mapped<gpu::Totals>().first(data.room.rounds.size());
}

}  // namespace

std::size_t bufferBytes(const vulkan::Context& context) {
  return std::min<std::size_t>(context.largestBinding(), kPatchBufferBytes);
}

FrameRecorder::FrameRecorder(const vulkan::Context& context, std::optional<Probe> probe)
    : context_(context),
      pipelines_(context, std::move(probe)),
      model_(context),
      caps_(context),
      work_(context) {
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

std::array<ShownScene, 2> FrameRecorder::show(Scene& scene, const DrawOptions& options,
                                              const Visibility& visibility) {
  std::vector layers{Layer::Shape};
  if (options.controlNet) layers.push_back(Layer::ControlNet);
  if (options.combs) layers.push_back(Layer::Comb);
  std::array<ShownScene, 2> shown{{{&scene, &model_.listFor(scene, std::move(layers)), visibility}}};
  needsMeasuring_ = model_.takeIsNew() || needsMeasuring_;
  if (!options.section || options.shade == Shade::Mask) return shown;
  const Section& section = scene.section(*options.section);
  shown[1] = {section.caps.get(), &caps_.listFor(*section.caps, {Layer::Shape}),
              capVisibility(section, visibility)};
  return shown;
}

bool FrameRecorder::prepare(Scene& scene, const DrawOptions& options, const Visibility& visibility) {
  const DrawOptions chosen = resolved(options);
  show(scene, chosen, visibility);
  std::vector<PipelineKey> keys = fixedPipelines(TargetKind(chosen, scene.isTranslucent()));
  for (Pass& pass : passesFor(chosen, scene.isTranslucent(), !visibility.highlighted.empty())) {
    addPipelines(residentFor(pass).list().groups, pass, keys);
    if (std::exchange(pass.cullsBackFaces, false)) addPipelines(residentFor(pass).list().groups, pass, keys);
  }
  bool isReady = true;
  for (const PipelineKey& key : keys) isReady = pipelines_.request(key) && isReady;
  return isReady;
}

Vec2 FrameRecorder::buildPipelines(const FramePlan& plan, const Target& target) {
  std::vector<PipelineKey> needed = fixedPipelines(target.kind());
  for (const Pass& pass : plan.passes) {
    addPipelines(residentFor(pass).list().groups, pass, needed);
    addPipelines(pass.view->hostGroups, pass, needed);
  }
  std::erase_if(needed, [&](const PipelineKey& key) { return pipelines_.request(key); });
  const Stopwatch elapsed;
  const ThreadStopwatch spent;
  for (const PipelineKey& key : needed) pipelines_.get(key);
  return {elapsed.seconds(), spent.seconds()};
}

std::vector<FrameRecorder::Job> FrameRecorder::bindJobs(FrameData& data, const FramePlan& plan,
                                                        const HostArrays& hostArrays, bool storesVertices) {
  std::vector<Job> jobs;
  for (const Pass& pass : plan.passes) {
    for (const DrawGroup& group : residentFor(pass).list().groups) jobs.push_back({&pass, {&group}});
    for (const DrawGroup& group : pass.view->hostGroups) jobs.push_back({&pass, {&group, {}, true}});
  }
  std::vector<const DrawGroup*> all(jobs.size());
  std::ranges::transform(jobs, all.begin(), [](const Job& job) { return job.group.group; });
  data.room = work_.makeRoom(all, storesVertices);
  if (data.totals.size() < all.size() * sizeof(gpu::Totals))
    data.totals = vulkan::Buffer(context_, all.size() * sizeof(gpu::Totals), vulkan::Memory::Download);
  const auto& [poses, slots, words, pieces, vertices, indices] = work_.buffers();
  data.inUse.insert(data.inUse.end(), {poses, slots, words, pieces, vertices, indices});

  data.isCounted.clear();
  for (std::size_t used = 0; auto& [pass, bound] : jobs) {
    bound.rounds = data.room.rounds[data.isCounted.size()];
    data.isCounted.push_back(!pass->groundSide &&
                             (pass->kind == gpu::kPassOpaque || pass->kind == gpu::kPassTranslucentFront));
    const DeviceScene& resident = residentFor(*pass);
    const std::vector<DrawGroup>& hostGroups = pass->view->hostGroups;
    const std::vector<VkDescriptorBufferInfo>& ofHost = hostArrays.at(pass->view).places;
    const VkDescriptorBufferInfo* tables =
        bound.isInViewSpace
            ? &ofHost[kTablesPerGroup * (bound.group - hostGroups.data())]
            : &resident.tables().places[kTablesPerGroup * (bound.group - resident.list().groups.data())];
    for (const BatchKey& key : bound.group->keys) {
      if (bound.bindings.contains(key.buffer)) continue;
      if (used == data.bindings.size())
        data.bindings.push_back(
            {{context_, pipelines_.selectionLayout()}, {context_, pipelines_.drawingLayout()}});
      BufferBindings& bindings = data.bindings[used++];
      const VkDescriptorBufferInfo patches = bound.isInViewSpace
                                                 ? ofHost[kTablesPerGroup * hostGroups.size() + key.buffer]
                                                 : resident.patches().binding(key.buffer);
      // The ground's views leave other placements to the host than the camera's does.
      const VkDescriptorBufferInfo states = pass->groundSide ? ofHost.back() : resident.states().places[0];
      bindings.selection.set({poses->whole(), patches, tables[0], states, tables[1], tables[2], tables[3],
                              poses->whole(), slots->whole(), words->whole(), pieces->whole()});
      std::vector drawing{poses->whole(), patches,           pieces->whole(),
                          words->whole(), vertices->whole(), indices->whole()};
      if (pipelines_.probe()) drawing.push_back(pipelines_.probe()->buffer);
      bindings.drawing.set(drawing);
      bound.bindings[key.buffer] = &bindings;
    }
  }
  return jobs;
}

void FrameRecorder::copyTotals(VkCommandBuffer commands, const FrameData& data, std::size_t job) const {
  const VkBufferCopy region{0, job * sizeof(gpu::Totals), sizeof(gpu::Totals)};
  vkCmdCopyBuffer(commands, work_.buffers().words->handle(), data.totals.handle(), 1, &region);
  vulkan::barrier(commands, vulkan::kTransferWrite, vulkan::kHostRead);
}

void FrameRecorder::measure(vulkan::Commands& commands, FrameData& data, const FramePlan& plan,
                            const HostArrays& hostArrays) {
  const std::vector<Job> jobs = bindJobs(data, plan, hostArrays, false);
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    PieceSelector(context_, pipelines_, work_.buffers(), jobs[i].pass->selection, data.room)
        .record(i > 0 ? commands.flush() : commands.current(), jobs[i].group);
    copyTotals(commands.current(), data, i);
  }
  commands.submit();
  commands.begin();
  needsMeasuring_ = false;
  work_.forget();
  work_.learn(totalsOf(data));
}

void FrameRecorder::recordJobs(vulkan::Commands& commands, const FrameData& data, const Target& target,
                               const FramePlan& plan, std::span<const Job> jobs) {
  const Canvas* cleared = nullptr;
  const auto drawOn = [&](const Pass& pass, bool endsFrame, const std::function<void()>& draw) {
    const Canvas& canvas =
        pass.groundSide ? target.groundCanvas(*pass.groundSide) : target.canvasOf(pass.kind);
    const bool resolves = endsFrame && !target.kind().composes();
    canvas.begin(commands.current(), std::exchange(cleared, &canvas) != &canvas, !resolves,
                 plan.finish.background);
    if (draw) draw();
    canvas.end(commands.current(), [&] {
      if (resolves) target.resolve(commands.current(), pipelines_, plan.finish);
    });
    if (!endsFrame) commands.flush();
  };
  std::size_t next = 0;
  for (const Pass& pass : plan.passes) {
    const bool isLastPass = &pass == &plan.passes.back();
    const auto hasMore = [&] { return next < jobs.size() && jobs[next].pass == &pass; };
    if (!hasMore()) drawOn(pass, isLastPass, {});
    const PieceSelector selector(context_, pipelines_, work_.buffers(), pass.selection, data.room);
    while (hasMore()) {
      const DeviceGroup& group = jobs[next].group;
      if (!data.statistics.reused) selector.record(commands.current(), group);
      copyTotals(commands.current(), data, next++);
      const PieceDrawer drawer(pipelines_, work_.buffers(), group, pass);
      for (std::size_t round = 0; round < group.rounds; ++round) {
        if (!data.statistics.reused) drawer.computeVertices(commands.current(), round);
        drawOn(pass, isLastPass && !hasMore() && round + 1 == group.rounds,
               [&] { drawer.draw(commands.current(), round); });
      }
    }
  }
  if (target.kind().composes()) target.compose(commands.flush(), pipelines_, plan.finish);
}

void FrameRecorder::record(vulkan::Commands& commands, FrameData& data, const Target& target, Scene& scene,
                           const Camera& camera, const DrawOptions& options,
                           const Visibility& visibility) try {
  const Stopwatch elapsed;
  const ThreadStopwatch spent;
  const Request request{camera, resolved(options), target.size(), scene.revision()};
  const bool storesVertices = request.options.pipeline == Pipeline::Compute;
  const auto [model, caps] = show(scene, options, visibility);
  FramePlan plan(model, caps, camera, target.size(), target.supersampling(), request.options,
                 bufferBytes(context_));
  for (Pass& pass : plan.passes)
    pass.frame.subpixel = std::exp2(-static_cast<float>(context_.limits().subPixelPrecisionBits));
  const Vec2 building = buildPipelines(plan, target);

  data.inUse.clear();
  const ViewPlan& view = plan.views.front();
  const bool statesChange =
      model_.send(commands.current(), scene, visibility, view.byHost, data.editStaging, data.inUse);
  // Caps are never edited, and so need no staging.
  if (plan.capView != nullptr)
    caps_.send(commands.current(), *caps.scene, caps.visibility, plan.capView->byHost, data.editStaging,
               data.inUse);
  HostArrays hostArrays;
  for (const Pass& pass : plan.passes) {
    if (hostArrays.contains(pass.view)) continue;
    std::vector<std::span<const std::byte>> bytes = hostBytesOf(*pass.view);
    const std::vector<glm::uvec4> states = pass.groundSide
                                               ? placementStates(scene.model(), visibility, pass.view->byHost)
                                               : std::vector<glm::uvec4>();
    if (pass.groundSide) bytes.push_back(std::as_bytes(std::span(states)));
    hostArrays[pass.view] = DeviceArrays::send(context_, commands.current(), std::move(bytes), data.inUse);
    data.inUse.push_back(hostArrays[pass.view].buffer);
  }
  if (needsMeasuring_) measure(commands, data, plan, hostArrays);

  const std::vector<Job> jobs = bindJobs(data, plan, hostArrays, storesVertices);
  const bool staysStored = storesVertices && view.byHost.empty() && data.room.rounds == std::vector{1U};
  const auto last =
      std::exchange(stored_, staysStored ? std::optional(Stored{request, work_.buffers()}) : std::nullopt);
  data.statistics = {.keptPixelError = std::ranges::all_of(
                         plan.views, [](const ViewPlan& each) { return each.hostPieces.keptPixelError; }),
                     .curvatureRange = plan.curvatureRange,
                     .pipeline = request.options.pipeline,
                     .reused = staysStored && !statesChange && last == stored_};
  recordJobs(commands, data, target, plan, jobs);
  data.statistics.seconds = elapsed.seconds() - building.x;
  data.statistics.hostSeconds = spent.seconds() - building.y;
} catch (const std::exception&) {
  model_.forgetSent();
  caps_.forgetSent();
  stored_.reset();
  throw;
}

std::optional<FrameStatistics> FrameRecorder::finish(const FrameData& data) {
  const std::span<const gpu::Totals> totals = totalsOf(data);
  work_.learn(totals);
  if (!data.room.holds(totals)) return std::nullopt;
  FrameStatistics statistics = data.statistics;
  for (std::size_t job = 0; job < totals.size(); ++job) {
    if (!data.isCounted[job]) continue;
    statistics.triangles += totals[job].triangles;
    statistics.patches += totals[job].spans;
  }
  return statistics;
}

}  // namespace carreau::draw
