// In samples/, a file named seed-* is a sound input to start from. Each other one has once shown a fault.
#include "geometry/support/file_content.hpp"
#include "tests/fuzz/targets.hpp"

#include <gtest/gtest.h>

namespace carreau::test {
namespace {

TEST(FuzzSamples, SeedsAreAcceptedAndNoSampleShowsAFault) {
  for (const auto& [name, target] : fuzzTargets())
    for (const auto& entry :
         std::filesystem::directory_iterator(std::filesystem::path(CARREAU_FUZZ_SAMPLES) / name)) {
      bool accepted = false;
      const FuzzTarget run = target;
      EXPECT_NO_THROW(accepted = run(readFileBytes(entry))) << entry;
      EXPECT_TRUE(accepted || !entry.path().filename().string().starts_with("seed-")) << entry;
    }
}

}  // namespace
}  // namespace carreau::test
