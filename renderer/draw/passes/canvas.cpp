#include "renderer/draw/passes/canvas.hpp"

namespace carreau::draw {
namespace {

VkExtent2D extentOf(PictureSize size) {
  return {static_cast<std::uint32_t>(size.width), static_cast<std::uint32_t>(size.height)};
}

VkAttachmentDescription attachmentOf(VkFormat format, VkSampleCountFlagBits samples, VkImageLayout layout,
                                     bool clears, bool keeps) {
  return {.format = format,
          .samples = samples,
          .loadOp = clears ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD,
          .storeOp = keeps ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE,
          .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
          .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
          .initialLayout = clears ? VK_IMAGE_LAYOUT_UNDEFINED : layout,
          .finalLayout = layout};
}

std::vector<VkAttachmentDescription> attachmentsOf(const vulkan::Context& context, CanvasFormat format,
                                                   PassUse use) {
  using enum CanvasFormat::Kind;
  const VkAttachmentDescription samples =
      attachmentOf(format.kind == Sum ? kSumFormat : sampleFormat(context), format.samples,
                   VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, use.clearsColor, use.keepsSamples);
  const VkAttachmentDescription depth =
      attachmentOf(kDepthFormat, format.samples, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                   use.clearsDepth, use.keepsSamples);
  if (format.kind == Sum) return {samples, depth};
  VkAttachmentDescription picture =
      attachmentOf(kColorFormat, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                   use.clearsColor || format.kind != Direct, true);
  if (format.kind == Direct) return {picture, depth};
  picture.loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
  if (format.kind == Picture) return {picture};
  return {picture, depth, samples};
}

}  // namespace

vulkan::Owned<VkRenderPass> makeRenderPass(const vulkan::Context& context, CanvasFormat format, PassUse use) {
  const bool resolves = format.kind == CanvasFormat::Kind::Resolved;
  const std::vector<VkAttachmentDescription> attachments = attachmentsOf(context, format, use);
  const VkAttachmentReference first{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference depth{1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference color{2, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference input{2, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
  const std::array<VkSubpassDescription, 2> subpasses{
      {{.colorAttachmentCount = 1,
        .pColorAttachments = resolves ? &color : &first,
        .pDepthStencilAttachment = attachments.size() > 1 ? &depth : nullptr},
       {.inputAttachmentCount = 1,
        .pInputAttachments = &input,
        .colorAttachmentCount = 1,
        .pColorAttachments = &first}}};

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
                         .attachmentCount = static_cast<std::uint32_t>(attachments.size()),
                         .pAttachments = attachments.data(),
                         .subpassCount = subpassCount,
                         .pSubpasses = subpasses.data(),
                         .dependencyCount = static_cast<std::uint32_t>(dependencies.size()),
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

Image::Image(const vulkan::Context& context, PictureSize size, VkFormat format, VkSampleCountFlagBits samples,
             VkImageUsageFlags usage) {
  usage |= format == kDepthFormat ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                  : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
  VkDevice device = context.device();
  image = vulkan::create(device, vkCreateImage, vkDestroyImage,
                         {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                          .imageType = VK_IMAGE_TYPE_2D,
                          .format = format,
                          .extent = {extentOf(size).width, extentOf(size).height, 1},
                          .mipLevels = 1,
                          .arrayLayers = 1,
                          .samples = samples,
                          .usage = usage},
                         "make an image");
  VkMemoryRequirements needs;
  vkGetImageMemoryRequirements(device, image, &needs);
  memory = context.allocate(needs, 0, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
  vulkan::check(vkBindImageMemory(device, image, memory, 0), "give an image its memory");
  view = makeView(context, image, format);
}

Canvas::Canvas(const vulkan::Context& context, CanvasFormat format, PictureSize size,
               const std::vector<VkImageView>& views, bool sharesDepth)
    : format_(format), extent_(extentOf(size)) {
  for (const bool isFirst : {false, true})
    for (const bool keeps : {false, true})
      passes_[isFirst][keeps] = makeRenderPass(context, format, {isFirst, isFirst && !sharesDepth, keeps});
  framebuffer_ = makeFramebuffer(context, passes_[true][true], views, extent_);
}

void Canvas::begin(VkCommandBuffer commands, bool isFirst, bool keepsSamples,
                   const glm::vec4& background) const {
  const glm::vec4 first = format_.kind == CanvasFormat::Kind::Direct ? background : glm::vec4(0);
  const std::array clears{VkClearValue{.color = {{first.r, first.g, first.b, first.a}}},
                          VkClearValue{.depthStencil = {0, 0}}, VkClearValue{.color = {{0, 0, 0, 0}}}};
  const VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderPass = passes_[isFirst][keepsSamples],
                                   .framebuffer = framebuffer_,
                                   .renderArea = {{0, 0}, extent_},
                                   .clearValueCount = clears.size(),
                                   .pClearValues = clears.data()};
  vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
  const VkViewport viewport{0, 0, static_cast<float>(extent_.width), static_cast<float>(extent_.height),
                            0, 1};
  vkCmdSetViewport(commands, 0, 1, &viewport);
  vkCmdSetScissor(commands, 0, 1, &info.renderArea);
}

void Canvas::end(VkCommandBuffer commands, const std::function<void()>& resolve) const {
  if (format_.kind == CanvasFormat::Kind::Resolved) {
    vkCmdNextSubpass(commands, VK_SUBPASS_CONTENTS_INLINE);
    if (resolve) resolve();
  }
  vkCmdEndRenderPass(commands);
}

}  // namespace carreau::draw
