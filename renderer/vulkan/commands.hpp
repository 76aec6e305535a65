// Recording and submitting Vulkan commands, and barriers between them.
#pragma once

#include "renderer/vulkan/context.hpp"

namespace carreau::vulkan {

/// One side of a barrier.
struct Access {
  VkPipelineStageFlags stages = 0;
  VkAccessFlags access = 0;
};

inline constexpr Access kTransferRead{VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT};
inline constexpr Access kTransferWrite{VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT};
inline constexpr Access kComputeRead{VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT};
inline constexpr Access kComputeWrite{VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_ACCESS_SHADER_WRITE_BIT};
inline constexpr Access kComputeAccess{VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
                                       VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT};
inline constexpr Access kAnyAccess{VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                                   VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
inline constexpr Access kHostRead{VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT};

/// Orders all buffer accesses of the first kind before those of the second.
void barrier(VkCommandBuffer commands, Access before, Access after);

/// Command buffers with their own pool and fence, for one thread at a time. It waits for its work when it
/// goes, so declare it after the resources that the work uses.
class Commands {
public:
  explicit Commands(const Context& context);
  Commands(const Commands&) = delete;
  Commands& operator=(const Commands&) = delete;
  ~Commands();

  /// Waits for the last submission, and starts recording anew.
  VkCommandBuffer begin();
  /// The buffer that is being recorded.
  VkCommandBuffer current() const { return buffers_[current_]; }
  /// Queues what was recorded so far, without waiting, and goes on in another buffer. A driver resets a
  /// device whose submission runs for more than a few seconds, so long work must come in several.
  VkCommandBuffer flush();
  /// Ends the recording and queues it. Only its transfers wait for `waitFor`.
  void submit(VkSemaphore waitFor = {}, VkSemaphore signal = {});
  /// Returns when the last submission, if any, is done.
  void wait();

private:
  VkCommandBuffer beginBuffer(std::size_t index);
  void queue(VkSemaphore waitFor, VkSemaphore signal, VkFence fence);

  const Context& context_;
  Owned<VkCommandPool> pool_;
  Owned<VkFence> fence_;
  std::vector<VkCommandBuffer> buffers_;
  std::size_t current_ = 0;
  bool pending_ = false;
  /// Buffers were flushed, and no fence follows them yet.
  bool flushed_ = false;
};

}  // namespace carreau::vulkan
