#include "tests/renderer/vulkan_spy.hpp"

#include <algorithm>
#include <optional>

namespace carreau::test {
namespace {

std::optional<VulkanSpy> spy(std::in_place);

VkResult takeNext(std::deque<VkResult>& results) {
  if (results.empty()) return VK_SUCCESS;
  const VkResult next = results.front();
  results.pop_front();
  return next;
}

void countPipeline() {
  ++spy->pipelines;
  if (std::this_thread::get_id() == spy->thread) ++spy->pipelinesOnThisThread;
}

/// Other tests use the queue from several threads.
bool isWatched() {
  return std::this_thread::get_id() == spy->thread;
}

}  // namespace

VulkanSpy& VulkanSpy::reset() {
  return spy.emplace();
}

// The linker's --wrap fixes these names.
// NOLINTBEGIN(readability-identifier-naming)
#define CARREAU_WRAP(Result, name, ...)         \
  extern "C" Result __real_##name(__VA_ARGS__); \
  extern "C" Result __wrap_##name(__VA_ARGS__)

CARREAU_WRAP(VkResult, vkWaitForFences, VkDevice device, std::uint32_t count, const VkFence* fences,
             VkBool32 all, std::uint64_t timeout) {
  if (isWatched()) ++spy->waits;
  return __real_vkWaitForFences(device, count, fences, all, timeout);
}

CARREAU_WRAP(VkResult, vkQueueWaitIdle, VkQueue queue) {
  if (isWatched()) ++spy->waits;
  return __real_vkQueueWaitIdle(queue);
}

CARREAU_WRAP(VkResult, vkDeviceWaitIdle, VkDevice device) {
  if (isWatched()) ++spy->waits;
  return __real_vkDeviceWaitIdle(device);
}

CARREAU_WRAP(VkResult, vkQueueSubmit, VkQueue queue, std::uint32_t count, const VkSubmitInfo* infos,
             VkFence fence) {
  if (isWatched()) ++spy->submissions;
  return __real_vkQueueSubmit(queue, count, infos, fence);
}

CARREAU_WRAP(VkResult, vkAllocateMemory, VkDevice device, const VkMemoryAllocateInfo* info,
             const VkAllocationCallbacks* allocator, VkDeviceMemory* memory) {
  if (isWatched()) ++spy->allocations;
  return __real_vkAllocateMemory(device, info, allocator, memory);
}

CARREAU_WRAP(void, vkCmdCopyBuffer, VkCommandBuffer commands, VkBuffer from, VkBuffer to, std::uint32_t count,
             const VkBufferCopy* regions) {
  for (std::uint32_t i = 0; isWatched() && i < count; ++i) spy->copiedBytes += regions[i].size;
  __real_vkCmdCopyBuffer(commands, from, to, count, regions);
}

CARREAU_WRAP(void, vkCmdUpdateBuffer, VkCommandBuffer commands, VkBuffer to, VkDeviceSize offset,
             VkDeviceSize size, const void* bytes) {
  if (isWatched()) spy->copiedBytes += size;
  __real_vkCmdUpdateBuffer(commands, to, offset, size, bytes);
}

CARREAU_WRAP(VkResult, vkCreateGraphicsPipelines, VkDevice device, VkPipelineCache cache, std::uint32_t count,
             const VkGraphicsPipelineCreateInfo* infos, const VkAllocationCallbacks* allocator,
             VkPipeline* pipelines) {
  countPipeline();
  return __real_vkCreateGraphicsPipelines(device, cache, count, infos, allocator, pipelines);
}

CARREAU_WRAP(VkResult, vkCreateComputePipelines, VkDevice device, VkPipelineCache cache, std::uint32_t count,
             const VkComputePipelineCreateInfo* infos, const VkAllocationCallbacks* allocator,
             VkPipeline* pipelines) {
  countPipeline();
  return __real_vkCreateComputePipelines(device, cache, count, infos, allocator, pipelines);
}

CARREAU_WRAP(VkResult, vkGetPhysicalDeviceSurfaceSupportKHR, VkPhysicalDevice device, std::uint32_t family,
             VkSurfaceKHR surface, VkBool32* isSupported) {
  const VkResult result = __real_vkGetPhysicalDeviceSurfaceSupportKHR(device, family, surface, isSupported);
  if (spy->deniesSurfaces) *isSupported = VK_FALSE;
  return result;
}

CARREAU_WRAP(VkResult, vkCreateSwapchainKHR, VkDevice device, const VkSwapchainCreateInfoKHR* info,
             const VkAllocationCallbacks* allocator, VkSwapchainKHR* swapchain) {
  ++spy->swapchains;
  const VkResult fault = takeNext(spy->swapchainResults);
  return fault != VK_SUCCESS ? fault : __real_vkCreateSwapchainKHR(device, info, allocator, swapchain);
}

CARREAU_WRAP(VkResult, vkAcquireNextImageKHR, VkDevice device, VkSwapchainKHR swapchain,
             std::uint64_t timeout, VkSemaphore semaphore, VkFence fence, std::uint32_t* index) {
  spy->longestAcquireTimeout = std::max(spy->longestAcquireTimeout, timeout);
  const VkResult fault = takeNext(spy->acquireResults);
  return fault != VK_SUCCESS
             ? fault
             : __real_vkAcquireNextImageKHR(device, swapchain, timeout, semaphore, fence, index);
}

CARREAU_WRAP(VkResult, vkQueuePresentKHR, VkQueue queue, const VkPresentInfoKHR* info) {
  const VkResult result = __real_vkQueuePresentKHR(queue, info);
  return result == VK_SUCCESS ? takeNext(spy->presentResults) : result;
}
// NOLINTEND(readability-identifier-naming)

}  // namespace carreau::test
