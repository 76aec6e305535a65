#include "renderer/draw/passes/target.hpp"

#include "geometry/support/memory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

/// As the shaders of shaders/finish have them.
enum FinishBinding : std::uint32_t {
  OpaqueBinding,
  DepthsBinding,
  SumBinding,
  FrontBinding,
  FromBelowBinding,
  FromAboveBinding,
  OcclusionBinding,
  ShadowBinding
};

VkDeviceSize largestAllocation(const vulkan::Context& context) {
  VkPhysicalDeviceMaintenance3Properties limits{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES};
  VkPhysicalDeviceProperties2 properties{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                         .pNext = &limits};
  vkGetPhysicalDeviceProperties2(context.physical(), &properties);
  return limits.maxMemoryAllocationSize;
}

std::uint32_t longestSide(const vulkan::Context& context) {
  const VkPhysicalDeviceLimits& limits = context.limits();
  return std::min({limits.maxFramebufferWidth, limits.maxFramebufferHeight, limits.maxImageDimension2D,
                   limits.maxViewportDimensions[0], limits.maxViewportDimensions[1]});
}

/// Colour and depth for each sample, and what is translucent; the picture, its copy for the host, and its
/// occlusion.
double bytesPerPixel(const TargetKind& kind) {
  return (kind.hasTranslucency ? 20.0 : 8.0) * static_cast<int>(kind.format.samples) +
         (kind.presents ? 16 : 8);
}

/// The most pixels that the device has room for.
double mostPixels(const vulkan::Context& context, const TargetKind& kind) {
  const auto memory =
      static_cast<double>(context.sharesMemory ? std::min(context.info().memoryBytes, memoryInReach())
                                               : context.info().memoryBytes);
  // An image is one allocation, whose limit may be far below the memory.
  const double largestPerPixel = (kind.hasTranslucency ? 8.0 : 4.0) * static_cast<int>(kind.format.samples);
  const double most = std::min(memory / bytesPerPixel(kind),
                               static_cast<double>(largestAllocation(context)) / largestPerPixel);
  return kind.presents ? std::min(most, context.limits().maxStorageBufferRange / double{sizeof(glm::vec2)})
                       : most;
}

void checkSize(const vulkan::Context& context, PictureSize size, const TargetKind& kind) {
  if (std::min(size.width, size.height) < 1 ||
      std::cmp_greater(std::max(size.width, size.height), longestSide(context)))
    throw InvalidArgument(fmt::format("cannot draw {}x{} pixels: on {} each side must be from 1 to {}",
                                      size.width, size.height, context.info().name, longestSide(context)));
  const double bytes = bytesPerPixel(kind) * size.width * size.height;
  const double room = bytesPerPixel(kind) * mostPixels(context, kind);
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

int supersamplingFor(const vulkan::Context& context, PictureSize size, const TargetKind& kind) {
  // A larger picture has pixels too small for the difference to show, and other programs need memory too.
  constexpr double kMostBytes = 0x1p30;
  const double pixels = 4.0 * size.width * size.height;
  const bool fits = pixels <= std::min(kMostBytes / bytesPerPixel(kind), mostPixels(context, kind) / 2) &&
                    std::cmp_less_equal(std::max(size.width, size.height), longestSide(context) / 2);
  return kind.presents && fits ? 2 : 1;
}

void makeReadable(VkCommandBuffer commands, VkImage depth) {
  const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     .srcAccessMask = vulkan::kAnyAccess.access,
                                     .dstAccessMask = VK_ACCESS_SHADER_READ_BIT,
                                     .oldLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                                     .newLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
                                     .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                     .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                     .image = depth,
                                     .subresourceRange = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, 0, 1}};
  vkCmdPipelineBarrier(commands, vulkan::kAnyAccess.stages, VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, 0, 0,
                       nullptr, 0, nullptr, 1, &barrier);
}

}  // namespace

TargetKind::TargetKind(const DrawOptions& options, bool isTranslucent)
    : format(formatFor(options)),
      hasTranslucency(isTranslucent && options.shade == Shade::Solid),
      presents(options.quality == Quality::Presentation && options.shade != Shade::Mask),
      isTransparent(options.background && options.background->alpha < 1 && options.shade != Shade::Mask) {}

std::vector<PipelineKey> TargetKind::pipelines() const {
  using enum FixedShader;
  const bool hasOneSample = format.samples == VK_SAMPLE_COUNT_1_BIT;
  if (format.kind == CanvasFormat::Kind::Direct) return {};
  if (presents)
    return {PipelineKey::ofFinish(Compose), PipelineKey::ofFinish(Occlusion), PipelineKey::ofFinish(Shadow)};
  if (composes()) return {PipelineKey::ofFinish(hasOneSample ? ComposeOneSample : Compose)};
  return {PipelineKey::ofFinish(hasOneSample ? ResolveOneSample : Resolve)};
}

