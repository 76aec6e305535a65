#include "geometry/io/opencascade/iges_layout.hpp"

#include "geometry/support/text.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace carreau::cad {
namespace {

constexpr std::string_view kSections = "SGDPT";
constexpr std::size_t kRecordWidth = 80;
constexpr std::size_t kDataWidth = 72;
constexpr std::size_t kParameterWidth = 64;
constexpr std::size_t kFieldWidth = 8;

/// For each section, its records' columns 1 to 72.
using Sections = std::array<std::vector<std::string>, kSections.size()>;

std::string_view takeRecord(std::string_view& text, bool hasLineEnds) {
  const std::size_t length = std::min(hasLineEnds ? text.find_first_of("\r\n") : kRecordWidth, text.size());
  const std::string_view record = text.substr(0, length);
  text.remove_prefix(length);
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return record;
}

/// An editor that saves UTF-8 keeps the columns in characters, and the parser counts bytes.
std::string oneBytePerColumn(std::string_view record) {
  if (trimmed(record, " ").size() + record.find_first_not_of(' ') <= kRecordWidth) return std::string(record);
  std::string narrow;
  for (std::size_t i = 0; i < record.size(); ++i) {
    const auto byte = static_cast<unsigned char>(record[i]);
    if (byte < 0x80) narrow += record[i];
    if (byte >= 0xC0) narrow += record.substr(i).starts_with("\u00A0") ? ' ' : '?';
  }
  return narrow;
}

Sections splitSections(std::string_view text) {
  const bool hasLineEnds = text.find_first_of("\r\n") < 4 * kRecordWidth;
  Sections sections;
  std::size_t line = 0;
  while (!text.empty() && sections.back().empty()) {
    const std::string record = oneBytePerColumn(takeRecord(text, hasLineEnds));
    ++line;
    if (trimmed(record).empty()) continue;
    const std::size_t letter = record.find_last_not_of("0123456789 \t");
    const std::size_t section = letter == std::string_view::npos ? letter : kSections.find(record[letter]);
    if (section == std::string_view::npos && text.empty() && line > 1) break;
    if (section == std::string_view::npos)
      throw InvalidArgument(fmt::format(
          "line {} is not an IGES record: it does not end in S, G, D, P or T and a number", line));
    sections[section].emplace_back(record.substr(0, letter));
  }
  if (sections.back().empty())
    throw InvalidArgument(
        fmt::format("the file is cut short: it stops on line {} without its T record", line));
  return sections;
}

/// The number of the directory record that a parameter record belongs to, and the parameters.
std::pair<std::int64_t, std::string_view> splitOwner(std::string_view record) {
  const std::size_t end = record.find_last_not_of(' ') + 1;
  const std::size_t start =
      std::max(record.substr(0, end).find_last_not_of("0123456789") + 1, end - std::min(end, kFieldWidth));
  std::string_view data = record.substr(0, start);
  while (data.size() > kParameterWidth && data.ends_with(' ')) data.remove_suffix(1);
  return {toInteger(record.substr(start, end - start)).value_or(0), data};
}

/// Cuts after a delimiter where the parameters are too wide for one record.
void wrapParameters(std::string_view data, std::int64_t owner, std::vector<std::string>& records) {
  while (!data.empty()) {
    const std::size_t cut =
        data.size() <= kParameterWidth
            ? data.size()
            : std::min(data.find_last_of(",;", kParameterWidth - 1), kParameterWidth - 1) + 1;
    std::string record(data.substr(0, cut));
    record.resize(kParameterWidth, ' ');
    records.push_back(fmt::format("{}{:8}", record, owner));
    data.remove_prefix(cut);
  }
}

std::int64_t fieldOf(const std::string& record, std::size_t index) {
  return toInteger(trimmed(std::string_view(record).substr(index * kFieldWidth, kFieldWidth))).value_or(0);
}

/// Maps the number of a parameter record to the directory entry that points to it. An entry counts only if
/// the record starts with that entry's entity type.
std::map<std::int64_t, std::int64_t> ownersByDirectory(const std::vector<std::string>& directory,
                                                       const std::vector<std::string>& parameters) {
  std::map<std::int64_t, std::int64_t> owners;
  for (std::size_t i = 0; i < directory.size(); i += 2) {
    const std::int64_t start = fieldOf(directory[i], 1);
    if (start < 1 || start > std::ssize(parameters)) continue;
    const std::string_view first = parameters[start - 1];
    if (toInteger(trimmed(first.substr(0, first.find(',')))) == fieldOf(directory[i], 0))
      owners[start] = static_cast<std::int64_t>(i) + 1;
  }
  return owners;
}

void rewrapParameters(std::vector<std::string>& directory, std::vector<std::string>& parameters) {
  const std::map<std::int64_t, std::int64_t> owners = ownersByDirectory(directory, parameters);
  const bool trustsDirectory = 2 * owners.size() == directory.size();
  std::vector<std::string> wrapped;
  std::vector<std::size_t> movedTo{0};
  for (const std::string& record : parameters) {
    const auto [named, data] = splitOwner(record);
    const auto next = owners.upper_bound(std::ssize(movedTo));
    movedTo.push_back(wrapped.size() + 1);
    wrapParameters(data, trustsDirectory && next != owners.begin() ? std::prev(next)->second : named,
                   wrapped);
  }
  movedTo.push_back(wrapped.size() + 1);
  for (std::size_t i = 0; i + 1 < directory.size(); i += 2) {
    const std::int64_t first = fieldOf(directory[i], 1);
    const std::int64_t end = first + fieldOf(directory[i + 1], 3);
    if (first < 1 || end <= first || end >= std::ssize(movedTo)) continue;
    directory[i].replace(kFieldWidth, kFieldWidth, fmt::format("{:8}", movedTo[first]));
    directory[i + 1].replace(3 * kFieldWidth, kFieldWidth,
                             fmt::format("{:8}", movedTo[end] - movedTo[first]));
  }
  parameters = std::move(wrapped);
}

}  // namespace

std::string strictIgesLayout(std::string_view text) {
  // A byte-order mark, once decoded, pushes the first record one column on.
  if (text.find_first_of("\r\n") == kRecordWidth + 1 && text.starts_with(' ')) text.remove_prefix(1);
  Sections sections = splitSections(text);
  auto& [start, global, directory, parameters, terminate] = sections;
  if (start.empty()) start.emplace_back();
  // Without the second field of the global section, the parser takes a blank for the end of a record.
  if (global.empty() ||
      (global.size() == 1 && trimmed(global.front()).size() <= std::string_view("1H,,").size()))
    global = {"1H,,1H;;"};
  for (std::string& record : directory) record.resize(kDataWidth, ' ');
  rewrapParameters(directory, parameters);
  terminate = {
      fmt::format("S{:7}G{:7}D{:7}P{:7}", start.size(), global.size(), directory.size(), parameters.size())};
  std::string strict;
  for (std::size_t section = 0; section < sections.size(); ++section)
    for (std::size_t i = 0; i < sections[section].size(); ++i) {
      sections[section][i].resize(kDataWidth, ' ');
      strict += fmt::format("{}{}{:7}\n", sections[section][i], kSections[section], i + 1);
    }
  return strict;
}

}  // namespace carreau::cad
