#include "geometry/support/memory_file.hpp"

#include "geometry/support/file_content.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

namespace carreau {

MemoryFile::MemoryFile(std::string_view content) : descriptor_(memfd_create("carreau", MFD_CLOEXEC)) {
  if (descriptor_ >= 0 && std::ofstream(path(), std::ios::binary) << content << std::flush) return;
  const std::string cause = std::strerror(errno);
  if (descriptor_ >= 0) close(descriptor_);
  throw FileError("cannot make a file in memory: " + cause);
}

MemoryFile::~MemoryFile() {
  close(descriptor_);
}

std::string MemoryFile::path() const {
  return fmt::format("/proc/self/fd/{}", descriptor_);
}

std::string peekAtStandardInput() try {
  std::string content = readFileBytes("-");
  if (std::freopen(MemoryFile(content).path().c_str(), "rb", stdin) == nullptr)
    throw InvalidArgument("cannot keep a copy: " + std::generic_category().message(errno));
  return content;
} catch (const InvalidArgument& error) {
  throw FileError(inputName("-") + ": " + error.what());
}

}  // namespace carreau
