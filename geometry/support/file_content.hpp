// The one place where input is read and decoded. Failures throw InvalidArgument with the cause, to which the
// reader adds the file's name.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace carreau {

/// How messages call a file. The path "-" is standard input.
inline std::string inputName(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

std::string readFileBytes(const std::filesystem::path& path);

/// A file to read, or its content if that is in memory already. The path then only names it.
struct Input {
  std::string takeBytes() { return bytes ? std::move(*bytes) : readFileBytes(path); }

  std::filesystem::path path;
  std::optional<std::string> bytes;
};

/// None if `bytes` are not valid in that encoding, which has iconv's name.
std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding);

/// UTF-8 from UTF-8, UTF-16, UTF-32 or a Western code page. A byte-order mark becomes a space.
std::string decodeText(std::string bytes);

/// Whether the bytes start with a byte-order mark, or are UTF-16.
bool isMarkedUnicode(std::string_view bytes);

}  // namespace carreau
