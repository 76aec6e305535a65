#include "renderer/draw/passes/target.hpp"

#include "geometry/support/memory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace carreau::draw {
namespace {

constexpr VkFormat kColorFormat = VK_FORMAT_R8G8B8A8_SRGB;
constexpr VkFormat kDepthFormat = VK_FORMAT_D32_SFLOAT;

VkAttachmentDescription scratchAttachment(VkFormat format, VkSampleCountFlagBits samples,
                                          VkImageLayout layout) {
  return {.format = format,
          .samples = samples,
          .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
          .storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
          .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
          .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
          .finalLayout = layout};
}

VkDeviceSize largestAllocation(const vulkan::Context& context) {
  VkPhysicalDeviceMaintenance3Properties limits{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES};
  VkPhysicalDeviceProperties2 properties{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                         .pNext = &limits};
  vkGetPhysicalDeviceProperties2(context.physical(), &properties);
  return limits.maxMemoryAllocationSize;
}

void checkSize(const vulkan::Context& context, PictureSize size, int samples) {
  const VkPhysicalDeviceLimits& limits = context.limits();
  const std::uint32_t longest =
      std::min({limits.maxFramebufferWidth, limits.maxFramebufferHeight, limits.maxImageDimension2D,
                limits.maxViewportDimensions[0], limits.maxViewportDimensions[1]});
  if (std::min(size.width, size.height) < 1 || std::cmp_greater(std::max(size.width, size.height), longest))
    throw InvalidArgument(fmt::format("cannot draw {}x{} pixels: on {} each side must be from 1 to {}",
                                      size.width, size.height, context.info().name, longest));
  // Colour and depth for each sample, the picture, and its copy for the host.
  const double bytes = (8.0 * samples + 8) * size.width * size.height;
  const auto memory =
      static_cast<double>(context.sharesMemory ? std::min(context.info().memoryBytes, memoryInReach())
                                               : context.info().memoryBytes);
  // The samples' colours are one allocation, whose limit may be far below the memory.
  const double largestImageBytes = 4.0 * samples * size.width * size.height;
  const double room =
      std::min(memory, static_cast<double>(largestAllocation(context)) * bytes / largestImageBytes);
  if (const double scale = std::sqrt(0.9 * room / bytes); bytes > room)
    throw InvalidArgument(
        fmt::format("cannot draw {}x{} pixels: that takes {:.0f} MiB, and {} has room for {:.0f}; "
                    "{:.0f}x{:.0f} would fit",
                    size.width, size.height, bytes / 0x1p20, context.info().name, room / 0x1p20,
                    std::floor(size.width * scale), std::floor(size.height * scale)));
}

/// Vulkan lets a device offer 24-bit integers instead, which are too coarse for a deep zoom.
void checkDepthFormat(const vulkan::Context& context) {
  VkFormatProperties format;
  vkGetPhysicalDeviceFormatProperties(context.physical(), kDepthFormat, &format);
  if (!(format.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT))
    throw DeviceError(context.info().name + " has no floating-point depth buffer, which drawing needs");
}

}  // namespace

