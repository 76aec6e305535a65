#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace carreau {
namespace {

std::optional<double> plainReal(std::string_view word) {
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc{} || end != word.data() + word.size() || !std::isfinite(value)) return {};
  return value;
}

}  // namespace

std::pair<std::size_t, std::uint32_t> firstCharacter(std::string_view text) {
  constexpr std::array<std::uint32_t, 5> kLeastCode{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t length = std::countl_one(lead);
  if (length == 0) return {1, lead};
  if (length == 1 || length > std::min<std::size_t>(4, text.size())) return {};
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((c & 0xC0) != 0x80) return {};
    code = code << 6 | (c & 0x3F);
  }
  const bool isSurrogate = code >> 11 == 0xD800 >> 11;
  return {code < kLeastCode[length] || code > 0x10FFFF || isSurrogate ? 0 : length, code};
}

std::string_view trimmed(std::string_view text, std::string_view blanks) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

void splitWords(std::string_view text, Words& words, std::string_view separators) {
  std::array<bool, 256> table{};
  for (const std::string_view set : {kBlanks, separators})
    for (const unsigned char c : set) table[c] = true;
  const auto separates = [&](unsigned char c) { return table[c]; };
  words.clear();
  for (auto end = text.begin();;) {
    const auto start = std::find_if_not(end, text.end(), separates);
    if (start == text.end()) return;
    end = std::find_if(start, text.end(), separates);
    words.emplace_back(start, end);
  }
}

std::string lowerCase(std::string_view text) {
  std::string result(text);
  for (char& c : result)
    if ('A' <= c && c <= 'Z') c += 'a' - 'A';
  return result;
}

std::string extensionOf(const std::filesystem::path& path) {
  return lowerCase(path.extension().string());
}

std::optional<double> toReal(std::string_view word) {
  if (const std::optional<double> value = plainReal(word)) return value;
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  std::string plain = lowerCase(word);
  std::ranges::replace(plain, 'd', 'e');
  constexpr std::string_view kTypesetMinus = "\u2212";
  if (plain.starts_with(kTypesetMinus)) plain.replace(0, kTypesetMinus.size(), "-");
  return plainReal(plain);
}

std::optional<std::int64_t> toInteger(std::string_view word) {
  const std::optional<double> value = toReal(word);
  if (!value || *value != std::trunc(*value) || std::abs(*value) > 0x1p53) return {};
  return static_cast<std::int64_t>(*value);
}

std::string excerpt(std::string_view text) {
  // Leaves room on a line for the rest of the message.
  constexpr std::size_t kLongestExcerpt = 60;
  std::size_t length = std::min<std::size_t>(text.size(), kLongestExcerpt);
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;  // Keeps a character whole.
  return fmt::format("'{}{}'", text.substr(0, length), length < text.size() ? "..." : "");
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [length, code] = firstCharacter(text);
    // U+0080 to U+009F are control characters too, and XML forbids U+FFFE and U+FFFF.
    if (length == 0 || code == 0xFFFE || code == 0xFFFF) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
      text.remove_prefix(1);
      continue;
    }
    if (code < 0x20 || (code >= 0x7F && code < 0xA0))
      result += fmt::format("\\x{:02x}", code);
    else
      result += text.substr(0, length);
    text.remove_prefix(length);
  }
  return result;
}

std::string xmlText(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    if (std::string_view("<>&\"").find(c) == std::string_view::npos)
      result += c;
    else
      result += fmt::format("&#{};", static_cast<int>(c));
  }
  return result;
}

}  // namespace carreau
