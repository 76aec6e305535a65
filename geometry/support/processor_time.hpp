// The processor time of the calling thread, which leaves out its waits and all other threads.
#pragma once

#include <ctime>

namespace carreau {

class ThreadStopwatch {
public:
  /// Call it on the thread that made this.
  double seconds() const { return now() - start_; }

private:
  static double now() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  }

  double start_ = now();
};

}  // namespace carreau
