#include "renderer/viewer/state/file_watch.hpp"

#include <utility>

namespace carreau::viewer {

FileWatch::Stamps FileWatch::look() const {
  Stamps stamps;
  for (const std::filesystem::path& path : paths_) {
    std::error_code missing;
    const auto time = std::filesystem::last_write_time(path, missing);
    if (!missing) stamps.emplace_back(time, std::filesystem::file_size(path, missing));
    if (missing) return {};
  }
  return stamps;
}

bool FileWatch::hasChanged() {
  const Stamps before = std::exchange(last_, look());
  if (last_ != before || last_.empty()) return false;
  return std::exchange(known_, last_) != last_;
}

}  // namespace carreau::viewer
