#pragma once

#include "renderer/draw/pipelines.hpp"
#include "renderer/draw/target.hpp"

namespace carreau::draw {

/// What one frame in flight reads. It may serve again, or go, once the device has finished that frame.
struct FrameData {
  vulkan::Buffer staging;
  vulkan::Buffer buffer;
  /// One for each resident page, then one for each page of the frame's plan.
  std::vector<vulkan::Bindings> bindings;
};

/// Keeps a model on the device, and records frames of it. For one thread at a time.
class Painter {
public:
  /// Throws as Renderer does.
  Painter(const vulkan::Context& context, Model model, const std::optional<Probe>& probe = {});

  const Model& model() const { return model_; }
  /// The patches of a part's faces and wires.
  const PatchSet& patches(std::size_t part) const { return shapes_[part].set; }

  /// Records a whole frame into a target that has samplesFor(options.shade). The seconds of the result are
  /// the host's share.
  FrameStatistics record(VkCommandBuffer commands, FrameData& data, const Target& target,
                         const Camera& camera, const DrawOptions& options);

private:
  std::size_t pageBytes() const;
  std::vector<ResidentSet> makeResident(PatchSet (*patchesOf)(const Part&));
  Plan plan(const Camera& camera, PictureSize size, const DrawOptions& options);
  /// Records the transfer of a plan, and returns where its pieces start in `data.buffer`.
  VkDeviceSize send(VkCommandBuffer commands, FrameData& data, const Plan& plan);
  void drawPieces(VkCommandBuffer commands, std::span<const gpu::Piece> pieces, std::uint32_t first) const;

  const vulkan::Context& context_;
  Model model_;
  std::optional<Probe> probe_;
  Pipelines pipelines_;
  std::vector<vulkan::Buffer> residentPages_;
  /// One for each part. Control nets are made when they are first drawn.
  std::vector<ResidentSet> shapes_;
  std::vector<ResidentSet> controlNets_;
};

}  // namespace carreau::draw
