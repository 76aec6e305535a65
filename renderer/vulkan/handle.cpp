#include "renderer/vulkan/handle.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>

namespace carreau::vulkan {
namespace {

const char* causeOf(VkResult result) {
  switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY:
      return "the computer is out of memory";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
      return "the device is out of memory";
    case VK_ERROR_DEVICE_LOST:
      return "the device was lost";
    case VK_ERROR_SURFACE_LOST_KHR:
      return "the window was lost";
    case VK_ERROR_EXTENSION_NOT_PRESENT:
    case VK_ERROR_FEATURE_NOT_PRESENT:
    case VK_ERROR_FORMAT_NOT_SUPPORTED:
      return "the driver does not support it";
    default:
      return "the driver reported a failure";
  }
}

}  // namespace

void check(VkResult result, const char* action) {
  if (result < 0)
    throw DeviceError(fmt::format("Vulkan could not {}: {} (VkResult {})", action, causeOf(result),
                                  static_cast<int>(result)));
}

}  // namespace carreau::vulkan
