// Parallel loops that report their progress to the thread that started the work, and that it can cancel.
#pragma once

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <thread>

namespace carreau {

class ParallelProgress {
public:
  /// `report` may be empty. What it throws comes out of every loop that is running, or that starts later.
  explicit ParallelProgress(const std::function<void(double)>& report) : report_(report) {}

  /// Before any loop.
  void expect(std::size_t steps) { total_ += steps; }

  /// Calls `work(i)` for each i below `count`, and counts `stepsEach` for it. Loops may be nested.
  template <class Work>
  void forEach(std::size_t count, std::size_t stepsEach, const Work& work) {
    // An outer loop that fails must not end this one early, as if it were complete.
    tbb::task_group_context own(tbb::task_group_context::isolated);
    tbb::parallel_for(
        tbb::blocked_range<std::size_t>(0, count),
        [&](const tbb::blocked_range<std::size_t>& run) {
          for (std::size_t i = run.begin(); i < run.end(); ++i) {
            if (cancelled_) std::rethrow_exception(reason_);
            work(i);
            if (stepsEach > 0 && report_) advance(stepsEach);
          }
        },
        own);
  }

private:
  void advance(std::size_t steps) {
    const std::size_t done = done_ += steps;
    if (std::this_thread::get_id() != owner_ || cancelled_) return;
    try {
      report_(std::min(static_cast<double>(done) / static_cast<double>(total_), 1.0));
    } catch (...) {
      reason_ = std::current_exception();
      cancelled_ = true;
      throw;
    }
  }

  const std::function<void(double)>& report_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::size_t total_ = 1;
  std::atomic<std::size_t> done_ = 0;
  std::exception_ptr reason_;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace carreau
