#include "geometry/support/text_file.hpp"

#include "geometry/support/file_content.hpp"

#include <carreau/model.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace carreau {

TextFile::TextFile(Input input) : name_(inputName(input.path)) {
  try {
    text_ = decodeText(input.takeBytes());
  } catch (const InvalidArgument& fault) {
    fail(fault.what());
  }
  if (text_.ends_with('\x1A')) text_.pop_back();  // DOS marks the end of a file so.
  if (text_.find('\0') != std::string::npos) fail("this is not a text file");
  if (trimmed(text_, " \t\r\n").empty()) fail("the file is empty");
}

std::optional<std::string_view> TextFile::nextLine() {
  if (position_ >= text_.size()) return {};
  const std::string_view rest = std::string_view(text_).substr(position_);
  const std::string_view line(rest.begin(),
                              std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r'; }));
  position_ += line.size() + 1;
  // CR CR LF is what CR LF becomes when Windows converts it a second time.
  for (const std::string_view ending : {"\r\n", "\r\r\n"})
    if (rest.substr(line.size()).starts_with(ending)) position_ += ending.size() - 1;
  ++lineNumber_;
  return trimmed(line);
}

double TextFile::withinLimit(double value) const {
  if (std::abs(value) > kMaxCoordinate)
    fail(fmt::format("{} is beyond the limit of {}", value, kMaxCoordinate));
  return value;
}

double TextFile::real(std::string_view word) const {
  if (const std::optional<double> value = toReal(word)) return withinLimit(*value);
  const bool hasComma = word.find(',') != std::string_view::npos;
  fail(fmt::format("{} is not a finite number{}", excerpt(word),
                   hasComma ? "; write decimals with a point" : ""));
}

std::int64_t TextFile::integer(std::string_view word) const {
  if (const std::optional<std::int64_t> value = toInteger(word)) return *value;
  fail(fmt::format("{} is not a whole number of at most 15 digits", excerpt(word)));
}

std::string TextFile::message(std::size_t line, std::string_view text) const {
  return line == 0 ? fmt::format("{}: {}", name_, text) : fmt::format("{}:{}: {}", name_, line, text);
}

void TextFile::failAt(std::size_t line, std::string_view cause) const {
  throw FileError(message(line, cause));
}

}  // namespace carreau
