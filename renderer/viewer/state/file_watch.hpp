// Tells the viewer when to reload its files.
#pragma once

#include <filesystem>
#include <vector>

namespace carreau::viewer {

/// Notices, by asking now and then, that files have changed. That works on network drives too, and when an
/// editor replaces a file.
class FileWatch {
public:
  FileWatch() = default;
  explicit FileWatch(std::vector<std::filesystem::path> paths)
      : paths_(std::move(paths)), known_(look()), last_(known_) {}

  /// True once for a change, when all files exist and were the same at the call before, so that writing has
  /// ended.
  bool hasChanged();

private:
  using Stamps = std::vector<std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

  /// Empty if a file is missing.
  Stamps look() const;

  std::vector<std::filesystem::path> paths_;
  Stamps known_;
  Stamps last_;
};

}  // namespace carreau::viewer
