#include "geometry/io/step/external_files.hpp"

#include "geometry/support/text.hpp"

#include <algorithm>

namespace carreau::step {
namespace {

namespace fs = std::filesystem;

/// The entry of `folder` with that name, in any letter case; the least if there are several.
std::optional<fs::path> entryNamed(const fs::path& folder, const fs::path& name) {
  std::error_code error;
  if (fs::exists(folder / name, error)) return folder / name;
  std::optional<fs::path> found;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error))
    if (lowerCase(entry->path().filename().string()) == lowerCase(name.string()) &&
        (!found || entry->path() < *found))
      found = entry->path();
  return found;
}

std::optional<fs::path> fileBelow(const fs::path& folder, const fs::path& relative, const fs::path& root) {
  std::optional<fs::path> path = folder;
  for (const fs::path& step : relative)
    if (path) path = entryNamed(*path, step);
  if (!path) return std::nullopt;
  std::error_code error;
  const fs::path real = fs::canonical(*path, error);
  const bool isInside = !error && std::ranges::mismatch(root, real).in1 == root.end();
  return isInside && fs::is_regular_file(real, error) ? std::optional(real) : std::nullopt;
}

}  // namespace

std::optional<fs::path> findExternalFile(std::string_view name, const fs::path& folder,
                                         const fs::path& root) {
  std::string text(name);
  std::ranges::replace(text, '\\', '/');
  const fs::path path = fs::path(text).lexically_normal();
  if (path.empty() || text.find('\0') != std::string::npos) return std::nullopt;
  const bool staysBelow = path.is_relative() && *path.begin() != ".." && text.find(':') == std::string::npos;
  const std::optional<fs::path> found = staysBelow ? fileBelow(folder, path, root) : std::nullopt;
  return found ? found : fileBelow(folder, path.filename(), root);
}

}  // namespace carreau::step
