// Writes a file atomically: its readers see the old content or the new, and never a part.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstring>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace carreau {

/// Copies the bytes of each value, and returns where they end.
template <class... Values>
char* putAt(char* cursor, const Values&... values) {
  ((std::memcpy(cursor, &values, sizeof values), cursor += sizeof values), ...);
  return cursor;
}

/// How messages call a file. The path "-" is standard output.
inline std::string outputName(const std::filesystem::path& path) {
  return path == "-" ? "standard output" : path.string();
}

/// A buffered file that takes its name only on commit(). Until then, whatever had that name is untouched,
/// even if the process is killed. A symbolic link is followed. The new file has the old one's mode, and its
/// owner and group as far as the system lets this user give them. Every failure throws FileError.
class OutputFile {
public:
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(const void* bytes, std::size_t size) {
    if (size > buffer_.size() - used_) return writeThrough(bytes, size);
    if (size > 0) std::memcpy(buffer_.data() + used_, bytes, size);
    used_ += size;
  }
  void write(std::string_view text) { write(text.data(), text.size()); }
  /// The bytes of each value, as they are in memory.
  template <class... Values>
  void put(const Values&... values) {
    (write(&values, sizeof values), ...);
  }

  /// Writes `count` records of at most `mostBytes` each. `fill(i, cursor)` puts one and returns its end. Many
  /// records are filled on several threads.
  template <class Fill>
  void writeRecords(std::size_t count, std::size_t mostBytes, const Fill& fill) {
    writeRuns(count, mostBytes, [&](std::size_t first, std::size_t end, char* cursor) {
      const Fill own =
          fill;  // Stores through a char pointer could change the original, as the compiler sees it.
      for (std::size_t i = first; i < end; ++i) cursor = own(i, cursor);
      return cursor;
    });
  }

  const std::filesystem::path& path() const { return path_; }
  /// False for a pipe or a device.
  bool isRegular() const { return !target_.empty(); }

  /// Ends the writing, and does all that can fail for lack of room, so that several files can be committed
  /// together.
  void finish();
  /// Returns once the content is on the disk, so that a power cut leaves the old file or the new one.
  void commit();

private:
  void writeRuns(std::size_t count, std::size_t mostBytes,
                 const std::function<char*(std::size_t, std::size_t, char*)>& fill);
  void writeThrough(const void* bytes, std::size_t size);
  void writeAll(const char* bytes, std::size_t size);
  void startWriteback();
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  /// Where `path_` leads. Empty for a pipe or a device, which is written directly.
  std::filesystem::path target_;
  /// Empty while the content has no name.
  std::filesystem::path temporary_;
  /// Not zeroed, so that a small file touches few pages.
  std::unique_ptr<char[]> storage_;
  std::span<char> buffer_;
  std::size_t used_ = 0;
  /// How many bytes the system has been given, and how many of them it has been told to send to the disk.
  off_t written_ = 0;
  off_t writtenBack_ = 0;
  int descriptor_ = -1;
};

}  // namespace carreau
