#include "geometry/support/child_process.hpp"

#include <gtest/gtest.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <vector>

namespace carreau {
namespace {

using End = ChildOutcome::End;

/// child_for_tests.cpp knows the requests.
ChildOutcome outcomeOf(const std::string& request, double stallSeconds = 60,
                       const ReportProgress& onProgress = {}) {
  return runInChild({CARREAU_CHILD, "hello", request, {stallSeconds, std::size_t{1} << 30}}, onProgress);
}

TEST(ChildProcess, GivesBackItsProgressAndAResultOfAnySize) {
  for (const std::size_t size : {0, 3, 5'000'000}) {
    std::vector<double> fractions;
    const ChildOutcome outcome =
        outcomeOf(std::string(size, 'x'), 60, [&](double fraction) { fractions.push_back(fraction); });
    EXPECT_EQ(outcome.end, End::Done);
    EXPECT_TRUE(outcome.result == std::string(size, 'x'));
    EXPECT_TRUE(std::ranges::is_sorted(fractions));
    EXPECT_EQ(fractions.back(), 1);
  }
}

TEST(ChildProcess, AFaultEndsOnlyTheChild) {
  for (const int number : {SIGSEGV, SIGABRT, SIGFPE})
    EXPECT_EQ(outcomeOf("raise " + std::to_string(number)).end, End::Crashed);
  EXPECT_EQ(outcomeOf("throw").end, End::Crashed);
}

TEST(ChildProcess, IsStoppedWhenItStallsButNotWhileItAdvances) {
  const auto handler = std::signal(SIGPROF, SIG_IGN);  // A child would inherit this.
  EXPECT_EQ(outcomeOf("steps 0", 0.3).end, End::Stalled);
  std::signal(SIGPROF, handler);
  EXPECT_EQ(outcomeOf("steps 0.01", 0.3).end, End::Done);
  EXPECT_EQ(outcomeOf("pause", 0.02).end, End::Stalled);
}

TEST(ChildProcess, GetsNoMoreMemoryThanItIsAllowed) {
  EXPECT_EQ(outcomeOf("map " + std::to_string(1L << 29)).result, "yes");
  EXPECT_EQ(outcomeOf("map " + std::to_string(1L << 31)).result, "no");
}

TEST(ChildProcess, DoesNotOutliveACallerThatGivesUp) {
  EXPECT_THROW(outcomeOf("pause", 60, [](double) { throw 7; }), int);
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

TEST(ChildProcess, DoesNotOutliveACallerThatDies) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // So that the orphan is ours to wait for.
  const pid_t caller = fork();
  if (caller == 0) {
    outcomeOf("pause", 60, [](double fraction) {
      if (fraction > 0) _exit(0);
    });
    _exit(1);
  }
  int status = 0;
  waitpid(caller, &status, 0);
  EXPECT_EQ(status, 0);
  EXPECT_GT(wait(&status), 0);
  EXPECT_EQ(WTERMSIG(status), SIGKILL);
  prctl(PR_SET_CHILD_SUBREAPER, 0);
}

TEST(ChildProcess, AnotherProgramIsAskedNothing) {
  for (const char* greeting : {"hell", "hello!", "jello"})
    EXPECT_EQ(runInChild({CARREAU_CHILD, greeting, "pause"}, {}).end, End::NoGreeting);
  EXPECT_EQ(runInChild({"/bin/true", "hello"}, {}).end, End::NoGreeting);
  EXPECT_THROW(runInChild({"/no/such/program", "hello"}, {}), std::system_error);
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

}  // namespace
}  // namespace carreau
