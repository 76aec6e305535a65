// All the images that one frame is drawn into, and the steps that turn them into its picture.
// shaders/finish/layout.h lists those.
#pragma once

#include "renderer/draw/passes/canvas.hpp"
#include "renderer/draw/passes/pipelines.hpp"
#include "renderer/vulkan/buffer.hpp"
#include "shaders/finish/layout.h"

namespace carreau::draw {

/// What a frame needs of its Target.
struct TargetKind {
  /// `isTranslucent` as Scene has it.
  explicit TargetKind(const DrawOptions& options = {}, bool isTranslucent = false);

  /// Whether the picture needs more than the mean of the samples.
  bool composes() const { return hasTranslucency || presents || isTransparent; }
  /// Those that finish the picture.
  std::vector<PipelineKey> pipelines() const;
  bool operator==(const TargetKind&) const = default;

  CanvasFormat format;
  bool hasTranslucency = false;
  bool presents = false;
  /// The background is not opaque.
  bool isTransparent = false;
};

class Target {
public:
  /// Throws InvalidArgument for a size that is empty or beyond the device's limit.
  Target(const vulkan::Context& context, PictureSize size, TargetKind kind = TargetKind());

  PictureSize size() const { return size_; }
  const TargetKind& kind() const { return kind_; }
  /// The pixels that are drawn along each side of one of the picture.
  int supersampling() const { return supersampling_; }
  /// sRGB, and in the layout TRANSFER_SRC_OPTIMAL after a frame.
  VkImage picture() const { return images_.front().image; }

  /// For one of the passes of shaders/draw/interface.h.
  const Canvas& canvasOf(std::uint32_t pass) const;
  /// For the depth maps from below and from above.
  const Canvas& groundCanvas(int side) const { return *ground_[side]; }

  /// Records the second subpass of a frame's last pass, unless the kind composes.
  void resolve(VkCommandBuffer commands, Pipelines& pipelines, const gpu::Finish& finish) const;
  /// If it does, this follows the last pass.
  void compose(VkCommandBuffer commands, Pipelines& pipelines, const gpu::Finish& finish) const;
  /// The picture of the last frame that was submitted. Waits for it.
  std::vector<std::uint8_t> download() const;

private:
  VkImageView addImage(PictureSize size, VkFormat format, VkSampleCountFlagBits samples,
                       VkImageUsageFlags usage);
  void addGroundMaps();

  const vulkan::Context& context_;
  PictureSize size_;
  TargetKind kind_;
  int supersampling_ = 1;
  /// The picture first.
  std::vector<Image> images_;
  /// The depths that compose() reads.
  std::vector<VkImage> readDepths_;
  std::optional<Canvas> main_;
  std::optional<Canvas> sum_;
  std::optional<Canvas> front_;
  std::optional<Canvas> composed_;
  std::array<std::optional<Canvas>, 2> ground_;
  vulkan::Buffer occlusion_;
  vulkan::Buffer shadow_;
  vulkan::Layout layout_;
  vulkan::Bindings bindings_;
};

}  // namespace carreau::draw
