// The child writes doubles to a pipe. One from 0 to 1 is the fraction done. A negative one, -1 - n,
// announces the n bytes of the result.
#include "geometry/support/child_process.hpp"

#include "geometry/support/memory.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <system_error>
#include <utility>

namespace carreau {
namespace {

void sendToParent(int pipe, const void* bytes, std::size_t size) {
  for (const char* rest = static_cast<const char*>(bytes); size > 0;) {
    const ssize_t sent = write(pipe, rest, size);
    if (sent < 0 && errno == EINTR) continue;
    if (sent < 0) _exit(1);
    rest += sent;
    size -= sent;
  }
}

/// SIGPROF ends the process once it has computed for this long.
void allowSeconds(double seconds) {
  const itimerval timer{
      {}, {static_cast<time_t>(seconds), static_cast<suseconds_t>(1e6 * std::fmod(seconds, 1))}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

void confine(const ChildLimits& limits) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // The parent's handlers would take the child's faults for its own.
  for (int number = 1; number < SIGRTMIN; ++number) std::signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  const int nowhere = open("/dev/null", O_WRONLY);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  const rlimit noCore{};
  setrlimit(RLIMIT_CORE, &noCore);
  if (rlimit space{}; mappedBytes() > 0 && getrlimit(RLIMIT_AS, &space) == 0) {
    space.rlim_cur = std::min(space.rlim_cur, mappedBytes() + limits.bytes);
    setrlimit(RLIMIT_AS, &space);
  }
  allowSeconds(limits.stallSeconds);
}

[[noreturn]] void beTheChild(int pipe, const std::function<std::string(const ReportProgress&)>& work,
                             const ChildLimits& limits) noexcept {
  // Smaller progress is not sent, which bounds both the messages and the renewals of the time limit.
  constexpr double kSmallestStep = 1e-5;
  pipe = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);  // The parent may have closed its standard streams.
  confine(limits);
  double told = 0;
  const std::string result = work([&](double fraction) {
    if (!(fraction >= told + kSmallestStep && fraction <= 1)) return;
    allowSeconds(limits.stallSeconds);
    sendToParent(pipe, &(told = fraction), sizeof told);
  });
  const double header = -1 - static_cast<double>(result.size());
  sendToParent(pipe, &header, sizeof header);
  sendToParent(pipe, result.data(), result.size());
  _exit(0);
}

/// The parent's side. The child does not outlive it.
class Child {
public:
  Child(pid_t process, int pipe, double stallSeconds, const ReportProgress& onProgress)
      : process_(process), pipe_(pipe), stallSeconds_(stallSeconds), onProgress_(onProgress) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    close(pipe_);
    if (process_ != 0) reap();
  }

  ChildOutcome await() {
    for (double word = 0; receive(&word, sizeof word);) {
      if (word < 0) {
        std::string result(static_cast<std::size_t>(-1 - word), 0);
        if (receive(result.data(), result.size())) return {ChildOutcome::End::Done, std::move(result)};
        break;
      }
      fraction_ = word;
      if (onProgress_) onProgress_(fraction_);
    }
    const int status = reap();
    const bool stalled = isStuck_ || (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF);
    return {stalled ? ChildOutcome::End::Stalled : ChildOutcome::End::Crashed};
  }

private:
  bool receive(void* bytes, std::size_t size) {
    // The caller is promised ten calls of its progress function a second.
    constexpr int kPatienceMilliseconds = 100;
    // A child that is deadlocked uses no processor time. So the wall clock limits it too, at 20 times the
    // limit, since a child on a busy computer gets little time.
    constexpr double kWaitsPerSecond = 20 * 1000.0 / kPatienceMilliseconds;
    int waits = 0;
    for (char* rest = static_cast<char*>(bytes); size > 0;) {
      pollfd watch{pipe_, POLLIN, 0};
      const int ready = poll(&watch, 1, kPatienceMilliseconds);
      if (ready <= 0) {
        if (onProgress_) onProgress_(fraction_);
        waits += ready == 0 ? 1 : 0;
        isStuck_ = waits > kWaitsPerSecond * stallSeconds_;
        if (isStuck_) return false;
        continue;
      }
      const ssize_t count = read(pipe_, rest, size);
      if (count < 0 && errno == EINTR) continue;
      if (count <= 0) return false;
      rest += count;
      size -= count;
    }
    return true;
  }

  /// Its wait status; 0 in a program that ignores SIGCHLD.
  int reap() {
    int status = 0;
    if (waitpid(process_, &status, WNOHANG) == 0) {
      kill(process_, SIGKILL);
      while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    }
    process_ = 0;
    return status;
  }

  pid_t process_;
  int pipe_;
  double stallSeconds_;
  const ReportProgress& onProgress_;
  double fraction_ = 0;
  bool isStuck_ = false;
};

}  // namespace

ChildOutcome runInChild(const std::function<std::string(const ReportProgress&)>& work,
                        const ChildLimits& limits, const ReportProgress& onProgress) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  const pid_t process = fork();
  if (process == 0) {
    close(ends[0]);
    beTheChild(ends[1], work, limits);
  }
  const int fault = errno;
  close(ends[1]);
  Child child(std::max(process, 0), ends[0], limits.stallSeconds, onProgress);
  if (process < 0) throw std::system_error(fault, std::generic_category(), "cannot start a process");
  return child.await();
}

}  // namespace carreau
