#include "renderer/vulkan/buffer.hpp"

#include <algorithm>

namespace carreau::vulkan {

Buffer::Buffer(const Context& context, VkDeviceSize size, Memory memory, VkBufferUsageFlags usage)
    : size_(size) {
  buffer_ =
      create(context.device(), vkCreateBuffer, vkDestroyBuffer,
             {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
              .size = std::max(size, kSmallest),
              .usage = usage | VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                       VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT},
             "make a buffer");
  VkMemoryRequirements needs;
  vkGetBufferMemoryRequirements(context.device(), buffer_, &needs);
  constexpr VkMemoryPropertyFlags kMappable =
      VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  memory_ = memory == Memory::Device
                ? context.allocate(needs, 0, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)
                : context.allocate(needs, kMappable,
                                   memory == Memory::Download ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT : 0);
  check(vkBindBufferMemory(context.device(), buffer_, memory_, 0), "give a buffer its memory");
  if (memory != Memory::Device)
    check(vkMapMemory(context.device(), memory_, 0, VK_WHOLE_SIZE, 0, &mapped_), "map a buffer");
}

void copy(VkCommandBuffer commands, const Buffer& from, const Buffer& to, VkDeviceSize size) {
  const VkBufferCopy region{.size = size};
  if (size > 0) vkCmdCopyBuffer(commands, from.handle(), to.handle(), 1, &region);
}

Buffer upload(const Context& context, std::span<const std::byte> bytes, VkDeviceSize size,
              VkBufferUsageFlags usage) {
  const Buffer staging(context, bytes.size(), Memory::Upload);
  std::ranges::copy(bytes, staging.mapped().begin());
  Buffer result(context, std::max<VkDeviceSize>(size, bytes.size()), Memory::Device, usage);
  Commands commands(context);
  VkCommandBuffer recording = commands.begin();
  copy(recording, staging, result, bytes.size());
  barrier(recording, kTransferWrite, kAnyAccess);
  commands.submit();
  commands.wait();
  return result;
}

}  // namespace carreau::vulkan
