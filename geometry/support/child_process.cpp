// The child's standard input is a socket, which unlike a pipe can be written without the risk of SIGPIPE.
//
// The child sends its greeting and a zero byte. The parent sends a RequestHeader and the request. The child
// then sends doubles. One from 0 to 1 is the fraction done. A negative one, -1 - n, announces the n bytes of
// the result.
#include "geometry/support/child_process.hpp"

#include "geometry/support/memory.hpp"

#include <fcntl.h>
#include <oneapi/tbb/global_control.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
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

struct RequestHeader {
  ChildLimits limits;
  std::size_t size = 0;
};

/// Repeats `step(done)`, which returns what send() or recv() does, until `size` bytes have passed. Returns
/// false if the other side has gone.
template <class Step>
bool transferAll(std::size_t size, const Step& step) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = step(done);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    if (count <= 0) return false;
    done += count;
  }
  return true;
}

void sendToParent(const void* bytes, std::size_t size) {
  if (!transferAll(size, [&](std::size_t done) {
        return send(STDIN_FILENO, static_cast<const char*>(bytes) + done, size - done, MSG_NOSIGNAL);
      }))
    _exit(1);
}

void receiveFromParent(void* bytes, std::size_t size) {
  if (!transferAll(size, [&](std::size_t done) {
        return recv(STDIN_FILENO, static_cast<char*>(bytes) + done, size - done, 0);
      }))
    _exit(1);
}

/// SIGPROF ends the process once it has computed for this long.
void allowSeconds(double seconds) {
  const itimerval timer{
      {}, {static_cast<time_t>(seconds), static_cast<suseconds_t>(1e6 * std::fmod(seconds, 1))}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

void confine(const ChildLimits& limits) {
  const rlimit noCore{};
  setrlimit(RLIMIT_CORE, &noCore);
  if (rlimit space{}; limits.bytes > 0 && mappedBytes() > 0 && getrlimit(RLIMIT_AS, &space) == 0) {
    space.rlim_cur = std::min(space.rlim_cur, mappedBytes() + limits.bytes);
    setrlimit(RLIMIT_AS, &space);
  }
  allowSeconds(limits.stallSeconds);
}

/// Returns 0 or an error number.
int spawnOnSocket(pid_t& process, std::string program, int socket) {
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  // In this order, since the socket has a stream's number if the parent has closed that stream.
  int fault = posix_spawn_file_actions_adddup2(&streams, socket, STDIN_FILENO);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    if (fault == 0) fault = posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_WRONLY, 0);
  // Signals that the parent blocks or ignores would stay so, and the time limit needs SIGPROF.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPROF);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  const std::array<char*, 2> arguments{program.data(), nullptr};
  if (fault == 0)
    fault = posix_spawn(&process, program.c_str(), &streams, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&streams);
  return fault;
}

/// The parent's side. The child does not outlive it.
class Child {
public:
  Child(pid_t process, int socket, const ReportProgress& onProgress)
      : process_(process), socket_(socket), onProgress_(onProgress) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    close(socket_);
    if (process_ != 0) reap();
  }

  ChildOutcome run(const ChildJob& job) {
    if (!greetsWith(job.greeting)) return {ChildOutcome::End::NoGreeting};
    // A child that is deadlocked uses no processor time. So the wall clock limits it too, at 20 times the
    // limit, since a child on a busy computer gets little time.
    patienceSeconds_ = job.limits.stallSeconds > 0 ? 20 * job.limits.stallSeconds : HUGE_VAL;
    const RequestHeader header{job.limits, job.request.size()};
    const bool isAsked = transmit(&header, sizeof header) && transmit(job.request.data(), header.size);
    for (double word = 0; isAsked && receive(&word, sizeof word);) {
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
  /// Byte by byte, so as not to wait for the rest of a greeting that is shorter.
  bool greetsWith(const std::string& greeting) {
    return std::ranges::all_of(greeting + '\0', [&](char expected) {
      char byte = 0;
      return receive(&byte, 1) && byte == expected;
    });
  }

  bool transmit(const void* bytes, std::size_t size) {
    return transferAll(size, [&](std::size_t done) {
      const char* rest = static_cast<const char*>(bytes) + done;
      return waitFor(POLLOUT) ? send(socket_, rest, size - done, MSG_NOSIGNAL | MSG_DONTWAIT) : 0;
    });
  }

  bool receive(void* bytes, std::size_t size) {
    return transferAll(size, [&](std::size_t done) {
      return waitFor(POLLIN) ? recv(socket_, static_cast<char*>(bytes) + done, size - done, MSG_DONTWAIT) : 0;
    });
  }

  /// Counts its waits and reads no clock, so that time in which the process is suspended does not count.
  bool waitFor(short event) {
    // The caller is promised ten calls of its progress function a second.
    constexpr int kWaitMilliseconds = 100;
    for (double waited = 0; waited <= patienceSeconds_;) {
      pollfd watch{socket_, event, 0};
      const int ready = poll(&watch, 1, kWaitMilliseconds);
      if (ready > 0) return true;
      if (onProgress_) onProgress_(fraction_);
      if (ready == 0) waited += kWaitMilliseconds / 1000.0;
    }
    isStuck_ = true;
    return false;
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
  int socket_;
  const ReportProgress& onProgress_;
  /// Until the greeting, enough to load large libraries from a slow disk.
  double patienceSeconds_ = 120;
  double fraction_ = 0;
  bool isStuck_ = false;
};

}  // namespace

ChildOutcome runInChild(const ChildJob& job, const ReportProgress& onProgress) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a socket");
  pid_t process = 0;
  const int fault = spawnOnSocket(process, job.program, ends[1]);
  close(ends[1]);
  Child child(fault == 0 ? process : 0, ends[0], onProgress);
  if (fault != 0)
    throw std::system_error(fault, std::generic_category(), "cannot start " + job.program.string());
  return child.run(job);
}

void serveParent(const std::string& greeting,
                 const std::function<std::string(std::string, const ReportProgress&)>& work) noexcept {
  // Smaller progress is not sent, which bounds both the messages and the renewals of the time limit.
  constexpr double kSmallestStep = 1e-5;
  if (struct stat input{}; fstat(STDIN_FILENO, &input) != 0 || !S_ISSOCK(input.st_mode)) return;
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // If the parent has died already, the greeting fails.
  sendToParent(greeting.c_str(), greeting.size() + 1);
  RequestHeader header;
  receiveFromParent(&header, sizeof header);
  std::string request(header.size, 0);
  receiveFromParent(request.data(), request.size());

  // Each thread would count against the limits.
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 1);
  confine(header.limits);
  double told = 0;
  const std::string result = work(std::move(request), [&](double fraction) {
    if (!(fraction >= told + kSmallestStep && fraction <= 1)) return;
    allowSeconds(header.limits.stallSeconds);
    sendToParent(&(told = fraction), sizeof told);
  });
  const double announcement = -1 - static_cast<double>(result.size());
  sendToParent(&announcement, sizeof announcement);
  sendToParent(result.data(), result.size());
  _exit(0);
}

std::filesystem::path ownProgram() {
  std::error_code unknown;
  return std::filesystem::read_symlink("/proc/self/exe", unknown);
}

bool isProgram(const std::filesystem::path& path) {
  std::error_code absent;
  return std::filesystem::is_regular_file(path, absent) && access(path.c_str(), X_OK) == 0;
}

}  // namespace carreau
