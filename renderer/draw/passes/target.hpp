#pragma once

#include "renderer/vulkan/buffer.hpp"

#include <carreau/render.hpp>

namespace carreau::draw {

/// A pass that clears, draws, resolves, and leaves the picture ready for a transfer to read. It waits for
/// earlier passes and transfers, so frames in flight may share a Target.
vulkan::Owned<VkRenderPass> makeRenderPass(const vulkan::Context& context, VkSampleCountFlagBits samples);

vulkan::Owned<VkImageView> makeView(const vulkan::Context& context, VkImage image, VkFormat format);
vulkan::Owned<VkFramebuffer> makeFramebuffer(const vulkan::Context& context, VkRenderPass pass,
                                             std::span<const VkImageView> views, VkExtent2D extent);

/// The images that a frame is drawn into.
class Target {
public:
  /// Throws InvalidArgument for a size that is empty or beyond the device's limit.
  Target(const vulkan::Context& context, PictureSize size, VkSampleCountFlagBits samples);

  PictureSize size() const { return size_; }
  VkSampleCountFlagBits samples() const { return samples_; }
  /// sRGB, and in the layout TRANSFER_SRC_OPTIMAL after the pass.
  VkImage picture() const { return images_.front().image; }

  /// Begins the pass, with a viewport that covers the picture.
  void begin(VkCommandBuffer commands) const;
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
  vulkan::Owned<VkRenderPass> pass_;
  /// The picture, the depth and, when multisampled, the colour samples.
  std::vector<Image> images_;
  vulkan::Owned<VkFramebuffer> framebuffer_;
};

}  // namespace carreau::draw
