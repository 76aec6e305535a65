#pragma once

#include "renderer/vulkan/instance.hpp"

namespace carreau::vulkan {

/// What a device needs in order to show pictures in a window.
struct Presentation {
  std::vector<const char*> instanceExtensions;
  std::function<bool(VkInstance, VkPhysicalDevice, std::uint32_t queueFamily)> isSupported;
};

/// An open device with one queue for graphics, compute and transfer. It must outlive what is made from it:
/// the objects behind the public API keep the shared pointer from Device. All of it is safe on any thread.
class Context {
public:
  explicit Context(const DeviceOptions& options, const std::optional<Presentation>& presentation = {});

  const Instance& instance() const { return instance_; }
  VkPhysicalDevice physical() const { return physical_.handle; }
  VkDevice device() const { return device_; }
  const DeviceInfo& info() const { return physical_.info; }
  /// The optional features that are switched on: each one that Carreau uses and the device has.
  const VkPhysicalDeviceFeatures& features() const { return features_; }
  const VkPhysicalDeviceLimits& limits() const { return limits_; }
  /// For tests, which lower a limit before use to reach the code that splits work.
  VkPhysicalDeviceLimits& limits() { return limits_; }
  std::uint32_t queueFamily() const { return queueFamily_; }
  /// 0 if the queue has no timestamps.
  std::uint32_t timestampBits() const { return timestampBits_; }

  /// Memory with all of `required`, and with `preferred` too if there is such.
  Owned<VkDeviceMemory> allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags required,
                                 VkMemoryPropertyFlags preferred = 0) const;

  /// Calls `use` with the queue, which no other thread uses meanwhile.
  template <class Function>
  VkResult withQueue(Function use) const {
    const std::scoped_lock lock(queueMutex_);
    return use(queue_);
  }

private:
  void choose(const DeviceOptions& options, const std::optional<Presentation>& presentation);

  Instance instance_;
  PhysicalDevice physical_;
  VkPhysicalDeviceFeatures features_{};
  VkPhysicalDeviceLimits limits_{};
  VkPhysicalDeviceMemoryProperties memory_{};
  std::uint32_t queueFamily_ = 0;
  std::uint32_t timestampBits_ = 0;
  Owned<VkDevice> device_;
  VkQueue queue_{};
  mutable std::mutex queueMutex_;
};

}  // namespace carreau::vulkan
