// Threads, progress and cancelling.
#include "tests/geometry/io/step/step_test.hpp"

#include <atomic>
#include <thread>

namespace carreau::test {
namespace {

class StepReading : public StepTest {
protected:
  /// Twelve parts of 46 faces, and a lost face in each.
  StepReading() {
    for (int part = 1; part <= 12; ++part) {
      std::vector<RoundHole> holes(40);
      for (std::size_t i = 0; i < holes.size(); ++i)
        holes[i] = {{1.0 + static_cast<double>(i), 1}, 0.03 * part};
      std::vector<int> faces = plateFaces(step, {{0, 0}, {41, 0}, {41, 2}, {0, 2}}, part, holes);
      faces.push_back(step.face(step.add("PLANE()"), {}));
      step.product("strip", {step.body(faces)});
    }
  }
};

TEST_F(StepReading, TheResultIsTheSameForAnyNumberOfThreads) {
  const ReadResult alone = resultOf(step.text(), {.threads = 1});
  EXPECT_EQ(alone.model.objects().size(), 12U * 46);
  EXPECT_EQ(alone.unreadFaces.size(), 12U);
  const std::string splines = splinesOf(alone.model);
  for (const int threads : {0, 2, 7}) {
    const ReadResult result = resultOf(step.text(), {.threads = threads});
    EXPECT_TRUE(splinesOf(result.model) == splines) << threads;
    EXPECT_EQ(describeFailures(result), describeFailures(alone));
  }
}

TEST_F(StepReading, ProgressRisesToOneOnTheCallersThread) {
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<bool> elsewhere = false;
  std::vector<double> fractions;
  const auto note = [&](double fraction) {
    if (std::this_thread::get_id() == caller)
      fractions.push_back(fraction);
    else
      elsewhere = true;
  };
  resultOf(step.text(), {.progress = note, .threads = 4});
  EXPECT_FALSE(elsewhere);
  ASSERT_THAT(fractions, testing::Contains(testing::Lt(1)));
  EXPECT_TRUE(std::ranges::is_sorted(fractions));
  EXPECT_GE(fractions.front(), 0);
  EXPECT_EQ(fractions.back(), 1);
}

TEST_F(StepReading, AnExceptionFromProgressCancels) {
  struct Cancelled {};
  for (const int threads : {1, 4}) {
    int calls = 0;
    const auto cancel = [&](double fraction) {
      if (fraction == 1) return;
      ++calls;
      throw Cancelled();
    };
    EXPECT_THROW(resultOf(step.text(), {.progress = cancel, .threads = threads}), Cancelled);
    EXPECT_EQ(calls, 1);
  }
}

}  // namespace
}  // namespace carreau::test
