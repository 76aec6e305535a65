#include "tests/support/scratch_folder.hpp"

#include <carreau/io.hpp>

#include <gmock/gmock.h>

namespace carreau::test {
namespace {

TEST(WithoutOpenCascade, CadFormatsSayWhatIsMissing) {
  const ScratchFolder folder;
  const auto saysWhy = testing::ThrowsMessage<FileError>(testing::HasSubstr("built without it"));
  EXPECT_THAT([&] { readModel(folder.write("a.brep", "CASCADE Topology V1")); }, saysWhy);
  EXPECT_THAT([&] { readModel(folder.write("b.igs", "x"), {.reader = Reader::OpenCascade}); }, saysWhy);
}

}  // namespace
}  // namespace carreau::test
