// Runs code that may crash, loop or swallow all memory in another program, where that harms nobody.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>

namespace carreau {

using ReportProgress = std::function<void(double)>;

struct ChildLimits {
  /// The processor time that it may spend without progress. 0 means any.
  double stallSeconds = 0;
  /// Beyond what it has once it holds the request. Past that, its allocations fail. 0 means any.
  std::size_t bytes = 0;
};

struct ChildJob {
  /// One that calls serveParent().
  std::filesystem::path program;
  /// What the program must say first, to show that it is the right one.
  std::string greeting;
  std::string request;
  ChildLimits limits;
};

struct ChildOutcome {
  enum class End { Done, Crashed, Stalled, NoGreeting };

  End end = End::Crashed;
  /// Empty unless it is done.
  std::string result;
};

/// Starts the program, without a fork, and waits for its result. What it prints is dropped. It outlives
/// neither this call nor this process.
///
/// `onProgress` gets the fraction done on the caller's thread, at least ten times a second. If it throws, the
/// child is killed. Throws std::system_error if the program cannot be started.
ChildOutcome runInChild(const ChildJob& job, const ReportProgress& onProgress);

/// The child's side. `work` gets the request, reports its fraction done, and returns the result; an exception
/// counts as a crash. Then the process ends. Returns only if runInChild() did not start the program.
void serveParent(const std::string& greeting,
                 const std::function<std::string(std::string, const ReportProgress&)>& work) noexcept;

/// The file of the running program, with links resolved. Empty if the system does not say.
std::filesystem::path ownProgram();

/// Whether this is a file that this user may run.
bool isProgram(const std::filesystem::path& path);

}  // namespace carreau
