// Mirrors a scene's patch buffers on the device, and sends what edits change.
#pragma once

#include "renderer/draw/packing/scene.hpp"
#include "renderer/vulkan/buffer.hpp"

namespace carreau::draw {

class DevicePatchBuffers {
public:
  explicit DevicePatchBuffers(const vulkan::Context& context) : context_(context) {}

  /// Records copies of what has changed, through `staging`, which no running command may use. A buffer that
  /// is new or has outgrown its memory is sent at once instead, after all earlier work.
  void update(VkCommandBuffer commands, Scene& scene, vulkan::Buffer& staging);

  VkDescriptorBufferInfo binding(std::size_t buffer) const { return buffers_[buffer].buffer.whole(); }

private:
  struct Copy {
    vulkan::Buffer buffer;
    /// How many texels were sent.
    std::size_t length = 0;
  };

  /// Returns the appended ranges that fit the memory that there is.
  std::vector<PatchAddress> grow(const Scene& scene);

  const vulkan::Context& context_;
  std::vector<Copy> buffers_;
  std::uint64_t layout_ = 0;
};

}  // namespace carreau::draw
