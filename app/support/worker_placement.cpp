#include "app/support/worker_placement.hpp"

#include <utility>

namespace carreau::app {

WorkerPlacement::WorkerPlacement() {
  const int own = sched_getcpu();
  if (own < 0 || sched_getaffinity(0, sizeof others_, &others_) != 0) return;
  CPU_CLR(own, &others_);
  if (CPU_COUNT(&others_) > 0) observe(true);
}

void WorkerPlacement::on_scheduler_entry(bool isWorker) {
  thread_local bool isPlaced = false;
  // If the system refuses, the worker only stays where it is.
  if (isWorker && !std::exchange(isPlaced, true)) sched_setaffinity(0, sizeof others_, &others_);
}

}  // namespace carreau::app
