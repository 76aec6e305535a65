// The buffers and commands of one submission of the gpu back end. Several can be in flight.
#pragma once

#include "renderer/evaluate/kernels.hpp"
#include "renderer/vulkan/buffer.hpp"
#include "renderer/vulkan/timer.hpp"

namespace carreau::compute {

/// The most that a lane puts into one buffer: enough to hide a submission's cost, and few enough
/// four-vectors for a float to count.
VkDeviceSize bufferBudget(const vulkan::Context& context);

/// What one chunk needs on its way to the device and back, for one thread at a time. Its buffers only
/// grow, so small batches allocate nothing.
class Lane {
public:
  Lane(const vulkan::Context& context, const vulkan::Layout& layout);

  /// Starts the work and returns. Each size is within bufferBudget().
  void submit(const Passes& passes, Job job, std::span<const std::byte> input, VkDeviceSize outputBytes,
              VkDeviceSize lowerOrderBytes);

  /// Waits for the work. The results last until the next submission.
  template <class Real>
  const Real* results() {
    commands_.wait();
    return download_.mapped<Real>().data();
  }

  /// Call it once, after results(). It gives 0 on a device without timestamps.
  double takeShaderSeconds() { return timer_.takeSeconds().value_or(0); }

private:
  void reserve(VkDeviceSize inputBytes, VkDeviceSize outputBytes, VkDeviceSize lowerOrderBytes);

  const vulkan::Context& context_;
  const vulkan::Layout& layout_;
  vulkan::Buffer upload_;
  vulkan::Buffer input_;
  vulkan::Buffer lowerOrders_;
  vulkan::Buffer output_;
  vulkan::Buffer download_;
  vulkan::Bindings bindings_;
  vulkan::Timer timer_;
  vulkan::Commands commands_;
};

}  // namespace carreau::compute
