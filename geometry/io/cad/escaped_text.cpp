#include "geometry/io/cad/escaped_text.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace carreau::cad {
namespace {

bool isHigh(unsigned char c) {
  return c >= 0x80;
}

/// Western words have their accents one or two at a time among ASCII letters. The other scripts come in runs.
std::optional<std::size_t> guessCodePage(std::string_view raw) {
  std::size_t high = 0;
  std::size_t longestRun = 0;
  std::size_t commonHanzi = 0;
  std::size_t shiftJisLeads = 0;
  bool allLetters = true;
  for (std::size_t i = 0, run = 0; i < raw.size(); ++i) {
    const auto c = static_cast<unsigned char>(raw[i]);
    run = isHigh(c) ? run + 1 : 0;
    if (run == 0) continue;
    ++high;
    longestRun = std::max(longestRun, run);
    // GB 2312 has its symbols and its 3,755 common characters in these rows.
    const auto lead = static_cast<unsigned char>(run % 2 == 0 ? raw[i - 1] : 0);
    if (lead >= 0xA1 && lead <= 0xD7 && c >= 0xA1) commonHanzi += 2;
    if (run % 2 == 1 && c <= 0x9F) ++shiftJisLeads;
    allLetters = allLetters && c >= 0xC0;
  }
  if (2 * commonHanzi > high) return 0;
  if (shiftJisLeads >= 2 && 3 * shiftJisLeads >= high) return 1;
  if (allLetters && longestRun >= 3) return 2;
  return std::nullopt;
}

/// The bytes that a run of hexadecimal digits stands for.
std::optional<std::string> fromHex(std::string_view digits) {
  std::string bytes;
  for (; digits.size() >= 2; digits.remove_prefix(2)) {
    unsigned char byte = 0;
    if (std::from_chars(digits.data(), digits.data() + 2, byte, 16).ptr != digits.data() + 2)
      return std::nullopt;
    bytes += static_cast<char>(byte);
  }
  return digits.empty() ? std::optional(bytes) : std::nullopt;
}

class Unescaper {
public:
  Unescaper(std::string_view raw, Quoting quoting) : rest_(raw), quoting_(quoting) {}

  std::string run() && {
    while (!rest_.empty()) {
      if (quoting_ == Quoting::Apostrophes && (rest_.starts_with("''") || rest_.starts_with("\\\\")))
        rest_.remove_prefix(1);
      else if (rest_.front() == '\\' && takeDirective())
        continue;
      text_ += rest_.front();
      rest_.remove_prefix(1);
    }
    return std::move(text_);
  }

private:
  bool take(std::size_t length, const std::optional<std::string>& bytes, const char* encoding) {
    const std::optional<std::string> decoded = bytes ? toUtf8(*bytes, encoding) : std::nullopt;
    if (!decoded) return false;
    text_ += *decoded;
    rest_.remove_prefix(length);
    return true;
  }

  bool takeDirective() {
    constexpr std::string_view kClose = "\\X0\\";
    if (rest_.size() < 4) return false;
    if (rest_.starts_with("\\X2\\") || rest_.starts_with("\\X4\\")) {
      const std::size_t close = rest_.find('\\', 4);
      return close != std::string_view::npos && rest_.substr(close).starts_with(kClose) &&
             take(close + kClose.size(), fromHex(rest_.substr(4, close - 4)),
                  rest_[2] == '2' ? "UTF-16BE" : "UTF-32BE");
    }
    // The shorter escapes could be the folders of a path in IGES.
    if (quoting_ == Quoting::None) return false;
    if (rest_.starts_with("\\X\\"))
      return rest_.size() >= 5 && take(5, fromHex(rest_.substr(3, 2)), "ISO-8859-1");
    if (rest_.starts_with("\\S\\"))
      return take(rest_.substr(3).starts_with("''") ? 5 : 4,
                  std::string(1, static_cast<char>(rest_[3] | 0x80)), page_.c_str());
    if (rest_[1] != 'P' || rest_[2] < 'A' || rest_[2] > 'I' || rest_[3] != '\\') return false;
    page_.back() = static_cast<char>(rest_[2] - 'A' + '1');
    rest_.remove_prefix(4);
    return true;
  }

  std::string_view rest_;
  Quoting quoting_;
  std::string text_;
  /// That of \S\, which \P?\ chooses.
  std::string page_ = "ISO-8859-1";
};

}  // namespace

DecodedString decodeString(std::string_view raw, Quoting quoting) {
  if (std::ranges::none_of(raw, isHigh)) return {Unescaper(raw, quoting).run()};
  // The code page comes first, since the second byte of a character may look like a backslash.
  std::optional<std::string> text = toUtf8(raw, "UTF-8");
  const std::optional<std::size_t> guess = text ? std::nullopt : guessCodePage(raw);
  if (guess) text = toUtf8(raw, kGuessedCodePages[*guess]);
  if (text) return {Unescaper(*text, quoting).run(), guess};
  for (const char* western : {"WINDOWS-1252", "ISO-8859-1"})
    if (!text) text = toUtf8(raw, western);
  if (!text) std::ranges::replace_if(text.emplace(raw), isHigh, '?');
  return {Unescaper(*text, quoting).run()};
}

std::string encodeString(std::string_view text, Quoting quoting) {
  std::string result;
  // The digits of each character in the escape that is open, or 0.
  int width = 0;
  const auto switchTo = [&](int wanted) {
    if (wanted != width && width != 0) result += "\\X0\\";
    if (wanted != width && wanted != 0) result += wanted == 4 ? "\\X2\\" : "\\X4\\";
    width = wanted;
  };
  while (!text.empty()) {
    auto [length, code] = firstCharacter(text);
    if (length == 0) code = static_cast<unsigned char>(text.front());
    const bool isPlain = code >= ' ' && code <= '~' && !(quoting == Quoting::None && text.starts_with("\\X"));
    switchTo(isPlain ? 0 : code <= 0xFFFF ? 4 : 8);
    if (isPlain)
      result.append(quoting == Quoting::Apostrophes && (code == '\'' || code == '\\') ? 2 : 1, text.front());
    else
      result += fmt::format("{:0{}X}", code, width);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  switchTo(0);
  return result;
}

}  // namespace carreau::cad
