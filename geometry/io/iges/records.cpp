#include "geometry/io/iges/records.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace carreau::iges {
namespace {

constexpr std::string_view kNoBreakSpace = "\u00A0";

bool isDigit(char c) {
  return '0' <= c && c <= '9';
}

/// Cuts a text into lines; or into records of the standard's width, if it has no line ends.
class LineSplitter {
public:
  explicit LineSplitter(std::string_view text) : rest_(text) {
    // Editors may pad a record, but not to this length.
    const std::size_t firstEnd = text.substr(0, 4 * kRecordWidth).find_first_of("\r\n");
    hasLineEnds_ = firstEnd != std::string_view::npos;
    hasLineFeeds_ = text.find('\n') != std::string_view::npos;
  }

  bool isDone() const { return rest_.empty(); }

  std::string_view next() {
    std::string_view line =
        rest_.substr(0, !hasLineEnds_ ? kRecordWidth : rest_.find(hasLineFeeds_ ? '\n' : '\r'));
    line = line.substr(0, line.find('\r'));
    rest_.remove_prefix(line.size());
    if (rest_.starts_with('\r')) rest_.remove_prefix(1);
    if (rest_.starts_with('\n')) rest_.remove_prefix(1);
    return line;
  }

private:
  std::string_view rest_;
  bool hasLineEnds_;
  bool hasLineFeeds_;
};

[[noreturn]] void refuseRecord(std::string_view record, std::size_t line) {
  if (const char form = record.size() > kDataWidth ? record[kDataWidth] : ' ';
      line == 1 && (form == 'B' || form == 'C'))
    throw InvalidArgument(fmt::format("it is IGES in the {} form, which is not read; export it as plain text",
                                      form == 'B' ? "binary" : "compressed"));
  throw InvalidArgument(
      fmt::format("line {} is not an IGES record: it does not end in S, G, D, P or T and a number", line));
}

}  // namespace

std::string plainText(std::string bytes) {
  constexpr std::size_t kTabStop = 8;
  if (isMarkedUnicode(bytes)) {
    const bool hasMark = (bytes[0] & 0x80) != 0 || bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4));
    bytes = decodeText(std::move(bytes)).substr(hasMark ? 1 : 0);
  }
  if (bytes.find('\t') == std::string::npos && bytes.find(kNoBreakSpace) == std::string::npos) return bytes;
  std::string text;
  std::size_t lineStart = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const bool isSpace = std::string_view(bytes).substr(i).starts_with(kNoBreakSpace);
    if (bytes[i] == '\t')
      text.append(kTabStop - (text.size() - lineStart) % kTabStop, ' ');
    else
      text += isSpace ? ' ' : bytes[i];
    if (bytes[i] == '\n' || bytes[i] == '\r') lineStart = text.size();
    i += isSpace ? 1 : 0;
  }
  return text;
}

Sections splitSections(std::string_view text) {
  Sections sections;
  sections.parameters.reserve(text.size() / kRecordWidth);
  std::size_t line = 0;
  for (LineSplitter lines(text); !lines.isDone();) {
    const std::string_view record = lines.next();
    ++line;
    std::size_t end = record.size();
    while (end > 0 && (record[end - 1] == ' ' || isDigit(record[end - 1]))) --end;
    if (end == 0 && trimmed(record).empty()) continue;
    const char letter = end > 0 ? record[end - 1] : ' ';
    if (letter == 'T') return sections;
    std::vector<Record>* section = letter == 'P'   ? &sections.parameters
                                   : letter == 'D' ? &sections.directory
                                   : letter == 'G' ? &sections.global
                                   : letter == 'S' ? &sections.start
                                                   : nullptr;
    if (section != nullptr)
      section->push_back({record.substr(0, end - 1), line});
    else if (line == 1 || !lines.isDone())
      refuseRecord(record, line);
  }
  throw InvalidArgument(fmt::format("the file is cut short: it stops on line {} without its T record", line));
}

ParameterRecord splitOwner(std::string_view data) {
  while (data.ends_with(' ')) data.remove_suffix(1);
  ParameterRecord record;
  std::int64_t place = 1;
  for (std::size_t digits = 0; digits < kFieldWidth && !data.empty() && isDigit(data.back());
       ++digits, place *= 10) {
    record.owner += place * (data.back() - '0');
    data.remove_suffix(1);
  }
  while (data.size() > kParameterWidth && data.ends_with(' ')) data.remove_suffix(1);
  record.parameters = data;
  return record;
}

}  // namespace carreau::iges
