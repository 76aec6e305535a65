// The other side of child_process_test.cpp. A request is a word, which says what to do, and a number.
#include "geometry/support/child_process.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <ctime>
#include <sstream>

namespace {

void computeFor(double seconds) {
  for (const std::clock_t start = std::clock();
       std::clock() - start < std::clock_t(seconds * CLOCKS_PER_SEC);)
    continue;
}

std::string obey(std::string request, const carreau::ReportProgress& report) {
  std::string word;
  double number = 0;
  std::istringstream(request) >> word >> number;
  if (word == "raise") raise(static_cast<int>(number));
  if (word == "throw") throw 1;
  if (word == "pause") {
    report(0.5);
    pause();
  }
  if (word == "map")
    return mmap(nullptr, static_cast<std::size_t>(number), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) ==
                   MAP_FAILED
               ? "no"
               : "yes";
  for (int i = 1; word == "steps" && i <= 30; ++i) {
    computeFor(0.02);
    report(i * number);
  }
  for (const double fraction : {0.25, 0.125, 1.0}) report(fraction);
  return request;
}

}  // namespace

int main() {
  carreau::serveParent("hello", obey);
}
