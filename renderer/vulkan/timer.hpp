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
  /// Gives the time once, after the work has finished. Gives none otherwise, or if the queue has no
  /// timestamps.
  std::optional<double> takeSeconds();

private:
  const Context& context_;
  Owned<VkQueryPool> pool_;
  bool started_ = false;
};

}  // namespace carreau::vulkan
