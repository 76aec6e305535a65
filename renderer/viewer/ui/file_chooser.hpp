// Picks a file to open or to save.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace carreau::viewer::ui {

/// A folder's files, and a field for a name.
class FileChooser {
public:
  /// `extensions` are those to list.
  void reset(const std::filesystem::path& proposal, std::vector<std::string> extensions);
  /// The path, once it is chosen by Enter, a double click or `accept`.
  std::optional<std::filesystem::path> show();
  std::optional<std::filesystem::path> accept();
  /// As it has been typed so far.
  const std::string& name() const { return name_; }
  void setExtension(const std::string& extension) {
    name_ = std::filesystem::path(name_).replace_extension(extension);
  }

private:
  void enter(const std::filesystem::path& folder);

  std::vector<std::string> extensions_;
  std::filesystem::path folder_;
  /// Folders first, with a slash at their end.
  std::vector<std::string> entries_;
  std::string fault_;
  std::string name_;
  bool wantsFocus_ = false;
};

}  // namespace carreau::viewer::ui
