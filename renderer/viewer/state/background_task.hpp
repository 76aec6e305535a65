// Keeps the window responsive while files are read, meshed and written.
#pragma once

#include <atomic>
#include <functional>
#include <future>

namespace carreau::viewer {

/// Work on a thread of its own. The destructor marks it as unwanted, and waits for it.
template <class Result>
class BackgroundTask {
public:
  struct Progress {
    std::atomic<double> fraction = 0;
    /// The work may end early, by throwing.
    std::atomic<bool> unwanted = false;
  };

  explicit BackgroundTask(std::function<Result(Progress&)> work)
      : result_(std::async(std::launch::async, std::move(work), std::ref(progress_))) {}
  BackgroundTask(const BackgroundTask&) = delete;
  BackgroundTask& operator=(const BackgroundTask&) = delete;
  ~BackgroundTask() { progress_.unwanted = true; }

  double fraction() const { return progress_.fraction; }
  bool isDone() const { return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }
  void wait() const { result_.wait(); }
  /// Call it once. It throws what the work threw.
  Result take() { return result_.get(); }

private:
  Progress progress_;
  std::future<Result> result_;
};

}  // namespace carreau::viewer
