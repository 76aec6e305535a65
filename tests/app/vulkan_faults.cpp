// Preloaded into the program, this makes the Vulkan call that the file "fault" names fail while that file
// exists.
#include <dlfcn.h>
#include <vulkan/vulkan.h>

#include <fstream>
#include <string>

namespace {

template <class Function, class... Arguments>
VkResult callUnlessFaulty(const char* name, VkResult failure, Arguments... arguments) {
  std::string faulty;
  std::ifstream("fault") >> faulty;
  return faulty == name ? failure : reinterpret_cast<Function>(dlsym(RTLD_NEXT, name))(arguments...);
}

}  // namespace

VkResult vkAllocateMemory(VkDevice device, const VkMemoryAllocateInfo* pAllocateInfo,
                          const VkAllocationCallbacks* pAllocator, VkDeviceMemory* pMemory) {
  return callUnlessFaulty<PFN_vkAllocateMemory>("vkAllocateMemory", VK_ERROR_OUT_OF_DEVICE_MEMORY, device,
                                                pAllocateInfo, pAllocator, pMemory);
}

VkResult vkQueueSubmit(VkQueue queue, uint32_t submitCount, const VkSubmitInfo* pSubmits, VkFence fence) {
  return callUnlessFaulty<PFN_vkQueueSubmit>("vkQueueSubmit", VK_ERROR_DEVICE_LOST, queue, submitCount,
                                             pSubmits, fence);
}
