#include "geometry/io/opencascade/iges_layout.hpp"

#include "geometry/io/iges/records.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace carreau::cad {
namespace {

using iges::kDataWidth;
using iges::kFieldWidth;
using iges::kParameterWidth;

constexpr std::string_view kSections = "SGDPT";

/// An editor that saves UTF-8 keeps the columns in characters, and the parser counts bytes.
std::vector<std::string> oneBytePerColumn(const std::vector<iges::Record>& records) {
  std::vector<std::string> result;
  for (const auto& [data, line] : records) {
    std::string& narrow = result.emplace_back();
    for (const unsigned char byte : data) {
      if (byte < 0x80 || data.size() <= kDataWidth)
        narrow += static_cast<char>(byte);
      else if (byte >= 0xC0)
        narrow += '?';
    }
  }
  return result;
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
    const auto [named, data] = iges::splitOwner(record);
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
  const iges::Sections given = iges::splitSections(text);
  std::array sections{oneBytePerColumn(given.start), oneBytePerColumn(given.global),
                      oneBytePerColumn(given.directory), oneBytePerColumn(given.parameters),
                      std::vector<std::string>()};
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
