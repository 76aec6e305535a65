// What the command prints: results, warnings, errors and progress.
//
// Results go to standard output, and all else to standard error. Control characters in a line are spelled
// out, so that a name from a file cannot steer the terminal.
#pragma once

#include "geometry/support/stopwatch.hpp"

#include <nlohmann/json_fwd.hpp>

#include <exception>
#include <span>
#include <string>
#include <string_view>

namespace carreau::app {

using Json = nlohmann::ordered_json;

/// From now on, warnings, progress and summaries are not printed.
void beQuiet();
/// From now on, standard output carries a file, so summaries go to standard error.
void yieldStandardOutput();

void printLine(std::string_view line);
/// A line about a file that was written.
void printSummary(std::string_view line);
void printJson(const Json& value);
/// Throws FileError if standard output could not take all the results.
void flushResults();

void printWarning(std::string_view message);
void printWarnings(std::span<const std::string> messages);
void printError(std::string_view message);
/// The exception's message, in words for a user.
std::string describe(const std::exception& error);

/// A percentage that shows on a terminal only, once the work has lasted a moment, and is erased at the end.
class Progress {
public:
  explicit Progress(std::string_view label);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(double fraction);

private:
  std::string label_;
  bool onTerminal_;
  Stopwatch stopwatch_;
  int shownPercent_ = -1;
};

}  // namespace carreau::app