vulkan::Owned<VkRenderPass> makeRenderPass(const vulkan::Context& context, VkSampleCountFlagBits samples) {
  const bool resolves = samples != VK_SAMPLE_COUNT_1_BIT;
  const VkAttachmentReference picture{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference depth{1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference color{2, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  std::array attachments{
      scratchAttachment(kColorFormat, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL),
      scratchAttachment(kDepthFormat, samples, depth.layout),
      scratchAttachment(kColorFormat, samples, color.layout)};
  attachments[0].storeOp = VK_ATTACHMENT_STORE_OP_STORE;
  if (resolves) attachments[0].loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
  const VkSubpassDescription subpass{.colorAttachmentCount = 1,
                                     .pColorAttachments = resolves ? &color : &picture,
                                     .pResolveAttachments = resolves ? &picture : nullptr,
                                     .pDepthStencilAttachment = &depth};

  constexpr VkPipelineStageFlags kStages = VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                           VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                           VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
  constexpr VkAccessFlags kWrites =
      VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
  constexpr VkAccessFlags kReads =
      VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
  const std::array<VkSubpassDependency, 2> dependencies{
      {{VK_SUBPASS_EXTERNAL, 0, kStages | VK_PIPELINE_STAGE_TRANSFER_BIT, kStages, kWrites, kWrites | kReads},
       {0, VK_SUBPASS_EXTERNAL, kStages, VK_PIPELINE_STAGE_TRANSFER_BIT, kWrites,
        VK_ACCESS_TRANSFER_READ_BIT}}};
  return vulkan::create(context.device(), vkCreateRenderPass, vkDestroyRenderPass,
                        {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                         .attachmentCount = resolves ? 3U : 2U,
                         .pAttachments = attachments.data(),
                         .subpassCount = 1,
                         .pSubpasses = &subpass,
                         .dependencyCount = dependencies.size(),
                         .pDependencies = dependencies.data()},
                        "make a render pass");
}

vulkan::Owned<VkImageView> makeView(const vulkan::Context& context, VkImage image, VkFormat format) {
  const VkImageAspectFlags aspect =
      format == kDepthFormat ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
  return vulkan::create(context.device(), vkCreateImageView, vkDestroyImageView,
                        {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                         .image = image,
                         .viewType = VK_IMAGE_VIEW_TYPE_2D,
                         .format = format,
                         .subresourceRange = {aspect, 0, 1, 0, 1}},
                        "make an image view");
}

vulkan::Owned<VkFramebuffer> makeFramebuffer(const vulkan::Context& context, VkRenderPass pass,
                                             std::span<const VkImageView> views, VkExtent2D extent) {
  return vulkan::create(context.device(), vkCreateFramebuffer, vkDestroyFramebuffer,
                        {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                         .renderPass = pass,
                         .attachmentCount = static_cast<std::uint32_t>(views.size()),
                         .pAttachments = views.data(),
                         .width = extent.width,
                         .height = extent.height,
                         .layers = 1},
                        "make a framebuffer");
}

Target::Target(const vulkan::Context& context, PictureSize size, VkSampleCountFlagBits samples)
    : context_(context), size_(size), samples_(samples) {
  checkSize(context, size, samples);
  checkDepthFormat(context);
  pass_ = makeRenderPass(context, samples);
  constexpr VkImageUsageFlags kScratch = VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
  addImage(kColorFormat, VK_SAMPLE_COUNT_1_BIT,
           VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
  addImage(kDepthFormat, samples, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | kScratch);
  if (samples != VK_SAMPLE_COUNT_1_BIT)
    addImage(kColorFormat, samples, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | kScratch);
  std::vector<VkImageView> views(images_.size());
  std::ranges::transform(images_, views.begin(),
                         [](const Image& image) -> VkImageView { return image.view; });
  framebuffer_ = makeFramebuffer(context, pass_, views, {extent().width, extent().height});
}

VkExtent3D Target::extent() const {
  return {static_cast<std::uint32_t>(size_.width), static_cast<std::uint32_t>(size_.height), 1};
}

void Target::addImage(VkFormat format, VkSampleCountFlagBits samples, VkImageUsageFlags usage) {
  VkDevice device = context_.device();
  Image& added = images_.emplace_back();
  added.image = vulkan::create(device, vkCreateImage, vkDestroyImage,
                               {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                .imageType = VK_IMAGE_TYPE_2D,
                                .format = format,
                                .extent = extent(),
                                .mipLevels = 1,
                                .arrayLayers = 1,
                                .samples = samples,
                                .usage = usage},
                               "make an image");
  VkMemoryRequirements needs;
  vkGetImageMemoryRequirements(device, added.image, &needs);
  added.memory = context_.allocate(needs, 0, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
  vulkan::check(vkBindImageMemory(device, added.image, added.memory, 0), "give an image its memory");
  added.view = makeView(context_, added.image, format);
}

void Target::begin(VkCommandBuffer commands) const {
  const VkClearValue black{.color = {{0, 0, 0, 1}}};
  const std::array clears{black, VkClearValue{.depthStencil = {0, 0}}, black};
  const VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderPass = pass_,
                                   .framebuffer = framebuffer_,
                                   .renderArea = {{0, 0}, {extent().width, extent().height}},
                                   .clearValueCount = static_cast<std::uint32_t>(images_.size()),
                                   .pClearValues = clears.data()};
  vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
  const VkViewport viewport{0, 0, static_cast<float>(size_.width), static_cast<float>(size_.height), 0, 1};
  vkCmdSetViewport(commands, 0, 1, &viewport);
  vkCmdSetScissor(commands, 0, 1, &info.renderArea);
}

std::vector<std::uint8_t> Target::download() const {
  const vulkan::Buffer buffer(context_, VkDeviceSize{4} * size_.width * size_.height,
                              vulkan::Memory::Download);
  vulkan::Commands commands(context_);
  VkCommandBuffer recording = commands.begin();
  const VkBufferImageCopy region{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                 .imageExtent = extent()};
  vkCmdCopyImageToBuffer(recording, picture(), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer.handle(), 1,
                         &region);
  vulkan::barrier(recording, vulkan::kTransferWrite, vulkan::kHostRead);
  commands.submit();
  commands.wait();
  const std::span bytes = buffer.mapped<std::uint8_t>();
  return {bytes.begin(), bytes.end()};
}

}  // namespace carreau::draw
