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
                    {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, "make a fence")) {
  const VkCommandBufferAllocateInfo info{
      .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool_, .commandBufferCount = 1};
  check(vkAllocateCommandBuffers(context.device(), &info, &buffer_), "make a command buffer");
}

Commands::~Commands() {
  // This fails only on a lost device, whose objects may be destroyed all the same.
  if (pending_) vkWaitForFences(context_.device(), 1, fence_.address(), VK_TRUE, UINT64_MAX);
}

VkCommandBuffer Commands::begin() {
  wait();
  check(vkResetCommandPool(context_.device(), pool_, 0), "reset a command pool");
  const VkCommandBufferBeginInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                      .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
  check(vkBeginCommandBuffer(buffer_, &info), "record commands");
  return buffer_;
}

void Commands::submit(VkSemaphore waitFor, VkSemaphore signal) {
  check(vkEndCommandBuffer(buffer_), "record commands");
  check(vkResetFences(context_.device(), 1, fence_.address()), "reset a fence");
  const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                          .waitSemaphoreCount = waitFor ? 1U : 0U,
                          .pWaitSemaphores = &waitFor,
                          .pWaitDstStageMask = &kTransferWrite.stages,
                          .commandBufferCount = 1,
                          .pCommandBuffers = &buffer_,
                          .signalSemaphoreCount = signal ? 1U : 0U,
                          .pSignalSemaphores = &signal};
  check(context_.withQueue([&](VkQueue queue) { return vkQueueSubmit(queue, 1, &info, fence_); }),
        "submit commands");
  pending_ = true;
}

void Commands::wait() {
  if (!pending_) return;
  check(vkWaitForFences(context_.device(), 1, fence_.address(), VK_TRUE, UINT64_MAX), "finish its work");
  pending_ = false;
  context_.instance().throwValidationMessages();
}

}  // namespace carreau::vulkan
