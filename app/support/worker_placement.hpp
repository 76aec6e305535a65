// Keeps the worker threads off the processor on which the program has started.
#pragma once

#include <oneapi/tbb/task_scheduler_observer.h>
#include <sched.h>

namespace carreau::app {

/// Linux often starts or wakes a thread on the processor of the one that asks for it, above all in virtual
/// machines, and moves it only after some milliseconds: by then most runs are over. There is one worker fewer
/// than processors, so they lose nothing, and the main thread stays free to move.
class WorkerPlacement : public tbb::task_scheduler_observer {
public:
  WorkerPlacement();
  WorkerPlacement(const WorkerPlacement&) = delete;
  WorkerPlacement& operator=(const WorkerPlacement&) = delete;
  ~WorkerPlacement() override { observe(false); }

  void on_scheduler_entry(bool isWorker) override;

private:
  cpu_set_t others_{};
};

}  // namespace carreau::app
