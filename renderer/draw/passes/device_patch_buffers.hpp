#pragma once

#include "renderer/draw/packing/scene.hpp"
#include "renderer/vulkan/buffer.hpp"

namespace carreau::draw {

/// The device's copy of a scene's pages.
class DevicePatchBuffers {
public:
  explicit DevicePatchBuffers(const vulkan::Context& context) : context_(context) {}

  /// Records copies of what has changed, through `staging`, which no running command may use. A page that is
  /// new or has outgrown its buffer is sent at once instead, after all earlier work.
  void update(VkCommandBuffer commands, Scene& scene, vulkan::Buffer& staging);

  std::size_t count() const { return buffers_.size(); }
  VkDescriptorBufferInfo binding(std::size_t page) const { return buffers_[page].buffer.whole(); }

private:
  struct Page {
    vulkan::Buffer buffer;
    /// How many vectors were sent.
    std::size_t length = 0;
  };

  /// Returns the appended ranges that fit the buffers that there are.
  std::vector<PatchAddress> grow(const Scene& scene);

  const vulkan::Context& context_;
  std::vector<Page> buffers_;
  std::uint64_t layout_ = 0;
};

}  // namespace carreau::draw
