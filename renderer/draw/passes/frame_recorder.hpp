// Keeps a scene on the device, and records frames of it. docs/frame.md walks through one.
#pragma once

#include "renderer/draw/levels/frame_plan.hpp"
#include "renderer/draw/passes/device_scene.hpp"
#include "renderer/draw/passes/target.hpp"

namespace carreau::draw {

/// What one frame in flight uses. It may serve again, or go, once the device has finished that frame.
struct FrameData {
  vulkan::Buffer editStaging;
  /// The buffers that its commands refer to.
  std::vector<SharedBuffer> inUse;
  std::deque<BufferBindings> bindings;
  /// The device writes a gpu::Totals here for each group of each pass.
  vulkan::Buffer totals;
  /// For each of those, whether the statistics count it.
  std::vector<bool> isCounted;
  Room room;
  /// All that is known before the device has drawn.
  FrameStatistics statistics;
};

/// The most that one patch buffer may hold on this device.
std::size_t bufferBytes(const vulkan::Context& context);

/// For one thread at a time. Each frame must be submitted before the next is recorded.
class FrameRecorder {
public:
  explicit FrameRecorder(const vulkan::Context& context, std::optional<Probe> probe = {});

  /// Has the pipelines for any view with these options built in the background, and tells whether they are.
  bool prepare(Scene& scene, const DrawOptions& options, const Visibility& visibility = {});

  /// Records a whole frame into a target of the kind that the options and the scene need, and first sends
  /// what has changed in the scene. `commands` must be recording, and may go on in another buffer. It waits
  /// for the device only in the first frame of a scene or of its layers, to learn how much room that takes.
  /// The seconds in `data.statistics` are then those of recording. Throws as Renderer does.
  void record(vulkan::Commands& commands, FrameData& data, const Target& target, Scene& scene,
              const Camera& camera, const DrawOptions& options, const Visibility& visibility = {});

  /// Call it when the device has finished a frame. None if that lacked room and so is incomplete; the next
  /// has more.
  std::optional<FrameStatistics> finish(const FrameData& data);

private:
  /// All that decides a frame's triangles, but for the visibility.
  struct Request {
    Camera camera;
    DrawOptions options;
    PictureSize size;
    std::uint64_t revision = 0;

    bool operator==(const Request&) const = default;
  };

  struct Stored {
    Request request;
    WorkBuffers::Buffers buffers;

    bool operator==(const Stored&) const = default;
  };

  using HostArrays = std::map<const ViewPlan*, DeviceArrays>;

  /// One group of one pass.
  struct Job {
    const Pass* pass = nullptr;
    DeviceGroup group;
  };

  /// Checks them, and chooses the pipeline.
  DrawOptions resolved(const DrawOptions& options) const;
  /// The model, and its section's caps if the options show any.
  std::array<ShownScene, 2> show(Scene& scene, const DrawOptions& options, const Visibility& visibility);
  /// The groups that stay on the device.
  const DeviceScene& residentFor(const Pass& pass) const {
    return pass.kind == gpu::kPassCaps ? caps_ : model_;
  }
  /// Waits for them, and returns the seconds and the processor time that this took.
  Vec2 buildPipelines(const FramePlan& plan, const Target& target);
  /// Makes room for all groups, and binds them. `hostArrays` has an entry for each of the plan's views.
  std::vector<Job> bindJobs(FrameData& data, const FramePlan& plan, const HostArrays& hostArrays,
                            bool storesVertices);
  void measure(vulkan::Commands& commands, FrameData& data, const FramePlan& plan,
               const HostArrays& hostArrays);
  void copyTotals(VkCommandBuffer commands, const FrameData& data, std::size_t job) const;
  void recordJobs(vulkan::Commands& commands, const FrameData& data, const Target& target,
                  const FramePlan& plan, std::span<const Job> jobs);

  const vulkan::Context& context_;
  Pipelines pipelines_;
  DeviceScene model_;
  DeviceScene caps_;
  WorkBuffers work_;
  bool needsMeasuring_ = true;

  /// Of the triangles that the work buffers hold, if those are all of a frame's.
  std::optional<Stored> stored_;
};

}  // namespace carreau::draw
