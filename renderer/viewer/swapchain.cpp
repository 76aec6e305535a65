#include "renderer/viewer/swapchain.hpp"

#include <algorithm>

namespace carreau::viewer {
namespace {

VkSurfaceFormatKHR srgbFormat(const vulkan::Context& context) {
  for (const VkSurfaceFormatKHR& offer : vulkan::enumerate<VkSurfaceFormatKHR>(
           "list the window's formats", vkGetPhysicalDeviceSurfaceFormatsKHR, context.physical(),
           context.surface()))
    if ((offer.format == VK_FORMAT_B8G8R8A8_SRGB || offer.format == VK_FORMAT_R8G8B8A8_SRGB) &&
        offer.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
      return offer;
  throw DeviceError("the display offers no sRGB format with 8 bits a channel");
}

/// Wayland, which leaves the size to the swapchain, holds back a FIFO presentation for as long as its window
/// is hidden. It never tears, so there a mailbox is as good.
VkPresentModeKHR presentMode(const vulkan::Context& context, const VkSurfaceCapabilitiesKHR& can) {
  const auto modes = vulkan::enumerate<VkPresentModeKHR>("list the window's modes",
                                                         vkGetPhysicalDeviceSurfacePresentModesKHR,
                                                         context.physical(), context.surface());
  const bool hasMailbox = std::ranges::count(modes, VK_PRESENT_MODE_MAILBOX_KHR) > 0;
  return can.currentExtent.width == UINT32_MAX && hasMailbox ? VK_PRESENT_MODE_MAILBOX_KHR
                                                             : VK_PRESENT_MODE_FIFO_KHR;
}

void changeLayout(VkCommandBuffer commands, VkImage image, VkImageLayout from, vulkan::Access before,
                  VkImageLayout to, vulkan::Access after) {
  const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     .srcAccessMask = before.access,
                                     .dstAccessMask = after.access,
                                     .oldLayout = from,
                                     .newLayout = to,
                                     .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                     .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                     .image = image,
                                     .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
  vkCmdPipelineBarrier(commands, before.stages, after.stages, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

}  // namespace

vulkan::Owned<VkSemaphore> makeSemaphore(const vulkan::Context& context) {
  return vulkan::create(context.device(), vkCreateSemaphore, vkDestroySemaphore,
                        {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO}, "make a semaphore");
}

vulkan::Owned<VkRenderPass> makeOverlayPass(const vulkan::Context& context) {
  const VkAttachmentDescription attachment{.format = srgbFormat(context).format,
                                           .samples = VK_SAMPLE_COUNT_1_BIT,
                                           .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
                                           .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                           .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                           .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                           .initialLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                                           .finalLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR};
  const VkAttachmentReference color{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkSubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &color};
  return vulkan::create(context.device(), vkCreateRenderPass, vkDestroyRenderPass,
                        {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                         .attachmentCount = 1,
                         .pAttachments = &attachment,
                         .subpassCount = 1,
                         .pSubpasses = &subpass},
                        "make a render pass");
}

Swapchain::Swapchain(const vulkan::Context& context, PictureSize wanted)
    : context_(context), wanted_(wanted), pass_(makeOverlayPass(context)) {
  const VkSurfaceFormatKHR format = srgbFormat(context);
  VkSurfaceCapabilitiesKHR can;
  vulkan::check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(context.physical(), context.surface(), &can),
                "measure the window");
  if (!(can.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT))
    throw DeviceError(context.info().name + " cannot copy pictures to a window");
  extent_ = {std::clamp<std::uint32_t>(wanted.width, can.minImageExtent.width, can.maxImageExtent.width),
             std::clamp<std::uint32_t>(wanted.height, can.minImageExtent.height, can.maxImageExtent.height)};
  if (extent_.width == 0 || extent_.height == 0) return;  // It was minimised just now.

  const VkFlags firstAlphaMode =
      can.supportedCompositeAlpha & -can.supportedCompositeAlpha;  // Opaque, if offered.
  swapchain_ =
      vulkan::create(context.device(), vkCreateSwapchainKHR, vkDestroySwapchainKHR,
                     {.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                      .surface = context.surface(),
                      .minImageCount = can.minImageCount + (can.minImageCount == can.maxImageCount ? 0 : 1),
                      .imageFormat = format.format,
                      .imageColorSpace = format.colorSpace,
                      .imageExtent = extent_,
                      .imageArrayLayers = 1,
                      .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                      .preTransform = can.currentTransform,
                      .compositeAlpha = static_cast<VkCompositeAlphaFlagBitsKHR>(firstAlphaMode),
                      .presentMode = presentMode(context, can),
                      .clipped = VK_TRUE},
                     "make a swapchain");
  for (VkImage image : vulkan::enumerate<VkImage>("list the window's images", vkGetSwapchainImagesKHR,
                                                  context.device(), VkSwapchainKHR{swapchain_}))
    addImage(image, format.format);
}

void Swapchain::addImage(VkImage image, VkFormat format) {
  Image& added = images_.emplace_back(Image{.handle = image, .drawn = makeSemaphore(context_)});
  added.view = draw::makeView(context_, image, format);
  added.framebuffer = draw::makeFramebuffer(context_, pass_, {added.view.address(), 1}, extent_);
}

Swapchain::~Swapchain() {
  context_.withQueue(vkQueueWaitIdle);  // Fails only on a lost device, whose objects may go all the same.
}

void Swapchain::noteResult(VkResult result) {
  // Some displays find every swapchain suboptimal, and a new one for each frame would not help them.
  isOutdated_ =
      isOutdated_ || result == VK_ERROR_OUT_OF_DATE_KHR || (result == VK_SUBOPTIMAL_KHR && wasOptimal_);
  wasOptimal_ = wasOptimal_ || result == VK_SUCCESS;
}

bool Swapchain::present(vulkan::Commands& commands, VkCommandBuffer recording, const draw::Target& target,
                        VkRect2D area, const Decorate& decorate, VkSemaphore acquired) {
  // A hidden window may give no image for hours, and on Wayland nothing says that it is hidden. Events must
  // still be answered, about as soon as a user would notice.
  constexpr std::uint64_t kPatienceInNanoseconds = 50'000'000;
  std::uint32_t index = 0;
  const VkResult acquisition =
      swapchain_
          ? vkAcquireNextImageKHR(context_.device(), swapchain_, kPatienceInNanoseconds, acquired, {}, &index)
          : VK_ERROR_OUT_OF_DATE_KHR;
  if (acquisition != VK_SUCCESS) noteResult(acquisition);
  if (acquisition == VK_ERROR_OUT_OF_DATE_KHR || acquisition == VK_TIMEOUT || acquisition == VK_NOT_READY) {
    commands.submit();  // The target still gets its picture.
    return false;
  }
  vulkan::check(acquisition, "get an image of the window");
  recordCopy(recording, target, area, images_[index].handle);
  const VkRenderPassBeginInfo pass{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderPass = pass_,
                                   .framebuffer = images_[index].framebuffer,
                                   .renderArea = {{}, extent_}};
  vkCmdBeginRenderPass(recording, &pass, VK_SUBPASS_CONTENTS_INLINE);
  // A window that is being resized may already be smaller than the frame was laid out for.
  if (isAsWanted()) decorate(recording);
  vkCmdEndRenderPass(recording);
  commands.submit(acquired, images_[index].drawn);

  const VkPresentInfoKHR info{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                              .waitSemaphoreCount = 1,
                              .pWaitSemaphores = images_[index].drawn.address(),
                              .swapchainCount = 1,
                              .pSwapchains = swapchain_.address(),
                              .pImageIndices = &index};
  const VkResult result = context_.withQueue([&](VkQueue queue) { return vkQueuePresentKHR(queue, &info); });
  noteResult(result);
  if (result == VK_ERROR_OUT_OF_DATE_KHR) return false;
  vulkan::check(result, "show a frame");
  return true;
}

void Swapchain::recordCopy(VkCommandBuffer recording, const draw::Target& target, VkRect2D area,
                           VkImage image) const {
  // Without its controls, a window that is being resized shows only the picture.
  if (!isAsWanted()) area = {{}, extent_};
  constexpr VkImageLayout kWritable = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  changeLayout(recording, image, VK_IMAGE_LAYOUT_UNDEFINED, {VK_PIPELINE_STAGE_TRANSFER_BIT}, kWritable,
               vulkan::kTransferWrite);
  const VkImageSubresourceLayers color{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
  const VkImageBlit region{color,
                           {{}, {target.size().width, target.size().height, 1}},
                           color,
                           {{area.offset.x, area.offset.y, 0},
                            {area.offset.x + static_cast<int>(area.extent.width),
                             area.offset.y + static_cast<int>(area.extent.height), 1}}};
  vkCmdBlitImage(recording, target.picture(), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, image, kWritable, 1,
                 &region, VK_FILTER_NEAREST);
  changeLayout(recording, image, kWritable, vulkan::kTransferWrite, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
               {VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT});
}

}  // namespace carreau::viewer
