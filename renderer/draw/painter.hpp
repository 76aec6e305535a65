#pragma once

#include "renderer/draw/device_pages.hpp"
#include "renderer/draw/pipelines.hpp"
#include "renderer/draw/target.hpp"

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
std::size_t pageBytes(const vulkan::Context& context);

/// Keeps a scene on the device, and records frames of it. For one thread at a time.
class Painter {
public:
  /// Throws as Renderer does.
  explicit Painter(const vulkan::Context& context, const std::optional<Probe>& probe = {});

  /// Records a whole frame into a target that has samplesFor(options.shade), and first sends what has changed
  /// in the scene. The seconds of the result are the host's share.
  FrameStatistics record(VkCommandBuffer commands, FrameData& data, const Target& target, Scene& scene,
                         const Camera& camera, const DrawOptions& options, const Visibility& visibility = {});

private:
  Plan plan(Scene& scene, const Camera& camera, PictureSize size, const DrawOptions& options,
            const Visibility& visibility) const;
  /// Records the transfer of a plan, and returns where its pieces start in `data.buffer`.
  VkDeviceSize send(VkCommandBuffer commands, FrameData& data, const Plan& plan);
  void drawPieces(VkCommandBuffer commands, std::span<const gpu::Piece> pieces, std::uint32_t first) const;

  const vulkan::Context& context_;

  std::optional<Probe> probe_;
  Pipelines pipelines_;
  DevicePages resident_;
};

}  // namespace carreau::draw
