#include "renderer/draw/passes/device_patch_buffers.hpp"

#include "renderer/vulkan/commands.hpp"

#include <algorithm>

namespace carreau::draw {
namespace {

/// The regions of one copy must not overlap.
std::vector<PatchAddress> coalesced(std::vector<PatchAddress> ranges) {
  std::ranges::sort(ranges, {},
                    [](const PatchAddress& range) { return std::pair(range.buffer, range.offset); });
  std::vector<PatchAddress> result;
  for (const PatchAddress& range : ranges) {
    if (result.empty() || result.back().buffer != range.buffer ||
        result.back().offset + result.back().length < range.offset)
      result.push_back(range);
    else
      result.back().length =
          std::max(result.back().length, range.offset + range.length - result.back().offset);
  }
  return result;
}

}  // namespace

std::vector<PatchAddress> DevicePatchBuffers::grow(const Scene& scene) {
  const auto release = [&](auto& buffers) {
    vulkan::check(context_.withQueue(vkQueueWaitIdle), "finish its work");
    buffers = std::remove_reference_t<decltype(buffers)>();
  };
  if (std::exchange(layout_, scene.layout()) != scene.layout() && !buffers_.empty()) release(buffers_);
  const auto& contents = scene.buffers().contents();
  buffers_.resize(contents.size());
  std::vector<PatchAddress> appended;
  for (std::uint32_t i = 0; i < buffers_.size(); ++i) {
    Copy& copy = buffers_[i];
    const auto bytes = std::as_bytes(std::span(contents[i]));
    if (bytes.size() > copy.buffer.size()) {
      // A buffer that has grown once is being edited, and is likely to grow again.
      const std::size_t room = copy.length == 0
                                   ? bytes.size()
                                   : std::min<std::size_t>(2 * bytes.size(), context_.largestBinding());
      if (copy.length > 0) release(copy);
      copy.buffer = vulkan::upload(context_, bytes, room);
    } else if (contents[i].size() > copy.length) {
      appended.push_back({i, static_cast<std::uint32_t>(copy.length),
                          static_cast<std::uint32_t>(contents[i].size() - copy.length)});
    }
    copy.length = contents[i].size();
  }
  return appended;
}

void DevicePatchBuffers::update(VkCommandBuffer commands, Scene& scene, vulkan::Buffer& staging) {
  std::vector<PatchAddress> ranges = grow(scene);
  std::ranges::copy(scene.takeOverwritten(), std::back_inserter(ranges));
  ranges = coalesced(std::move(ranges));
  if (ranges.empty()) return;
  constexpr VkDeviceSize kVector = sizeof(glm::vec4);
  VkDeviceSize total = 0;
  for (const PatchAddress& range : ranges) total += range.length * kVector;
  if (staging.size() < total) staging = vulkan::Buffer(context_, 2 * total, vulkan::Memory::Upload);

  vulkan::barrier(commands, vulkan::kAnyAccess, vulkan::kTransferWrite);
  VkDeviceSize used = 0;
  for (const PatchAddress& range : ranges) {
    std::copy_n(&scene.buffers().contents()[range.buffer][range.offset], range.length,
                &staging.mapped<glm::vec4>()[used]);
    const VkBufferCopy region{used * kVector, range.offset * kVector, range.length * kVector};
    vkCmdCopyBuffer(commands, staging.handle(), buffers_[range.buffer].buffer.handle(), 1, &region);
    used += range.length;
  }
  vulkan::barrier(commands, vulkan::kTransferWrite, vulkan::kAnyAccess);
}

}  // namespace carreau::draw
