// Keeps a scene on the device, and records frames of it. docs/frame.md walks through one.
#pragma once

#include "renderer/draw/levels/frame_plan.hpp"
#include "renderer/draw/passes/device_group.hpp"
#include "renderer/draw/passes/device_patch_buffers.hpp"
#include "renderer/draw/passes/pipelines.hpp"
#include "renderer/draw/passes/target.hpp"

namespace carreau::draw {

/// What one frame in flight uses. It may serve again, or go, once the device has finished that frame.
struct FrameData {
  vulkan::Buffer editStaging;
  /// The buffers that its commands refer to.
  std::vector<SharedBuffer> inUse;
  std::deque<BufferBindings> bindings;
  /// The device writes a gpu::Totals here for each group.
  vulkan::Buffer totals;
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
  bool prepare(Scene& scene, const DrawOptions& options);

  /// Records a whole frame into a target that has samplesFor(options.shade), and first sends what has changed
  /// in the scene. `commands` must be recording, and may go on in another buffer. It waits for the device
  /// only in the first frame of a scene or of its layers, to learn how much room that takes. The seconds in
  /// `data.statistics` are then those of recording. Throws as Renderer does.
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

  /// Makes the list for the scene's revision and the layers that the options show, unless that is the last
  /// one.
  const DrawList& listFor(Scene& scene, const DrawOptions& options);
  /// Checks them, and chooses the pipeline.
  DrawOptions resolved(const DrawOptions& options) const;
  /// False if the states are those of the last frame.
  bool sendStates(VkCommandBuffer commands, FrameData& data, const Model& model, const Visibility& visibility,
                  const FramePlan& plan);
  /// Makes room for all groups, and binds them.
  std::vector<DeviceGroup> bindGroups(FrameData& data, const FramePlan& plan, const DeviceArrays& hostArrays,
                                      bool storesVertices);
  void measure(vulkan::Commands& commands, FrameData& data, const FramePlan& plan,
               const DeviceArrays& hostArrays);
  void copyTotals(VkCommandBuffer commands, const FrameData& data, std::size_t group) const;
  void recordGroups(vulkan::Commands& commands, const FrameData& data, const Target& target,
                    const FramePlan& plan, const DrawOptions& options, std::span<const DeviceGroup> groups);

  const vulkan::Context& context_;
  Pipelines pipelines_;
  DevicePatchBuffers resident_;
  WorkBuffers work_;

  std::optional<DrawList> list_;
  /// What the list was made from.
  std::uint64_t revision_ = 0;
  std::uint64_t layout_ = 0;
  std::vector<Layer> layers_;
  /// Empty until they are sent.
  std::optional<DeviceArrays> tables_;
  bool needsMeasuring_ = true;

  std::optional<DeviceArrays> states_;
  /// What the states were made from.
  Visibility visibility_;
  std::vector<std::size_t> byHost_;

  /// Of the triangles that the work buffers hold, if those are all of a frame's.
  std::optional<Stored> stored_;
};

}  // namespace carreau::draw
