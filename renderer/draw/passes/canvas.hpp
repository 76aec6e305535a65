// Images to draw into, and the render passes that do so.
#pragma once

#include "renderer/vulkan/pipeline.hpp"

#include <carreau/render.hpp>

#include <array>

namespace carreau::draw {

inline constexpr VkFormat kColorFormat = VK_FORMAT_R8G8B8A8_SRGB;
inline constexpr VkFormat kSumFormat = VK_FORMAT_R16G16B16A16_SFLOAT;
inline constexpr VkFormat kDepthFormat = VK_FORMAT_D32_SFLOAT;

/// Of the samples of a Resolved canvas; shaders/draw/sample_color.glsl says what they hold.
inline VkFormat sampleFormat(const vulkan::Context& context) {
  return context.convertsSrgbFreely ? kColorFormat : VK_FORMAT_R8G8B8A8_UNORM;
}

vulkan::Owned<VkImageView> makeView(const vulkan::Context& context, VkImage image, VkFormat format);
vulkan::Owned<VkFramebuffer> makeFramebuffer(const vulkan::Context& context, VkRenderPass pass,
                                             std::span<const VkImageView> views, VkExtent2D extent);

struct Image {
  Image(const vulkan::Context& context, PictureSize size, VkFormat format, VkSampleCountFlagBits samples,
        VkImageUsageFlags usage);

  vulkan::Owned<VkDeviceMemory> memory;
  vulkan::Owned<VkImage> image;
  vulkan::Owned<VkImageView> view;
};

/// The attachments of a render pass, which its pipelines must be built for.
struct CanvasFormat {
  enum class Kind {
    Direct,    ///< A picture and a depth.
    Resolved,  ///< Those, and samples of colour, which a second subpass may resolve into the picture.
    Sum,       ///< Samples to add to, and a depth.
    Picture,   ///< Only that.
  };

  auto operator<=>(const CanvasFormat&) const = default;

  Kind kind = Kind::Resolved;
  VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_4_BIT;
};

/// What a pass finds in its attachments, and leaves there.
struct PassUse {
  bool clearsColor = true;
  bool clearsDepth = true;
  bool keepsSamples = false;
};

/// It leaves a picture ready for a transfer to read, and samples of colour for a shader. It waits for earlier
/// passes and transfers, so frames in flight may share their images.
vulkan::Owned<VkRenderPass> makeRenderPass(const vulkan::Context& context, CanvasFormat format,
                                           PassUse use = {});

class Canvas {
public:
  /// `views` are in the order of the format's kind, and must outlive it. If it `sharesDepth`, it never clears
  /// that.
  Canvas(const vulkan::Context& context, CanvasFormat format, PictureSize size,
         const std::vector<VkImageView>& views, bool sharesDepth = false);

  /// Begins a pass, with a viewport that covers the canvas. The first of a frame clears it, a Direct picture
  /// to `background`.
  void begin(VkCommandBuffer commands, bool isFirst, bool keepsSamples,
             const glm::vec4& background = {}) const;
  /// `resolve` records the second subpass, if there is one.
  void end(VkCommandBuffer commands, const std::function<void()>& resolve = {}) const;

private:
  CanvasFormat format_;
  VkExtent2D extent_;
  /// By whether it is the first, and whether it keeps its samples.
  std::array<std::array<vulkan::Owned<VkRenderPass>, 2>, 2> passes_;
  vulkan::Owned<VkFramebuffer> framebuffer_;
};

}  // namespace carreau::draw
