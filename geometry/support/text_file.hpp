// Line-by-line input for the readers of text formats, with errors that name the file and the line.
#pragma once

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

namespace carreau {

/// The lines of a file, as UTF-8, whatever its encoding and line ends. Every failure throws FileError.
class TextFile {
public:
  /// The path "-" is standard input.
  explicit TextFile(const std::filesystem::path& path) : TextFile(Input{path}) {}
  explicit TextFile(Input input);

  /// The next line without blanks at its ends, valid as long as this object; none after the last.
  std::optional<std::string_view> nextLine();
  /// Of the line last given, counting from 1.
  std::size_t lineNumber() const { return lineNumber_; }

  /// Makes a line that was given before the next one again.
  void goBackTo(std::string_view line, std::size_t number) {
    position_ = line.data() - text_.data();
    lineNumber_ = number - 1;
  }
  bool contains(char c) const { return text_.find(c) != std::string::npos; }

  /// Fails beyond kMaxCoordinate.
  double withinLimit(double value) const;
  double real(std::string_view word) const;
  std::int64_t integer(std::string_view word) const;

  /// "file:line: text", or "file: text" for line 0.
  std::string message(std::size_t line, std::string_view text) const;
  [[noreturn]] void failAt(std::size_t line, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const { failAt(lineNumber_, cause); }

private:
  std::string name_;
  std::string text_;
  std::size_t position_ = 0;
  std::size_t lineNumber_ = 0;
};

}  // namespace carreau
