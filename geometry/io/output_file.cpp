#include "geometry/io/output_file.hpp"

#include <carreau/error.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

namespace carreau {
namespace {

constexpr std::size_t kBufferBytes = std::size_t{1} << 18;
constexpr mode_t kNewFileMode = 0666;

std::filesystem::path temporaryBeside(const std::filesystem::path& target) {
  std::random_device random;
  return target.parent_path() / fmt::format(".carreau-{:08x}{:08x}.tmp", random(), random());
}

/// A file without a name, which the system removes if we die; or -1 where there is no such thing.
int openNameless(const std::filesystem::path& folder) {
  if (::access("/proc/self/fd", X_OK) != 0) return -1;
  return ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode);
}

}  // namespace

OutputFile::OutputFile(std::filesystem::path path) : path_(std::move(path)), buffer_(kBufferBytes) {
  struct stat old {};
  const bool exists = ::stat(path_.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  if (exists ? ::access(path_.c_str(), W_OK) != 0 : errno != ENOENT) fail();

  std::error_code error;
  target_ = std::filesystem::weakly_canonical(std::filesystem::absolute(path_, error), error);
  errno = error.value();
  if (error) fail();
  descriptor_ = openNameless(target_.parent_path());
  if (descriptor_ < 0) {
    temporary_ = temporaryBeside(target_);
    descriptor_ = ::open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
    if (descriptor_ < 0) fail();
  }
  if (exists) ::fchmod(descriptor_, old.st_mode & ACCESSPERMS);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::commit() {
  writeAll(buffer_.data(), std::exchange(used_, 0));
  if (!target_.empty() && temporary_.empty()) {
    temporary_ = temporaryBeside(target_);
    const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
    if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
  }
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!target_.empty() && ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::writeThrough(const void* bytes, std::size_t size) {
  writeAll(buffer_.data(), std::exchange(used_, 0));
  if (size > buffer_.size()) return writeAll(static_cast<const char*>(bytes), size);
  std::memcpy(buffer_.data(), bytes, size);
  used_ = size;
}

void OutputFile::writeAll(const char* bytes, std::size_t size) {
  while (size > 0) {
    const ssize_t written = ::write(descriptor_, bytes, size);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail();
    bytes += written;
    size -= written;
  }
}

void OutputFile::fail() const {
  const std::string cause = std::generic_category().message(errno);
  throw FileError(fmt::format("{}: cannot write: {}", path_.string(), cause));
}

}  // namespace carreau
