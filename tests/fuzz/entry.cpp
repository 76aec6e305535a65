// libFuzzer's way in. The environment variable CARREAU_FUZZ_TARGET names the target.
#include "tests/fuzz/targets.hpp"

#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const char* name = std::getenv("CARREAU_FUZZ_TARGET");
  static const auto target = carreau::test::fuzzTargets().at(name != nullptr ? name : "");
  target({bytes, size});
  return 0;
}
