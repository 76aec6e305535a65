// Timestamp queries, for the device times that are reported.
#pragma once

#include "renderer/vulkan/context.hpp"

namespace carreau::vulkan {

/// Times recorded work by the device's own clock. It serves one submission at a time.
class Timer {
public:
  explicit Timer(const Context& context);

  /// Both are recorded outside a render pass.
  void start(VkCommandBuffer commands);
  void stop(VkCommandBuffer commands) const;
  /// Once after the work has finished; otherwise, and on a queue without timestamps, none.
  std::optional<double> takeSeconds();

private:
  const Context& context_;
  Owned<VkQueryPool> pool_;
  bool started_ = false;
};

}  // namespace carreau::vulkan
