// Parallel loops on oneTBB, within a limit on the number of threads.
#pragma once

#include <carreau/error.hpp>

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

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

}  // namespace carreau
