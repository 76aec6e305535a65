// Words and numbers as people write them. Nothing here depends on the locale.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace carreau {

using Words = std::vector<std::string_view>;

inline constexpr std::string_view kBlanks = " \t\v\f";

std::string_view trimmed(std::string_view text, std::string_view blanks = kBlanks);
/// Replaces `words` by the non-empty pieces between blanks and any of the other `separators`.
void splitWords(std::string_view text, Words& words, std::string_view separators = {});
std::string lowerCase(std::string_view text);
/// In lower case, with its dot.
std::string extensionOf(const std::filesystem::path& path);

/// A finite number, which may have a plus sign, a typeset minus sign or Fortran's D exponent.
std::optional<double> toReal(std::string_view word);
/// A whole number, which may be written as a real one.
std::optional<std::int64_t> toInteger(std::string_view word);

/// Of a text that is not empty: its length in bytes and its code. The length is 0 if it is not UTF-8.
std::pair<std::size_t, std::uint32_t> firstCharacter(std::string_view text);

/// In quotes, and cut short if it is long: for messages.
std::string excerpt(std::string_view text);
/// "1 curve", "2 curves".
std::string counted(std::size_t count, std::string_view noun);
/// With each control character, and each byte that is not UTF-8, spelled out as \xNN: one harmless line.
std::string printable(std::string_view text);
/// Printable, and safe as the content or an attribute of an XML element.
std::string xmlText(std::string_view text);

}  // namespace carreau
