// Starts Vulkan, and lists its physical devices.
#pragma once

#include "renderer/vulkan/handle.hpp"

#include <carreau/device.hpp>

#include <mutex>
#include <span>
#include <string_view>

namespace carreau::vulkan {

struct PhysicalDevice {
  VkPhysicalDevice handle{};
  DeviceInfo info;
};

bool hasExtension(std::span<const VkExtensionProperties> offered, std::string_view name);

/// The tessellation pipeline also needs cull distances; see shaders/tessellate/piece.tesc.
inline bool canTessellate(const VkPhysicalDeviceFeatures& features) {
  return features.tessellationShader == VK_TRUE && features.shaderCullDistance == VK_TRUE;
}

/// The Vulkan instance and, if asked for, its validation layer.
class Instance {
public:
  explicit Instance(const DeviceOptions& options = {}, std::vector<const char*> extensions = {});

  VkInstance handle() const { return instance_; }
  /// The devices that listDevices() describes, with their handles.
  std::vector<PhysicalDevice> devices() const;
  /// Throws DeviceError with the validation messages that no handler took, if there are any.
  void throwValidationMessages() const;

private:
  static VKAPI_ATTR VkBool32 VKAPI_CALL receive(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                VkDebugUtilsMessageTypeFlagsEXT type,
                                                const VkDebugUtilsMessengerCallbackDataEXT* data, void* self);

  std::function<void(const std::string&)> onMessage_;
  mutable std::mutex messagesMutex_;
  mutable std::string messages_;
  Owned<VkInstance> instance_;
  Owned<VkDebugUtilsMessengerEXT> messenger_;
};

}  // namespace carreau::vulkan
