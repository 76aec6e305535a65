// The logical device and its queue: what stands behind the public Device.
#pragma once

#include "renderer/vulkan/instance.hpp"
#include "renderer/vulkan/pipeline_cache.hpp"

namespace carreau::vulkan {

class Context;

/// What a device needs in order to show pictures in a window.
struct Presentation {
  std::vector<const char*> instanceExtensions;
  std::function<Owned<VkSurfaceKHR>(VkInstance)> makeSurface;
  /// Throws DeviceError if the device cannot show pictures after all, and the next one is then tried.
  std::function<void(const Context&)> tryOut;
};

/// An open device with one queue for graphics, compute and transfer. It must outlive what is made from it:
/// the objects behind the public API keep the shared pointer from Device. All of it is safe on any thread.
class Context {
public:
  static const std::shared_ptr<Context>& of(const Device& device) { return device.context_; }

  explicit Context(const DeviceOptions& options, const std::optional<Presentation>& presentation = {});

  const Instance& instance() const { return instance_; }
  /// Null without a Presentation.
  VkSurfaceKHR surface() const { return surface_; }
  VkPhysicalDevice physical() const { return physical_.handle; }
  VkDevice device() const { return device_; }
  const DeviceInfo& info() const { return physical_.info; }
  /// The optional features that are switched on: each one that Carreau uses and the device has.
  const VkPhysicalDeviceFeatures& features() const { return features_; }
  const VkPhysicalDeviceLimits& limits() const { return limits_; }
  /// For tests, which lower a limit before use to reach the code that splits work.
  VkPhysicalDeviceLimits& limits() { return limits_; }
  VkPhysicalDeviceFeatures& features() { return features_; }
  /// The bytes that one binding of four-vectors may hold, as a storage buffer or as texels.
  VkDeviceSize largestBinding() const {
    return std::min<VkDeviceSize>(limits_.maxStorageBufferRange,
                                  VkDeviceSize{16} * limits_.maxTexelBufferElements);
  }
  VkPipelineCache pipelineCache() const { return pipelineCache_->handle(); }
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

  // These follow from the kind of device. Tests change them, to take the paths of other devices.
  /// The device writes to the host's memory as fast as to its own.
  bool sharesMemory = false;
  bool prefersCompute = false;
  /// A GPU has circuits for it. A software device would spend a sixth of a frame on it.
  bool convertsSrgbFreely = true;
  /// Unrolling keeps the points of a high degree in registers. A software device has none to spare, and takes
  /// seconds to compile so much code.
  bool unrollsHighDegrees = false;
  /// The most memory that stored triangles may take.
  VkDeviceSize spareMemory = 0;

private:
  void open(const PhysicalDevice& physicalDevice, const DeviceOptions& options);
  void chooseQueueFamily();

  Instance instance_;
  Owned<VkSurfaceKHR> surface_;
  PhysicalDevice physical_;
  VkPhysicalDeviceFeatures features_{};
  VkPhysicalDeviceLimits limits_{};
  VkPhysicalDeviceMemoryProperties memory_{};
  std::uint32_t queueFamily_ = 0;
  std::uint32_t timestampBits_ = 0;
  Owned<VkDevice> device_;
  std::optional<PipelineCache> pipelineCache_;
  VkQueue queue_{};
  mutable std::mutex queueMutex_;
};

}  // namespace carreau::vulkan
