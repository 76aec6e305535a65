// Presents finished pictures in a window, through a Vulkan swapchain.
#pragma once

#include "renderer/draw/passes/target.hpp"

namespace carreau::viewer {

/// The images of a window, onto which finished pictures are copied. It waits for the queue when it goes.
class Swapchain {
public:
  Swapchain(const vulkan::Context& context, PictureSize wanted);
  Swapchain(const Swapchain&) = delete;
  Swapchain& operator=(const Swapchain&) = delete;
  ~Swapchain();

  PictureSize size() const { return wanted_; }

  /// The window has changed, and needs a new swapchain.
  bool isOutdated() const { return isOutdated_; }

  using Decorate = std::function<void(VkCommandBuffer)>;
  /// Ends `recording` with a copy of the target's picture, stretched to `area`, and with what `decorate`
  /// draws over it in a pass like makeOverlayPass(). Then submits and shows that. `acquired` must be free of
  /// earlier work. False if the window took no picture, and so needs the frame again.
  bool present(vulkan::Commands& commands, VkCommandBuffer recording, const draw::Target& target,
               VkRect2D area, const Decorate& decorate, VkSemaphore acquired);

private:
  struct Image {
    VkImage handle;
    vulkan::Owned<VkImageView> view;
    vulkan::Owned<VkFramebuffer> framebuffer;
    /// Each has its own, because only acquiring an image again shows that its last presentation is over.
    vulkan::Owned<VkSemaphore> drawn;
  };

  bool isAsWanted() const {
    return std::cmp_equal(extent_.width, wanted_.width) && std::cmp_equal(extent_.height, wanted_.height);
  }
  void noteResult(VkResult result);
  void addImage(VkImage image, VkFormat format);
  void recordCopy(VkCommandBuffer recording, const draw::Target& target, VkRect2D area, VkImage image) const;

  const vulkan::Context& context_;
  PictureSize wanted_;
  VkExtent2D extent_{};
  vulkan::Owned<VkSwapchainKHR> swapchain_;
  vulkan::Owned<VkRenderPass> pass_;
  std::vector<Image> images_;
  bool wasOptimal_ = false;
  bool isOutdated_ = false;
};

/// Draws over what was copied to an image of the window, and leaves that ready to show.
vulkan::Owned<VkRenderPass> makeOverlayPass(const vulkan::Context& context);

vulkan::Owned<VkSemaphore> makeSemaphore(const vulkan::Context& context);

}  // namespace carreau::viewer
