// Runs code that may crash, loop or swallow all memory in a copy of the process, where that harms nobody.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace carreau {

using ReportProgress = std::function<void(double)>;

struct ChildLimits {
  /// The processor time that it may spend without progress.
  double stallSeconds = 0;
  /// Beyond what the parent has. Past that, its allocations fail.
  std::size_t bytes = 0;
};

struct ChildOutcome {
  enum class End { Done, Crashed, Stalled };

  End end = End::Crashed;
  std::string result;
};

/// `work` reports its fraction done, and returns its result; an exception counts as a crash. It has only one
/// thread, so it must not use oneTBB, and what it prints is dropped.
///
/// `onProgress` gets the fraction on the caller's thread, at least ten times a second. If it throws, the
/// child is killed. Throws std::system_error if no process can be started.
ChildOutcome runInChild(const std::function<std::string(const ReportProgress&)>& work,
                        const ChildLimits& limits, const ReportProgress& onProgress);

}  // namespace carreau
