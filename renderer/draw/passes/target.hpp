// The images that a frame is drawn into, and the render passes that draw into them.
#pragma once

#include "renderer/vulkan/buffer.hpp"
#include "renderer/vulkan/pipeline.hpp"

#include <carreau/render.hpp>

#include <array>

namespace carreau::draw {

/// A pass that draws, resolves any samples in a second subpass, and leaves the picture ready for a transfer
/// to read. The first of a frame clears, and all but the last keep their samples for the next. It waits for
/// earlier passes and transfers, so frames in flight may share a Target.
vulkan::Owned<VkRenderPass> makeRenderPass(const vulkan::Context& context, VkSampleCountFlagBits samples,
                                           bool isFirst = true, bool isLast = true);

/// For the pipeline that resolves.
vulkan::Layout makeResolveLayout(const vulkan::Context& context);

vulkan::Owned<VkImageView> makeView(const vulkan::Context& context, VkImage image, VkFormat format);
vulkan::Owned<VkFramebuffer> makeFramebuffer(const vulkan::Context& context, VkRenderPass pass,
                                             std::span<const VkImageView> views, VkExtent2D extent);

class Target {
public:
  /// Throws InvalidArgument for a size that is empty or beyond the device's limit.
  Target(const vulkan::Context& context, PictureSize size, VkSampleCountFlagBits samples);

  PictureSize size() const { return size_; }
  VkSampleCountFlagBits samples() const { return samples_; }
  /// sRGB, and in the layout TRANSFER_SRC_OPTIMAL after the pass.
  VkImage picture() const { return images_.front().image; }

  /// Begins one of a frame's passes, with a viewport that covers the picture.
  void begin(VkCommandBuffer commands, bool isFirst = true, bool isLast = true) const;
  /// Ends a pass. With samples, the last of a frame needs the pipeline that resolves them.
  void end(VkCommandBuffer commands, VkPipeline resolve) const;
  /// The picture of the last pass that was submitted. Waits for it.
  std::vector<std::uint8_t> download() const;

private:
  struct Image {
    vulkan::Owned<VkDeviceMemory> memory;
    vulkan::Owned<VkImage> image;
    vulkan::Owned<VkImageView> view;
  };

  void addImage(VkFormat format, VkSampleCountFlagBits samples, VkImageUsageFlags usage);
  VkExtent3D extent() const;

  const vulkan::Context& context_;
  PictureSize size_;
  VkSampleCountFlagBits samples_;
  /// By whether it is the first, and whether the last.
  std::array<std::array<vulkan::Owned<VkRenderPass>, 2>, 2> passes_;
  /// The picture, the depth and, when multisampled, the colour samples.
  std::vector<Image> images_;
  vulkan::Owned<VkFramebuffer> framebuffer_;
  vulkan::Layout resolveLayout_;
  vulkan::Bindings resolveBindings_;
};

}  // namespace carreau::draw
