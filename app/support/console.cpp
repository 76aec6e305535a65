#include "app/support/console.hpp"

#include "geometry/support/text.hpp"

#include <carreau/error.hpp>

#include <nlohmann/json.hpp>
#include <unistd.h>

#include <cstdio>

namespace carreau::app {
namespace {

/// One for the process, as its streams are.
struct {
  bool isQuiet = false;
  bool outputCarriesFile = false;
} console;

}  // namespace

void beQuiet() {
  console.isQuiet = true;
}

void yieldStandardOutput() {
  console.outputCarriesFile = true;
}

void printSummary(std::string_view line) {
  if (!console.isQuiet)
    std::fprintf(console.outputCarriesFile ? stderr : stdout, "%s\n", printable(line).c_str());
}

void printLine(std::string_view line) {
  std::puts(printable(line).c_str());
}

void printJson(const Json& value) {
  std::puts(value.dump(2, ' ', true, Json::error_handler_t::replace).c_str());
}

void flushResults() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    throw FileError("cannot write to standard output: " + std::generic_category().message(errno));
}

void printWarning(std::string_view message) {
  if (!console.isQuiet) std::fprintf(stderr, "carreau: warning: %s\n", printable(message).c_str());
}

void printWarnings(std::span<const std::string> messages) {
  for (const std::string& message : messages) printWarning(message);
}

void printError(std::string_view message) {
  std::fprintf(stderr, "carreau: error: %s\n", printable(message).c_str());
}

std::string describe(const std::exception& error) {
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : error.what();
}

Progress::Progress(std::string_view label)
    : label_(printable(label)), onTerminal_(!console.isQuiet && isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (shownPercent_ >= 0) std::fputs("\r\033[K", stderr);
}

void Progress::show(double fraction) {
  // Work that ends sooner would only make the line flicker.
  constexpr double kQuietSeconds = 0.3;
  const int percent = static_cast<int>(100 * fraction);
  if (!onTerminal_ || percent == shownPercent_ || stopwatch_.seconds() < kQuietSeconds) return;
  std::fprintf(stderr, "\r%s: %d%%\033[K", label_.c_str(), percent);
  shownPercent_ = percent;
}

}  // namespace carreau::app
