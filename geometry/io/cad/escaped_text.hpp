// The text of a STEP string: its escapes, and the raw bytes of whatever code page the exporter ran in.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace carreau::cad {

/// By iconv's names.
inline constexpr std::array kGuessedCodePages{"GBK", "CP932", "WINDOWS-1251"};

struct DecodedString {
  /// In UTF-8.
  std::string text;
  /// An index in kGuessedCodePages, unless the bytes were ASCII, UTF-8 or Western.
  std::optional<std::size_t> guessedCodePage;
};

/// `raw` is what stands between the apostrophes. An escape that is malformed stays as it is.
DecodedString decodeString(std::string_view raw);

}  // namespace carreau::cad
