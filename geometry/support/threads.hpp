// Parallel loops on oneTBB, within a limit on the number of threads.
#pragma once

#include <carreau/error.hpp>

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <numeric>
#include <span>
#include <vector>

namespace carreau {

inline void checkThreadCount(int threads) {
  if (threads < 0) throw InvalidArgument("the number of threads cannot be negative");
}

/// Runs `work` so that the parallel loops in it use at most `threads` threads; 0 means all.
template <class Work>
void withThreads(int threads, const Work& work) {
  if (threads == 0 || threads >= tbb::this_task_arena::max_concurrency())
    work();
  else
    tbb::task_arena(threads).execute(work);
}

/// Calls `work(first, end)` for runs that cover 0 to `count`, in parallel if there are more than `grain`.
template <class Work>
void forRuns(std::size_t count, std::size_t grain, const Work& work) {
  if (count <= grain) return work(std::size_t{0}, count);
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count, std::max<std::size_t>(grain, 1)),
                    [&](const auto& run) { work(run.begin(), run.end()); });
}

/// Calls `work(i)` in parallel for each of the costs, and starts with the few largest, so that no thread is
/// left alone with one at the end.
template <class Work>
void forEachCostlyFirst(std::span<const double> costs, const Work& work) {
  constexpr std::size_t kSortedPerThread = 8;
  const auto threads =
      std::min(static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()), costs.size());
  std::vector<std::size_t> order(costs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::partial_sort(
      order, order.begin() + std::min<std::ptrdiff_t>(kSortedPerThread * threads, std::ssize(order)),
      std::greater(), [&](std::size_t i) { return costs[i]; });
  std::atomic<std::size_t> next = 0;
  tbb::parallel_for(std::size_t{0}, threads, [&](std::size_t /*thread*/) {
    for (std::size_t i = next++; i < order.size() && !tbb::is_current_task_group_canceling(); i = next++)
      work(order[i]);
  });
}

}  // namespace carreau
