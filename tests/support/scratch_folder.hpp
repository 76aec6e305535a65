// A temporary folder for a test's files.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace carreau::test {

/// A new, empty folder that is removed with this object.
class ScratchFolder {
public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(std::string_view name) const { return path_ / name; }
  std::filesystem::path write(std::string_view name, std::string_view bytes) const;
  std::string read(std::string_view name) const;
  std::size_t fileCount() const;

private:
  std::filesystem::path path_;
};

}  // namespace carreau::test
