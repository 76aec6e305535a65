#include "geometry/support/file_content.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <optional>

namespace carreau {
namespace {

using namespace std::string_view_literals;

/// A file is held whole, and twice while it is decoded. The limit also ends an endless stream.
constexpr std::size_t kMaxTextBytes = std::size_t{1} << 31;

/// By the byte-order mark, or else by the zero bytes of a first character in ASCII.
const char* wideEncoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

/// Turns no-break spaces and byte-order marks, which joined files have inside too, into spaces.
void blankInvisibles(std::string& text) {
  std::size_t kept = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = rest.starts_with("\uFEFF") ? 3 : rest.starts_with("\u00A0") ? 2 : 1;
    text[kept++] = length > 1 ? ' ' : rest.front();
    rest.remove_prefix(length);
  }
  text.resize(kept);
}

}  // namespace

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return {};
  const std::unique_ptr<void, decltype(&iconv_close)> closer(converter, iconv_close);
  std::string text;
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  for (std::size_t inLeft = bytes.size(); inLeft > 0;) {
    std::array<char, 1 << 16> block;
    char* out = block.data();
    std::size_t outLeft = block.size();
    const bool stopped = iconv(converter, &in, &inLeft, &out, &outLeft) == static_cast<std::size_t>(-1);
    if (stopped && errno != E2BIG) return {};
    text.append(block.data(), out);
  }
  return text;
}

std::string readFileBytes(const std::filesystem::path& path) {
  const auto failToRead = [&] {
    throw InvalidArgument("cannot read: " + std::generic_category().message(errno));
  };
  const auto checkSize = [&](std::uintmax_t size) {
    if (size > kMaxTextBytes)
      throw InvalidArgument(fmt::format("a text file may hold at most {} GiB", kMaxTextBytes >> 30));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      path == "-" ? fdopen(dup(STDIN_FILENO), "rb") : std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) failToRead();
  std::string bytes;
  std::error_code sizeUnknown;
  if (const std::uintmax_t size = std::filesystem::file_size(path, sizeUnknown); !sizeUnknown) {
    checkSize(size);
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    checkSize(bytes.size() + count);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) failToRead();
  return bytes;
}

bool isMarkedUnicode(std::string_view bytes) {
  return wideEncoding(bytes) != nullptr || bytes.starts_with("\uFEFF");
}

std::string decodeText(std::string bytes) {
  std::optional<std::string> text;
  if (const char* encoding = wideEncoding(bytes)) {
    text = toUtf8(bytes, encoding);
    if (!text)
      throw InvalidArgument(
          fmt::format("the file starts as {} text, but is cut short or is not text", encoding));
  } else {
    if (std::ranges::all_of(bytes, [](unsigned char c) { return c < 0x80; })) return bytes;
    for (const char* narrow : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"})
      if (!text) text = toUtf8(bytes, narrow);
    if (!text) throw InvalidArgument("the text is not UTF-8, and this system cannot convert it");
  }
  blankInvisibles(*text);
  return std::move(*text);
}

}  // namespace carreau
