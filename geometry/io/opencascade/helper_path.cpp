#include "geometry/io/opencascade/helper_path.hpp"

#include "geometry/support/child_process.hpp"

#include <carreau/error.hpp>

#include <fmt/format.h>
#include <opencascade_build_facts.hpp>

#include <cstdlib>
#include <vector>

/// A static library cannot know where it was installed, so CMake links this into the programs that use it
/// (cmake/HelperPath.cmake). It is null in those that were linked by other means.
extern "C" [[gnu::weak]] const char* carreauHelperPath();

namespace carreau::cad {
namespace {

constexpr const char* kHelperVariable = "CARREAU_OPEN_CASCADE_HELPER";
constexpr const char* kHelperName = "carreau-opencascade";

/// In order of preference.
std::vector<std::string> helperCandidates() {
  if (const char* chosen = secure_getenv(kHelperVariable); chosen != nullptr && *chosen != 0) return {chosen};
  std::vector<std::string> paths;
  if (carreauHelperPath != nullptr) paths.emplace_back(carreauHelperPath());
  if (const std::filesystem::path folder = ownProgram().parent_path(); !folder.empty()) {
    paths.push_back(folder / kHelperName);
    paths.push_back((folder / kHelperFolderFromProgram / kHelperName).lexically_normal());
  }
  for (const std::filesystem::path folder : {kHelperFolder, "/usr/libexec/carreau"})
    paths.push_back(folder / kHelperName);
  return paths;
}

}  // namespace

std::optional<std::filesystem::path> findHelper() {
  for (const std::string& path : helperCandidates())
    if (isProgram(path)) return path;
  return std::nullopt;
}

std::filesystem::path requireHelper(std::string_view format) {
  if (const std::optional<std::filesystem::path> path = findHelper()) return *path;
  throw InvalidArgument(
      fmt::format("{} needs Open CASCADE, which runs in the program {}, and there is none at {}; install the "
                  "package carreau, or set {} to that program's path",
                  format, kHelperName, fmt::join(helperCandidates(), " or "), kHelperVariable));
}

}  // namespace carreau::cad
