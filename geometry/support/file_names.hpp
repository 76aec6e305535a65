// Users' names as file names, and as patterns.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace carreau {

/// Hands out names for the files of one folder.
class FileStems {
public:
  /// As near to `name` as Linux, macOS and Windows allow. It leads into no other folder, and is neither
  /// hidden nor like an option. It differs from all earlier ones by more than the case of Latin letters, or
  /// blanks.
  std::string add(std::string_view name);

private:
  /// For each that is taken, the last number that was tried after it.
  std::map<std::string, std::size_t> taken_;
};

/// Whether `name` is `pattern`, or matches it as a shell would, with * ? and [...], in any letter case.
bool matchesPattern(const std::string& name, const std::string& pattern);

}  // namespace carreau
