// Puts several arrays into one buffer, which saves allocations.
#pragma once

#include "renderer/vulkan/buffer.hpp"

#include <algorithm>

namespace carreau::vulkan {

/// The most that a device may ask of a binding's offset.
inline constexpr VkDeviceSize kBindingAlignment = 256;

/// Blocks of bytes laid out in one buffer, so that each can be bound. They must outlive this.
class Packing {
public:
  explicit Packing(std::vector<std::span<const std::byte>> blocks) : blocks_(std::move(blocks)) {
    for (const auto& block : blocks_)
      offsets_.push_back(offsets_.back() +
                         (block.size() + kBindingAlignment - 1) / kBindingAlignment * kBindingAlignment);
  }

  VkDeviceSize size() const { return offsets_.back(); }
  void writeTo(const Buffer& staging) const {
    for (std::size_t i = 0; i < blocks_.size(); ++i)
      std::ranges::copy(blocks_[i], staging.mapped().data() + offsets_[i]);
  }
  VkDescriptorBufferInfo in(const Buffer& buffer, std::size_t block) const {
    return {buffer.handle(), offsets_[block], blocks_[block].size()};
  }

private:
  std::vector<std::span<const std::byte>> blocks_;
  std::vector<VkDeviceSize> offsets_{0};
};

}  // namespace carreau::vulkan
