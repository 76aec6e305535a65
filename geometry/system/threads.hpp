#pragma once

#include <carreau/error.hpp>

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

}  // namespace carreau
