#include "renderer/vulkan/context.hpp"

#include "renderer/vulkan/preference.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::vulkan {
namespace {

VkPhysicalDeviceFeatures usedFeatures(VkPhysicalDevice device) {
  VkPhysicalDeviceFeatures has;
  vkGetPhysicalDeviceFeatures(device, &has);
  return {.fullDrawIndexUint32 = has.fullDrawIndexUint32,
          .tessellationShader = canTessellate(has),
          .fillModeNonSolid = has.fillModeNonSolid,
          .pipelineStatisticsQuery = has.pipelineStatisticsQuery,
          .vertexPipelineStoresAndAtomics = has.vertexPipelineStoresAndAtomics,
          .shaderCullDistance = has.shaderCullDistance,
          .shaderFloat64 = has.shaderFloat64};
}

std::vector<VkQueueFamilyProperties> queueFamilies(VkPhysicalDevice device) {
  std::uint32_t count = 0;
  vkGetPhysicalDeviceQueueFamilyProperties(device, &count, nullptr);
  std::vector<VkQueueFamilyProperties> families(count);
  vkGetPhysicalDeviceQueueFamilyProperties(device, &count, families.data());
  return families;
}

}  // namespace

Context::Context(const DeviceOptions& options, const std::optional<Presentation>& presentation)
    : instance_(options, presentation ? presentation->instanceExtensions : std::vector<const char*>{}) {
  std::vector<PhysicalDevice> candidates = instance_.devices();
  if (options.index) {
    if (*options.index >= candidates.size())
      throw DeviceError(fmt::format("there is no Vulkan device {}; the last one is {}", *options.index,
                                    candidates.size() - 1));
    candidates = {candidates[*options.index]};
  }
  std::ranges::stable_sort(candidates, isPreferred, &PhysicalDevice::info);
  if (presentation) surface_ = presentation->makeSurface(instance_.handle());

  std::string failures;
  for (const PhysicalDevice& candidate : candidates) try {
      open(candidate, options);
      if (presentation) presentation->tryOut(*this);
      return;
    } catch (const DeviceError& error) {
      failures += fmt::format("{}{}: {}", failures.empty() ? "" : "; ", candidate.info.name, error.what());
      pipelineCache_.reset();
      device_ = {};
    }
  throw DeviceError(failures);
}

void Context::open(const PhysicalDevice& physicalDevice, const DeviceOptions& options) {
  physical_ = physicalDevice;
  chooseQueueFamily();
  VkPhysicalDeviceProperties properties;
  vkGetPhysicalDeviceProperties(physical(), &properties);
  limits_ = properties.limits;
  features_ = usedFeatures(physical());
  vkGetPhysicalDeviceMemoryProperties(physical(), &memory_);

  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                      .queueFamilyIndex = queueFamily_,
                                      .queueCount = 1,
                                      .pQueuePriorities = &priority};
  // A driver that offers this one must be told that its limits are known.
  constexpr const char* kPortabilitySubset = "VK_KHR_portability_subset";
  std::vector<const char*> extensions;
  if (hasExtension(enumerate<VkExtensionProperties>("list extensions", vkEnumerateDeviceExtensionProperties,
                                                    physical(), nullptr),
                   kPortabilitySubset))
    extensions.push_back(kPortabilitySubset);
  if (surface_) extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
  const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                .queueCreateInfoCount = 1,
                                .pQueueCreateInfos = &queue,
                                .enabledExtensionCount = static_cast<std::uint32_t>(extensions.size()),
                                .ppEnabledExtensionNames = extensions.data(),
                                .pEnabledFeatures = &features_};
  VkDevice device{};
  check(vkCreateDevice(physical(), &info, nullptr, &device), "open the device");
  device_ = {device, [](VkDevice owned) { vkDestroyDevice(owned, nullptr); }};
  vkGetDeviceQueue(device, queueFamily_, 0, &queue_);
  pipelineCache_.emplace(device, properties, options.cacheFolder);

  constexpr VkDeviceSize kSafeAllocation =
      768 << 20;  // With room to grow, within the least limit on one allocation.
  sharesMemory = physical_.info.kind == DeviceKind::Integrated || physical_.info.kind == DeviceKind::Software;
  // An integrated GPU would pay for stored vertices with the bandwidth that it is short of.
  prefersCompute = physical_.info.kind != DeviceKind::Integrated;
  convertsSrgbFreely = physical_.info.kind != DeviceKind::Software;
  unrollsHighDegrees = physical_.info.kind != DeviceKind::Software;
  spareMemory = std::min<VkDeviceSize>(physical_.info.memoryBytes / 4, kSafeAllocation);
}

void Context::chooseQueueFamily() {
  constexpr VkQueueFlags kWork = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
  const std::vector<VkQueueFamilyProperties> families = queueFamilies(physical());
  for (std::uint32_t family = 0; family < families.size(); ++family) {
    VkBool32 presents = VK_TRUE;
    if (surface_)
      check(vkGetPhysicalDeviceSurfaceSupportKHR(physical(), family, surface_, &presents),
            "ask about the window");
    if ((families[family].queueFlags & kWork) != kWork || presents == VK_FALSE) continue;
    queueFamily_ = family;
    timestampBits_ = families[family].timestampValidBits;
    return;
  }
  throw DeviceError(surface_ ? "it cannot show pictures on this display" : "it cannot both draw and compute");
}

Owned<VkDeviceMemory> Context::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags required,
                                        VkMemoryPropertyFlags preferred) const {
  // A full heap is passed over for the next, which is slower but works.
  std::uint32_t fullHeaps = 0;
  for (const VkMemoryPropertyFlags flags : {required | preferred, required})
    for (std::uint32_t type = 0; type < memory_.memoryTypeCount; ++type) {
      const auto [has, heap] = memory_.memoryTypes[type];
      if (!(needs.memoryTypeBits >> type & 1) || (has & flags) != flags || (fullHeaps >> heap & 1)) continue;
      const VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                      .allocationSize = needs.size,
                                      .memoryTypeIndex = type};
      VkDeviceMemory memory{};
      const VkResult result = vkAllocateMemory(device(), &info, nullptr, &memory);
      if (result == VK_SUCCESS)
        return {memory, [owner = device()](VkDeviceMemory owned) { vkFreeMemory(owner, owned, nullptr); }};
      if (result != VK_ERROR_OUT_OF_DEVICE_MEMORY) check(result, "allocate memory");
      fullHeaps |= 1U << heap;
    }
  if (fullHeaps != 0) check(VK_ERROR_OUT_OF_DEVICE_MEMORY, "allocate memory");
  throw DeviceError(info().name + " has no memory of the kind needed");
}

}  // namespace carreau::vulkan

namespace carreau {

Device::Device(const DeviceOptions& options) : context_(std::make_shared<vulkan::Context>(options)) {}

const DeviceInfo& Device::info() const {
  return context_->info();
}

}  // namespace carreau
