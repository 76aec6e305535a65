#include "renderer/vulkan/instance.hpp"

#include "renderer/vulkan/preference.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>

namespace carreau::vulkan {
namespace {

constexpr const char* kValidationLayer = "VK_LAYER_KHRONOS_validation";
constexpr const char* kNoDevice =
    "no Vulkan 1.1 device was found; install your GPU's Vulkan driver (on Debian, mesa-vulkan-drivers serves "
    "AMD and Intel GPUs and holds a software device, and nvidia-vulkan-icd serves NVIDIA's)";

bool environmentAsksForValidation() {
  const char* value = std::getenv("CARREAU_VALIDATE");
  return value != nullptr && std::string_view(value) == "1";
}

DeviceKind kindOf(VkPhysicalDeviceType type) {
  switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
      return DeviceKind::Discrete;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
      return DeviceKind::Integrated;
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU:
      return DeviceKind::Virtual;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
      return DeviceKind::Software;
    default:
      return DeviceKind::Other;
  }
}

std::uint64_t largestLocalHeap(VkPhysicalDevice device) {
  VkPhysicalDeviceMemoryProperties memory;
  vkGetPhysicalDeviceMemoryProperties(device, &memory);
  std::uint64_t largest = 0;
  for (const VkMemoryHeap& heap : std::span(memory.memoryHeaps, memory.memoryHeapCount))
    if (heap.flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) largest = std::max(largest, heap.size);
  return largest;
}

}  // namespace

bool hasExtension(std::span<const VkExtensionProperties> offered, std::string_view name) {
  return std::ranges::any_of(offered,
                             [&](const VkExtensionProperties& one) { return one.extensionName == name; });
}

Instance::Instance(const DeviceOptions& options, std::vector<const char*> extensions)
    : onMessage_(options.onValidationMessage) {
  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                      .pEngineName = "Carreau",
                                      .apiVersion = VK_API_VERSION_1_1};
  VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                            .pApplicationInfo = &application};
  const auto synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
  const VkValidationFeaturesEXT checks{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                       .enabledValidationFeatureCount = 1,
                                       .pEnabledValidationFeatures = &synchronization};
  const bool validate = onMessage_ || environmentAsksForValidation();
  if (validate) {
    extensions.insert(extensions.end(),
                      {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME});
    info.pNext = &checks;
    info.enabledLayerCount = 1;
    info.ppEnabledLayerNames = &kValidationLayer;
  }
  // The loader hides drivers that are built on another API, such as MoltenVK, unless they are asked for.
  constexpr const char* kPortability = VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
  if (hasExtension(enumerate<VkExtensionProperties>("list extensions", vkEnumerateInstanceExtensionProperties,
                                                    nullptr),
                   kPortability)) {
    extensions.push_back(kPortability);
    info.flags |= VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
  }
  info.enabledExtensionCount = static_cast<std::uint32_t>(extensions.size());
  info.ppEnabledExtensionNames = extensions.data();

  VkInstance instance{};
  const VkResult result = vkCreateInstance(&info, nullptr, &instance);
  if (result == VK_ERROR_INCOMPATIBLE_DRIVER) throw DeviceError(kNoDevice);
  if (result == VK_ERROR_LAYER_NOT_PRESENT)
    throw DeviceError("the Vulkan validation layer is missing; on Debian, install vulkan-validationlayers");
  check(result, "start");
  instance_ = {instance, [](VkInstance owned) { vkDestroyInstance(owned, nullptr); }};
  if (!validate) return;

  messenger_ = create(
      instance,
      reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(
          vkGetInstanceProcAddr(instance, "vkCreateDebugUtilsMessengerEXT")),
      reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(
          vkGetInstanceProcAddr(instance, "vkDestroyDebugUtilsMessengerEXT")),
      VkDebugUtilsMessengerCreateInfoEXT{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
                                         .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                                                            VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                                         .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                                                        VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
                                         .pfnUserCallback = receive,
                                         .pUserData = this},
      "listen to the validation layer");
}

VkBool32 Instance::receive(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                           VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                           const VkDebugUtilsMessengerCallbackDataEXT* data, void* self) {
  auto& instance = *static_cast<Instance*>(self);
  const std::scoped_lock lock(instance.messagesMutex_);
  if (instance.onMessage_)
    instance.onMessage_(data->pMessage);
  else
    instance.messages_.append("\n").append(data->pMessage);
  return VK_FALSE;
}

void Instance::throwValidationMessages() const {
  const std::scoped_lock lock(messagesMutex_);
  if (!messages_.empty()) throw DeviceError("the validation layer reported:" + std::exchange(messages_, {}));
}

std::vector<PhysicalDevice> Instance::devices() const {
  // The loader fails in this way when it has drivers but none of them finds its hardware.
  std::uint32_t count = 0;
  if (vkEnumeratePhysicalDevices(handle(), &count, nullptr) == VK_ERROR_INITIALIZATION_FAILED)
    throw DeviceError(kNoDevice);

  std::vector<PhysicalDevice> result;
  for (auto* device : enumerate<VkPhysicalDevice>("list devices", vkEnumeratePhysicalDevices, handle())) {
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(device, &properties);
    const std::uint32_t version = properties.apiVersion;
    if (version < VK_API_VERSION_1_1) continue;
    VkPhysicalDeviceFeatures features;
    vkGetPhysicalDeviceFeatures(device, &features);
    result.push_back(
        {device,
         {.index = result.size(),
          .name = properties.deviceName,
          .kind = kindOf(properties.deviceType),
          .vulkanVersion = fmt::format("{}.{}.{}", VK_API_VERSION_MAJOR(version),
                                       VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version)),
          .memoryBytes = largestLocalHeap(device),
          .tessellation = canTessellate(features),
          .float64 = features.shaderFloat64 == VK_TRUE}});
  }
  if (result.empty()) throw DeviceError(kNoDevice);
  std::ranges::min_element(result, isPreferred, &PhysicalDevice::info)->info.isDefault = true;
  return result;
}

}  // namespace carreau::vulkan

std::vector<carreau::DeviceInfo> carreau::listDevices() {
  std::vector<DeviceInfo> result;
  for (const vulkan::PhysicalDevice& device : vulkan::Instance().devices()) result.push_back(device.info);
  return result;
}
