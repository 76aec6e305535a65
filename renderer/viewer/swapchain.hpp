#pragma once

#include "renderer/draw/target.hpp"

namespace carreau::viewer {

/// The images of a window, onto which finished pictures are copied. It waits for the queue when it goes.
class Swapchain {
public:
  Swapchain(const vulkan::Context& context, VkSurfaceKHR surface, PictureSize wanted);
  Swapchain(const Swapchain&) = delete;
  Swapchain& operator=(const Swapchain&) = delete;
  ~Swapchain();

  /// Ends `recording` with a copy of the target's picture, submits it and shows the result. `acquired` must
  /// be free of earlier work. False if the window has changed, and needs a new swapchain and the frame again.
  bool present(vulkan::Commands& commands, VkCommandBuffer recording, const draw::Target& target,
               VkSemaphore acquired);

private:
  void recordCopy(VkCommandBuffer recording, const draw::Target& target, VkImage image) const;

  const vulkan::Context& context_;
  VkExtent2D extent_{};
  vulkan::Owned<VkSwapchainKHR> swapchain_;
  std::vector<VkImage> images_;
  /// One for each image, because only acquiring an image again shows that its last presentation is over.
  std::vector<vulkan::Owned<VkSemaphore>> copied_;
};

vulkan::Owned<VkSemaphore> makeSemaphore(const vulkan::Context& context);

}  // namespace carreau::viewer
