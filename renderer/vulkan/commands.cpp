#include "renderer/vulkan/commands.hpp"

namespace carreau::vulkan {

void barrier(VkCommandBuffer commands, Access before, Access after) {
  const VkMemoryBarrier memory{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                               .srcAccessMask = before.access,
                               .dstAccessMask = after.access};
  vkCmdPipelineBarrier(commands, before.stages, after.stages, 0, 1, &memory, 0, nullptr, 0, nullptr);
}

Commands::Commands(const Context& context)
    : context_(context),
      pool_(create(context.device(), vkCreateCommandPool, vkDestroyCommandPool,
                   {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                    .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                    .queueFamilyIndex = context.queueFamily()},
                   "make a command pool")),
      fence_(create(context.device(), vkCreateFence, vkDestroyFence,
                    {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, "make a fence")) {}

Commands::~Commands() {
  // These fail only on a lost device, whose objects may be destroyed all the same.
  if (flushed_) context_.withQueue(vkQueueWaitIdle);
  if (pending_) vkWaitForFences(context_.device(), 1, fence_.address(), VK_TRUE, UINT64_MAX);
}

VkCommandBuffer Commands::begin() {
  if (std::exchange(flushed_, false)) check(context_.withQueue(vkQueueWaitIdle), "finish its work");
  wait();
  check(vkResetCommandPool(context_.device(), pool_, 0), "reset a command pool");
  return beginBuffer(0);
}

VkCommandBuffer Commands::beginBuffer(std::size_t index) {
  if (index == buffers_.size()) {
    const VkCommandBufferAllocateInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                           .commandPool = pool_,
                                           .commandBufferCount = 1};
    VkCommandBuffer buffer{};
    check(vkAllocateCommandBuffers(context_.device(), &info, &buffer), "make a command buffer");
    buffers_.push_back(buffer);
  }
  current_ = index;
  const VkCommandBufferBeginInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                      .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
  check(vkBeginCommandBuffer(current(), &info), "record commands");
  return current();
}

void Commands::queue(VkSemaphore waitFor, VkSemaphore signal, VkFence fence) {
  check(vkEndCommandBuffer(current()), "record commands");
  const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                          .waitSemaphoreCount = waitFor ? 1U : 0U,
                          .pWaitSemaphores = &waitFor,
                          .pWaitDstStageMask = &kTransferWrite.stages,
                          .commandBufferCount = 1,
                          .pCommandBuffers = &buffers_[current_],
                          .signalSemaphoreCount = signal ? 1U : 0U,
                          .pSignalSemaphores = &signal};
  check(context_.withQueue([&](VkQueue queue) { return vkQueueSubmit(queue, 1, &info, fence); }),
        "submit commands");
}

VkCommandBuffer Commands::flush() {
  queue({}, {}, {});
  flushed_ = true;
  return beginBuffer(current_ + 1);
}

void Commands::submit(VkSemaphore waitFor, VkSemaphore signal) {
  check(vkResetFences(context_.device(), 1, fence_.address()), "reset a fence");
  queue(waitFor, signal, fence_);
  flushed_ = false;
  pending_ = true;
}

void Commands::wait() {
  if (!pending_) return;
  check(vkWaitForFences(context_.device(), 1, fence_.address(), VK_TRUE, UINT64_MAX), "finish its work");
  pending_ = false;
  context_.instance().throwValidationMessages();
}

}  // namespace carreau::vulkan
