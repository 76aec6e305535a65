#include "geometry/support/output_file.hpp"

#include <carreau/error.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <optional>
#include <random>
#include <system_error>
#include <utility>

namespace carreau {
namespace {

/// Large enough to make system calls rare, and small enough to stay in a core's cache.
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

/// Where a chain of symbolic links ends, whether or not there is a file.
std::filesystem::path followLinks(std::filesystem::path path) {
  constexpr int kMostLinks = 40;  // Linux's own limit.
  for (int i = 0; i < kMostLinks; ++i) {
    std::error_code notALink;
    const std::filesystem::path next = std::filesystem::read_symlink(path, notALink);
    if (notALink) break;
    path = path.parent_path() / next;
  }
  return path;
}

/// Only root may give a file away, and some file systems have no owners or modes, so this may do less.
void copyOwnerAndMode(const struct stat& old, int descriptor) {
  const bool keepsOwner = ::fchown(descriptor, old.st_uid, old.st_gid) == 0;
  const bool keepsGroup = keepsOwner || ::fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
  mode_t mode = old.st_mode & (keepsOwner ? ALLPERMS : ACCESSPERMS);
  // The members of another group must gain nothing that they lacked as "others".
  if (!keepsGroup) mode &= ~S_IRWXG | (mode & S_IRWXO) << 3;
  ::fchmod(descriptor, mode);
}

/// While it lives, writing to a closed pipe on this thread only fails. A signal's disposition belongs to the
/// whole host program, so the signal is blocked instead, and taken off the queue afterwards.
class SigpipeBlock {
public:
  SigpipeBlock() {
    sigemptyset(&sigpipe_);
    sigaddset(&sigpipe_, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &sigpipe_, &hostMask_);
    sigset_t pending;
    wasPending_ = sigpending(&pending) == 0 && sigismember(&pending, SIGPIPE) == 1;
  }
  SigpipeBlock(const SigpipeBlock&) = delete;
  SigpipeBlock& operator=(const SigpipeBlock&) = delete;
  ~SigpipeBlock() {
    const timespec noWait{};
    if (!wasPending_) sigtimedwait(&sigpipe_, nullptr, &noWait);
    pthread_sigmask(SIG_SETMASK, &hostMask_, nullptr);
  }

private:
  sigset_t sigpipe_{};
  sigset_t hostMask_{};
  bool wasPending_ = false;
};

}  // namespace

OutputFile::OutputFile(std::filesystem::path path)
    : path_(std::move(path)),
      storage_(std::make_unique_for_overwrite<char[]>(kBufferBytes)),
      buffer_(storage_.get(), kBufferBytes) {
  if (path_ == "-") {
    descriptor_ = ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (descriptor_ < 0) fail();
    return;
  }
  struct stat old {};
  const bool exists = ::stat(path_.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  if (exists ? ::access(path_.c_str(), W_OK) != 0 : errno != ENOENT) fail();

  std::error_code error;
  target_ = followLinks(std::filesystem::absolute(path_, error));
  errno = error.value();
  if (error) fail();
  descriptor_ = openNameless(target_.parent_path());
  if (descriptor_ < 0) {
    temporary_ = temporaryBeside(target_);
    descriptor_ = ::open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
    if (descriptor_ < 0) fail();
  }
  if (exists) copyOwnerAndMode(old, descriptor_);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::finish() {
  if (descriptor_ < 0) return;
  writeAll(buffer_.data(), std::exchange(used_, 0));
  // EINVAL is from a file system that cannot sync.
  if (!target_.empty() && ::fdatasync(descriptor_) != 0 && errno != EINVAL) fail();
  if (!target_.empty() && temporary_.empty()) {
    temporary_ = temporaryBeside(target_);
    const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
    if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
  }
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
  buffer_ = {};
  storage_.reset();
}

void OutputFile::commit() {
  finish();
  if (!target_.empty() && ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::writeRuns(std::size_t count, std::size_t mostBytes,
                           const std::function<char*(std::size_t, std::size_t, char*)>& fill) {
  if (count * mostBytes > buffer_.size() - used_) writeAll(buffer_.data(), std::exchange(used_, 0));
  if (count * mostBytes <= buffer_.size()) {
    used_ = fill(0, count, buffer_.data() + used_) - buffer_.data();
    return;
  }
  const std::size_t runLength = kBufferBytes / mostBytes;
  const auto inFlight = static_cast<std::size_t>(std::min(2 * tbb::this_task_arena::max_concurrency(), 16));
  const auto buffers = std::make_unique_for_overwrite<char[]>(inFlight * kBufferBytes);
  std::size_t runs = 0;
  const auto nextRun = [&](tbb::flow_control& control) {
    if (runs * runLength >= count) control.stop();
    return runs++;
  };
  const auto fillRun = [&](std::size_t run) {
    char* start = &buffers[run % inFlight * kBufferBytes];
    return std::string_view(start, fill(run * runLength, std::min(count, (run + 1) * runLength), start));
  };
  const auto writeRun = [&](std::string_view bytes) { writeAll(bytes.data(), bytes.size()); };
  tbb::parallel_pipeline(
      inFlight, tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, nextRun) &
                    tbb::make_filter<std::size_t, std::string_view>(tbb::filter_mode::parallel, fillRun) &
                    tbb::make_filter<std::string_view, void>(tbb::filter_mode::serial_in_order, writeRun));
}

void OutputFile::writeThrough(const void* bytes, std::size_t size) {
  writeAll(buffer_.data(), std::exchange(used_, 0));
  if (size > buffer_.size()) return writeAll(static_cast<const char*>(bytes), size);
  std::memcpy(buffer_.data(), bytes, size);
  used_ = size;
}

void OutputFile::writeAll(const char* bytes, std::size_t size) {
  std::optional<SigpipeBlock> block;
  if (target_.empty()) block.emplace();
  while (size > 0) {
    const ssize_t written = ::write(descriptor_, bytes, size);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail();
    bytes += written;
    size -= written;
    written_ += written;
  }
  if (!target_.empty()) startWriteback();
}

/// Lets the disk work while the rest is being formatted, so that commit() waits only for the end of the file.
void OutputFile::startWriteback() {
  // A few milliseconds of a disk's work. Whole steps only, since a page that is on its way may block a write.
  constexpr off_t kStepBytes = off_t{2} << 20;
  const off_t end = written_ / kStepBytes * kStepBytes;
  if (end == writtenBack_) return;
  // This is only a hint. The sync reports any failure.
  ::sync_file_range(descriptor_, writtenBack_, end - writtenBack_, SYNC_FILE_RANGE_WRITE);
  writtenBack_ = end;
}

void OutputFile::fail() const {
  const std::string cause = std::generic_category().message(errno);
  throw FileError(fmt::format("{}: cannot write: {}", outputName(path_), cause));
}

}  // namespace carreau