Target::Target(const vulkan::Context& context, PictureSize size, TargetKind kind)
    : context_(context),
      size_(size),
      kind_(kind),
      layout_(kind.composes() ? makeComposeLayout(context) : makeResolveLayout(context)),
      bindings_(context, layout_) {
  checkSize(context, size, kind);
  checkDepthFormat(context);
  supersampling_ = supersamplingFor(context, size, kind);
  const PictureSize drawn{supersampling_ * size.width, supersampling_ * size.height};
  const VkSampleCountFlagBits samples = kind.format.samples;
  const VkImageUsageFlags use =
      kind.composes() ? VK_IMAGE_USAGE_SAMPLED_BIT : VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
  const auto addPicture = [&](PictureSize of) {
    return addImage(of, kColorFormat, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
  };
  const auto addSamples = [&](FinishBinding binding, VkFormat format) {
    VkImageView view = addImage(drawn, format, samples, use | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT);
    bindings_.set(binding, view);
    return view;
  };
  VkImageView picture = addPicture(size);
  VkImageView depth = addImage(drawn, kDepthFormat, samples, use);
  if (kind.format.kind == CanvasFormat::Kind::Direct) {
    main_.emplace(context, kind.format, size, std::vector{picture, depth});
    return;
  }
  if (kind.presents) readDepths_.push_back(images_.back().image);
  // The pipelines are the same for all kinds, so even a pass that resolves nothing needs a picture of its
  // size.
  VkImageView resolved = supersampling_ > 1 ? addPicture(drawn) : picture;
  VkImageView opaque = addSamples(OpaqueBinding, sampleFormat(context));
  main_.emplace(context, kind.format, drawn, std::vector{resolved, depth, opaque});
  if (!kind.composes()) return;

  composed_.emplace(context, CanvasFormat{CanvasFormat::Kind::Picture, VK_SAMPLE_COUNT_1_BIT}, size,
                    std::vector{picture});
  for (const FinishBinding unused : {SumBinding, FrontBinding}) bindings_.set(unused, opaque);
  if (kind.hasTranslucency) {
    sum_.emplace(context, CanvasFormat{CanvasFormat::Kind::Sum, samples}, drawn,
                 std::vector{addSamples(SumBinding, kSumFormat), depth}, true);
    front_.emplace(context, kind.format, drawn,
                   std::vector{resolved, depth, addSamples(FrontBinding, sampleFormat(context))}, true);
  }
  occlusion_ = {context, kind.presents ? sizeof(glm::vec2) * size.width * size.height : 0,
                vulkan::Memory::Device};
  shadow_ = {context, sizeof(float) * gpu::kShadowSide * gpu::kShadowSide, vulkan::Memory::Device};
  bindings_.set(OcclusionBinding, occlusion_.whole());
  bindings_.set(ShadowBinding, shadow_.whole());
  bindings_.set(DepthsBinding, depth);
  if (kind.presents) addGroundMaps();
}

VkImageView Target::addImage(PictureSize size, VkFormat format, VkSampleCountFlagBits samples,
                             VkImageUsageFlags usage) {
  return images_.emplace_back(context_, size, format, samples, usage).view;
}

void Target::addGroundMaps() {
  constexpr PictureSize kMap{gpu::kGroundMapSide, gpu::kGroundMapSide};
  VkImageView mask = addImage(kMap, kColorFormat, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
  for (const int side : {0, 1}) {
    VkImageView depth = addImage(kMap, kDepthFormat, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_USAGE_SAMPLED_BIT);
    readDepths_.push_back(images_.back().image);
    bindings_.set(FromBelowBinding + side, depth);
    ground_[side].emplace(context_, formatFor({.shade = Shade::Mask}), kMap, std::vector{mask, depth});
  }
}

const Canvas& Target::canvasOf(std::uint32_t pass) const {
  return pass == gpu::kPassTranslucentSum ? *sum_ : pass == gpu::kPassTranslucentFront ? *front_ : *main_;
}

void Target::resolve(VkCommandBuffer commands, Pipelines& pipelines, const gpu::Finish& finish) const {
  vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines.get(kind_.pipelines().front()));
  bindings_.bind(commands, VK_PIPELINE_BIND_POINT_GRAPHICS);
  layout_.push(commands, finish);
  vkCmdDraw(commands, 3, 1, 0, 0);
}

void Target::compose(VkCommandBuffer commands, Pipelines& pipelines, const gpu::Finish& finish) const {
  const auto dispatch = [&](FixedShader shader, glm::uvec2 size) {
    const glm::uvec2 tiles = (size + gpu::kFinishTile - 1U) / gpu::kFinishTile;
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipelines.get(PipelineKey::ofFinish(shader)));
    bindings_.bind(commands, VK_PIPELINE_BIND_POINT_COMPUTE);
    layout_.push(commands, finish);
    vkCmdDispatch(commands, tiles.x, tiles.y, 1);
    vulkan::barrier(commands, vulkan::kComputeWrite, vulkan::kAnyAccess);
  };
  vulkan::barrier(commands, vulkan::kAnyAccess, vulkan::kAnyAccess);
  for (VkImage depth : readDepths_) makeReadable(commands, depth);
  if ((finish.flags & gpu::kShadowFlag) != 0) dispatch(FixedShader::Shadow, glm::uvec2(gpu::kShadowSide));
  if ((finish.flags & gpu::kOcclusionFlag) != 0) dispatch(FixedShader::Occlusion, finish.size);
  composed_->begin(commands, true, false);
  resolve(commands, pipelines, finish);
  composed_->end(commands);
  // The next frame must not draw into what this one still reads.
  vulkan::barrier(commands, vulkan::kAnyAccess, vulkan::kAnyAccess);
}

std::vector<std::uint8_t> Target::download() const {
  const vulkan::Buffer buffer(context_, VkDeviceSize{4} * size_.width * size_.height,
                              vulkan::Memory::Download);
  vulkan::Commands commands(context_);
  VkCommandBuffer recording = commands.begin();
  const VkBufferImageCopy region{
      .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
      .imageExtent = {static_cast<std::uint32_t>(size_.width), static_cast<std::uint32_t>(size_.height), 1}};
  vkCmdCopyImageToBuffer(recording, picture(), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer.handle(), 1,
                         &region);
  vulkan::barrier(recording, vulkan::kTransferWrite, vulkan::kHostRead);
  commands.submit();
  commands.wait();
  const std::span bytes = buffer.mapped<std::uint8_t>();
  return {bytes.begin(), bytes.end()};
}

}  // namespace carreau::draw
