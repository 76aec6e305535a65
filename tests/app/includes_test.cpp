// Keeps the command a client of the public API, so that whatever it can do, a user's program can do.
#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>

namespace carreau {
namespace {

/// Each of the project's private headers that a file under `folder` includes, followed by that file.
std::vector<std::string> privateIncludesUnder(const std::string& folder) {
  const std::filesystem::path root = CARREAU_SOURCE;
  std::vector<std::string> includes;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root / folder)) {
    std::ifstream file(entry.path());
    for (std::string line; entry.is_regular_file() && std::getline(file, line);) {
      if (!line.starts_with("#include")) continue;
      const std::size_t open = line.find_first_of("\"<");
      const std::filesystem::path header =
          line.substr(open + 1, line.find_first_of("\">", open + 1) - open - 1);
      if (line[open] == '"' || std::filesystem::is_regular_file(root / header))
        includes.push_back(header.lexically_normal().string() + " in " + entry.path().string());
    }
  }
  return includes;
}

TEST(PrivateHeaders, TheCommandIncludesOnlyThoseOfTheSupportLibrary) {
  const auto isOfSupport = testing::StartsWith("geometry/support/");
  const std::vector<std::string> includes = privateIncludesUnder("app");
  EXPECT_THAT(includes, testing::Contains(isOfSupport));
  EXPECT_THAT(includes, testing::Each(testing::AnyOf(testing::StartsWith("app/"), isOfSupport)));
  EXPECT_THAT(privateIncludesUnder("python"),
              testing::Each(testing::AnyOf(testing::StartsWith("python/"), isOfSupport)));
  EXPECT_THAT(privateIncludesUnder("geometry/support"), testing::Each(isOfSupport));
}

}  // namespace
}  // namespace carreau
