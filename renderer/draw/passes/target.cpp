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

vulkan::Owned<VkRenderPass> makeRenderPass(const vulkan::Context& context, VkSampleCountFlagBits samples,
                                           bool isFirst, bool isLast) {
  const bool resolves = samples != VK_SAMPLE_COUNT_1_BIT;
  const VkAttachmentReference picture{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference depth{1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference color{2, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference input{2, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
  std::array attachments{
      scratchAttachment(kColorFormat, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL),
      scratchAttachment(kDepthFormat, samples, depth.layout),
      scratchAttachment(kColorFormat, samples, input.layout)};
  for (VkAttachmentDescription& attachment : attachments) {
    if (!isLast) attachment.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    if (isFirst) continue;
    attachment.loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
    attachment.initialLayout = attachment.finalLayout;
  }
  attachments[0].storeOp = VK_ATTACHMENT_STORE_OP_STORE;
  if (resolves) attachments[0].loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
  const std::array<VkSubpassDescription, 2> subpasses{{{.colorAttachmentCount = 1,
                                                        .pColorAttachments = resolves ? &color : &picture,
                                                        .pDepthStencilAttachment = &depth},
                                                       {.inputAttachmentCount = 1,
                                                        .pInputAttachments = &input,
                                                        .colorAttachmentCount = 1,
                                                        .pColorAttachments = &picture}}};

  constexpr VkPipelineStageFlags kStages =
      VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT |
      VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
  constexpr VkAccessFlags kWrites =
      VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
  constexpr VkAccessFlags kAccesses = kWrites | VK_ACCESS_COLOR_ATTACHMENT_READ_BIT |
                                      VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                                      VK_ACCESS_INPUT_ATTACHMENT_READ_BIT;
  constexpr VkPipelineStageFlags kStagesOutside = kStages | VK_PIPELINE_STAGE_TRANSFER_BIT;
  const std::uint32_t subpassCount = resolves ? 2 : 1;
  std::vector<VkSubpassDependency> dependencies;
  for (std::uint32_t subpass = 0; subpass < subpassCount; ++subpass) {
    dependencies.push_back({VK_SUBPASS_EXTERNAL, subpass, kStagesOutside, kStages, kWrites, kAccesses});
    dependencies.push_back({subpass, VK_SUBPASS_EXTERNAL, kStages, kStagesOutside, kWrites,
                            kAccesses | VK_ACCESS_TRANSFER_READ_BIT});
  }
  if (resolves)
    dependencies.push_back({0, 1, kStages, kStages, kWrites, kAccesses, VK_DEPENDENCY_BY_REGION_BIT});
  return vulkan::create(context.device(), vkCreateRenderPass, vkDestroyRenderPass,
                        {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                         .attachmentCount = resolves ? 3U : 2U,
                         .pAttachments = attachments.data(),
                         .subpassCount = subpassCount,
                         .pSubpasses = subpasses.data(),
                         .dependencyCount = static_cast<std::uint32_t>(dependencies.size()),
                         .pDependencies = dependencies.data()},
                        "make a render pass");
}

vulkan::Layout makeResolveLayout(const vulkan::Context& context) {
  return {context, VK_SHADER_STAGE_FRAGMENT_BIT, {VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT}, 0};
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
    : context_(context),
      size_(size),
      samples_(samples),
      resolveLayout_(makeResolveLayout(context)),
      resolveBindings_(context, resolveLayout_) {
  checkSize(context, size, samples);
  checkDepthFormat(context);
  for (const bool isFirst : {false, true})
    for (const bool isLast : {false, true})
      passes_[isFirst][isLast] = makeRenderPass(context, samples, isFirst, isLast);
  constexpr VkImageUsageFlags kScratch = VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
  addImage(kColorFormat, VK_SAMPLE_COUNT_1_BIT,
           VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
  addImage(kDepthFormat, samples, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | kScratch);
  if (samples != VK_SAMPLE_COUNT_1_BIT) {
    addImage(kColorFormat, samples,
             VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT | kScratch);
    resolveBindings_.setAttachment(images_.back().view);
  }
  std::vector<VkImageView> views(images_.size());
  std::ranges::transform(images_, views.begin(),
                         [](const Image& image) -> VkImageView { return image.view; });
  framebuffer_ = makeFramebuffer(context, passes_[true][true], views, {extent().width, extent().height});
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

void Target::begin(VkCommandBuffer commands, bool isFirst, bool isLast) const {
  const VkClearValue black{.color = {{0, 0, 0, 1}}};
  const std::array clears{black, VkClearValue{.depthStencil = {0, 0}}, VkClearValue{.color = {{0, 0, 0, 0}}}};
  const VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderPass = passes_[isFirst][isLast],
                                   .framebuffer = framebuffer_,
                                   .renderArea = {{0, 0}, {extent().width, extent().height}},
                                   .clearValueCount = static_cast<std::uint32_t>(images_.size()),
                                   .pClearValues = clears.data()};
  vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
  const VkViewport viewport{0, 0, static_cast<float>(size_.width), static_cast<float>(size_.height), 0, 1};
  vkCmdSetViewport(commands, 0, 1, &viewport);
  vkCmdSetScissor(commands, 0, 1, &info.renderArea);
}

void Target::end(VkCommandBuffer commands, VkPipeline resolve) const {
  if (samples_ != VK_SAMPLE_COUNT_1_BIT) vkCmdNextSubpass(commands, VK_SUBPASS_CONTENTS_INLINE);
  if (resolve != VK_NULL_HANDLE) {
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, resolve);
    resolveBindings_.bind(commands, VK_PIPELINE_BIND_POINT_GRAPHICS);
    vkCmdDraw(commands, 3, 1, 0, 0);
  }
  vkCmdEndRenderPass(commands);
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
