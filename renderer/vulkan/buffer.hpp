// Vulkan buffers with their memory, and copies between them.
#pragma once

#include "renderer/vulkan/commands.hpp"

#include <cstddef>

namespace carreau::vulkan {

enum class Memory {
  Device,    ///< A storage buffer in the device's own memory, which copies fill and read.
  Upload,    ///< Mapped and coherent, for the host to write.
  Download,  ///< Mapped, coherent and if possible cached, for the host to read after a kHostRead barrier.
};

/// A buffer with an allocation of its own, so keep them few and large.
class Buffer {
public:
  Buffer() = default;
  /// Every buffer serves storage and texel bindings and copies; `usage` adds to that.
  Buffer(const Context& context, VkDeviceSize size, Memory memory, VkBufferUsageFlags usage = 0);

  VkBuffer handle() const { return buffer_; }
  VkDeviceSize size() const { return size_; }
  VkDescriptorBufferInfo whole() const { return {buffer_, 0, std::max(size_, kSmallest)}; }
  /// The contents of an Upload or a Download buffer.
  template <class T = std::byte>
  std::span<T> mapped() const {
    return {static_cast<T*>(mapped_), size_ / sizeof(T)};
  }

private:
  /// Vulkan has no empty buffers.
  static constexpr VkDeviceSize kSmallest = 16;

  Owned<VkDeviceMemory> memory_;
  Owned<VkBuffer> buffer_;
  VkDeviceSize size_ = 0;
  void* mapped_ = nullptr;
};

/// Records a copy of the first `size` bytes, if there are any.
void copy(VkCommandBuffer commands, const Buffer& from, const Buffer& to, VkDeviceSize size);

/// A Device buffer of at least `size` that starts with `bytes`, ready for any later command. Waits for the
/// transfer.
Buffer upload(const Context& context, std::span<const std::byte> bytes, VkDeviceSize size = 0,
              VkBufferUsageFlags usage = 0);

}  // namespace carreau::vulkan
