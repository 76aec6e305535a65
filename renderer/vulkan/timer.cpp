#include "renderer/vulkan/timer.hpp"

#include <array>

namespace carreau::vulkan {

Timer::Timer(const Context& context) : context_(context) {
  if (context.timestampBits() == 0) return;
  pool_ = create(context.device(), vkCreateQueryPool, vkDestroyQueryPool,
                 {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                  .queryType = VK_QUERY_TYPE_TIMESTAMP,
                  .queryCount = 2},
                 "make a timer");
}

void Timer::start(VkCommandBuffer commands) {
  if (!pool_) return;
  vkCmdResetQueryPool(commands, pool_, 0, 2);
  vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool_, 0);
  started_ = true;
}

void Timer::stop(VkCommandBuffer commands) const {
  if (pool_) vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool_, 1);
}

std::optional<double> Timer::takeSeconds() {
  if (!std::exchange(started_, false)) return std::nullopt;
  std::array<std::uint64_t, 2> ticks{};
  check(vkGetQueryPoolResults(context_.device(), pool_, 0, 2, sizeof ticks, ticks.data(), sizeof ticks[0],
                              VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
        "read a timer");
  const std::uint64_t elapsed = (ticks[1] - ticks[0]) & UINT64_MAX >> (64 - context_.timestampBits());
  return 1e-9 * context_.limits().timestampPeriod * static_cast<double>(elapsed);
}

}  // namespace carreau::vulkan
