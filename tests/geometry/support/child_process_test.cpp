#include "geometry/support/child_process.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <ctime>
#include <vector>

namespace carreau {
namespace {

using End = ChildOutcome::End;
using ChildWork = std::function<std::string(const ReportProgress&)>;

ChildOutcome outcomeOf(const ChildWork& work, double stallSeconds = 60,
                       const ReportProgress& onProgress = {}) {
  return runInChild(work, {stallSeconds, std::size_t{1} << 30}, onProgress);
}

void computeFor(double seconds) {
  for (const std::clock_t start = std::clock();
       std::clock() - start < std::clock_t(seconds * CLOCKS_PER_SEC);)
    continue;
}

TEST(ChildProcess, GivesBackItsProgressAndAResultOfAnySize) {
  for (const std::size_t size : {0, 3, 5'000'000}) {
    std::vector<double> fractions;
    const ChildOutcome outcome = outcomeOf(
        [&](const ReportProgress& report) {
          for (const double fraction : {0.25, 0.125, 1.0}) report(fraction);
          return std::string(size, 'x');
        },
        60, [&](double fraction) { fractions.push_back(fraction); });
    EXPECT_EQ(outcome.end, End::Done);
    EXPECT_TRUE(outcome.result == std::string(size, 'x'));
    EXPECT_TRUE(std::ranges::is_sorted(fractions));
    EXPECT_EQ(fractions.back(), 1);
  }
}

TEST(ChildProcess, AFaultEndsOnlyTheChild) {
  for (const int number : {SIGSEGV, SIGABRT, SIGFPE})
    EXPECT_EQ(outcomeOf([&](const ReportProgress&) { return std::to_string(raise(number)); }).end,
              End::Crashed);
  EXPECT_EQ(outcomeOf([](const ReportProgress&) -> std::string { throw 1; }).end, End::Crashed);
}

TEST(ChildProcess, IsStoppedWhenItStallsButNotWhileItAdvances) {
  const auto inSteps = [](double step) {
    return [step](const ReportProgress& report) {
      for (int i = 1; i <= 30; ++i) {
        computeFor(0.02);
        report(i * step);
      }
      return std::string();
    };
  };
  EXPECT_EQ(outcomeOf(inSteps(0), 0.3).end, End::Stalled);
  EXPECT_EQ(outcomeOf(inSteps(0.01), 0.3).end, End::Done);
  EXPECT_EQ(outcomeOf([](const ReportProgress&) { return std::to_string(pause()); }, 0.02).end, End::Stalled);
}

TEST(ChildProcess, GetsNoMoreMemoryThanItIsAllowed) {
  const auto take = [](std::size_t bytes) {
    return outcomeOf([=](const ReportProgress&) {
             return mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED ? "no"
                                                                                                      : "yes";
           })
        .result;
  };
  EXPECT_EQ(take(std::size_t{1} << 29), "yes");
  EXPECT_EQ(take(std::size_t{1} << 31), "no");
}

TEST(ChildProcess, DoesNotOutliveACallerThatGivesUp) {
  EXPECT_THROW(
      outcomeOf([](const ReportProgress&) { return std::to_string(pause()); }, 60, [](double) { throw 7; }),
      int);
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

}  // namespace
}  // namespace carreau
