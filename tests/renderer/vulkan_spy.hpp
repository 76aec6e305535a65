// Counts the Vulkan calls that Carreau makes, and can make some of them fail. The linker routes them here.
#pragma once

#include <vulkan/vulkan.h>

#include <atomic>
#include <deque>
#include <thread>

namespace carreau::test {

struct VulkanSpy {
  /// Forgets all counts and faults.
  static VulkanSpy& reset();

  /// For a fence, a queue or a device.
  int waits = 0;
  int allocations = 0;
  int submissions = 0;
  /// Through copies and updates of buffers.
  VkDeviceSize copiedBytes = 0;
  std::atomic<int> pipelines = 0;
  /// Those that the thread which called reset() has built.
  int pipelinesOnThisThread = 0;
  std::thread::id thread = std::this_thread::get_id();

  int swapchains = 0;
  std::uint64_t longestAcquireTimeout = 0;
  /// What the next calls return. Errors and timeouts take the place of the real call.
  std::deque<VkResult> swapchainResults;
  std::deque<VkResult> acquireResults;
  std::deque<VkResult> presentResults;
  bool deniesSurfaces = false;
};

}  // namespace carreau::test
