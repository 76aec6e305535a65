#pragma once

#include "renderer/draw/passes/compute_tessellator.hpp"
#include "renderer/draw/passes/device_patch_buffers.hpp"
#include "renderer/draw/passes/pipelines.hpp"
#include "renderer/draw/passes/target.hpp"

namespace carreau::draw {

/// What one frame in flight reads. It may serve again, or go, once the device has finished that frame.
struct FrameData {
  vulkan::Buffer editStaging;
  vulkan::Buffer staging;
  vulkan::Buffer buffer;
  /// One for each resident page, then one for each page of the frame's plan.
  std::vector<vulkan::Bindings> bindings;
};

/// The most that one page may hold on this device.
std::size_t bufferBytes(const vulkan::Context& context);

/// What Pipeline::Auto stands for.
Pipeline choosePipeline(const vulkan::Context& context, const Scene& scene);

/// Keeps a scene on the device, and records frames of it. For one thread at a time. Each frame must be
/// submitted before the next is recorded.
class FrameRecorder {
public:
  explicit FrameRecorder(const vulkan::Context& context, const std::optional<Probe>& probe = {});

  /// Records a whole frame into a target that has samplesFor(options.shade), and first sends what has changed
  /// in the scene. The seconds of the result are those of recording, which waits while the device counts
  /// triangles. Throws as Renderer does.
  FrameStatistics record(VkCommandBuffer commands, FrameData& data, const Target& target, Scene& scene,
                         const Camera& camera, const DrawOptions& options, const Visibility& visibility = {});

private:
  /// All but the camera.
  struct Request {
    DrawOptions options;
    Visibility visibility;
    PictureSize size;
    std::uint64_t revision = 0;

    bool operator==(const Request&) const = default;
  };
  /// The plan whose triangles the tessellator holds.
  struct Kept {
    Request request;
    Camera camera;
    FramePlan plan;
  };

  FramePlan makePlan(Scene& scene, const ViewFrustum& lens, const Request& request,
                     const Ratings* ratings) const;
  /// Counts a new plan, coarser if the device has no room for it.
  FramePlan planForCompute(Scene& scene, const ViewFrustum& lens, const Request& request);
  bool canReuse(const Scene& scene, const Camera& camera, const Request& request) const;
  void recordPlan(VkCommandBuffer commands, FrameData& data, const Target& target, Scene& scene,
                  const FramePlan& plan, const ViewFrustum& lens, const DrawOptions& options, bool isNew);
  void drawPieces(VkCommandBuffer commands, std::span<const gpu::Piece> pieces,
                  const VkDescriptorBufferInfo& place) const;

  const vulkan::Context& context_;
  std::optional<Probe> probe_;
  Pipelines pipelines_;
  DevicePatchBuffers resident_;
  std::optional<ComputeTessellator> tessellator_;
  std::optional<Kept> kept_;
  /// Spent on building pipelines in this frame.
  double buildSeconds_ = 0;
};

}  // namespace carreau::draw
