// Passes bytes to and from libraries that insist on a file name.
#pragma once

#include <string>
#include <string_view>

namespace carreau {

/// A file with no name on any disk, for the translators that take only a path. Throws FileError.
class MemoryFile {
public:
  explicit MemoryFile(std::string_view content = {});
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile();

  std::string path() const;

private:
  int descriptor_;
};

/// All of standard input, which then starts again from a copy in memory. Throws FileError.
std::string peekAtStandardInput();

}  // namespace carreau
