#include "geometry/io/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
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
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;  // Keeps a character whole.
  return fmt::format("'{}{}'", text.substr(0, length), length < text.size() ? "..." : "");
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // The second block of control characters, U+0080 to U+009F, takes two bytes.
    const bool wide = text[i] == '\xC2' && i + 1 < text.size() && (text[i + 1] & 0xE0) == 0x80;
    const auto c = static_cast<unsigned char>(text[wide ? ++i : i]);
    if (wide || c < 0x20 || c == 0x7F)
      result += fmt::format("\\x{:02x}", c);
    else
      result += text[i];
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
