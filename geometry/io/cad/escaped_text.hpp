// Text in STEP and IGES files: STEP's escapes, and the raw bytes of whatever code page the exporter ran in.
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

/// STEP's strings stand between apostrophes, and double those and backslashes. IGES's are counted. Since IGES
/// has no way of its own to go beyond ASCII, it borrows STEP's.
enum class Quoting { Apostrophes, None };

/// `raw` is without the quotes. An escape that is malformed stays as it is.
DecodedString decodeString(std::string_view raw, Quoting quoting = Quoting::Apostrophes);

/// Printable ASCII that decodes to `text`. A byte that is not UTF-8 is taken for Latin-1.
std::string encodeString(std::string_view text, Quoting quoting);

}  // namespace carreau::cad
