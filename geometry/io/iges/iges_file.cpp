#include "geometry/io/iges/iges_file.hpp"

#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace carreau::iges {
namespace {

struct LengthUnitName {
  int flag;
  std::string_view name;
  double millimetres;
};

constexpr std::array<LengthUnitName, 11> kUnits{{{1, "inch", 25.4},
                                                 {1, "in", 25.4},
                                                 {2, "mm", 1},
                                                 {4, "ft", 304.8},
                                                 {5, "mi", 1'609'344},
                                                 {6, "m", 1e3},
                                                 {7, "km", 1e6},
                                                 {8, "mil", 0.0254},
                                                 {9, "um", 1e-3},
                                                 {10, "cm", 10},
                                                 {11, "uin", 2.54e-5}}};

/// The fields of one record of the directory.
class DirectoryFields {
public:
  /// Records that have gained or lost blanks at their start are aligned by their end.
  explicit DirectoryFields(std::string_view data) {
    columns_.fill(' ');
    const bool isAscii = std::ranges::none_of(data, [](unsigned char c) { return c >= 0x80; });
    if (data.size() > kDataWidth) data = data.substr(isAscii ? data.size() - kDataWidth : 0, kDataWidth);
    std::ranges::copy(data, columns_.end() - data.size());
  }

  std::int64_t operator[](std::size_t field) { return number(field * kFieldWidth, kFieldWidth); }
  /// The last field of the first record holds four numbers of two digits.
  std::int64_t status(std::size_t which) { return number(kDataWidth - kFieldWidth + 2 * which, 2); }

  bool damaged = false;

private:
  std::int64_t number(std::size_t start, std::size_t width) {
    const char* first = columns_.data() + start;
    const char* last = first + width;
    while (first != last && (*first == ' ' || *first == '+')) ++first;
    while (first != last && last[-1] == ' ') --last;
    std::int64_t value = 0;
    damaged = damaged || std::from_chars(first, last, value).ptr != last;
    return value;
  }

  std::array<char, kDataWidth> columns_;
};

bool startsWithType(std::string_view parameters, Type type) {
  while (parameters.starts_with(' ')) parameters.remove_prefix(1);
  int found = -1;
  std::from_chars(parameters.data(), parameters.data() + parameters.size(), found);
  return found == static_cast<int>(type);
}

}  // namespace

IgesFile::IgesFile(std::string bytes) : text_(plainText(std::move(bytes))), sections_(splitSections(text_)) {
  readGlobalSection();
  readDirectory();
  findParameters();
}

void IgesFile::readGlobalSection() {
  // The standard counts these from 1.
  constexpr std::size_t kScale = 12;
  constexpr std::size_t kResolution = 18;
  std::string text;
  for (const Record& record : sections_.global) text += record.data;
  std::string_view rest = trimmed(text);
  for (char* delimiter : {&delimiters_.parameter, &delimiters_.record}) {
    if (rest.size() > 2 && rest.starts_with("1H") && rest[2] != ' ') {
      *delimiter = rest[2];
      rest.remove_prefix(3);
    }
    rest = trimmed(trimmed(rest).substr(trimmed(rest).empty() ? 0 : 1));
  }
  const Parameters global(text, delimiters_);
  try {
    readUnit(global);
    if (const double scale = global.realOr(kScale, 1); scale != 1 && scale != 0)
      warnings_.push_back(
          fmt::format("its model is drawn at {} times the real size, and is read as it is drawn", scale));
    if (global.text(kResolution).empty()) resolution_ = global.realOr(kResolution, 0) * millimetres_;
  } catch (const InvalidArgument& fault) {
    throw InvalidArgument(fmt::format("line {}, the global section, counted from 0: {}",
                                      sections_.global.front().line, fault.what()));
  }
}

void IgesFile::readUnit(const Parameters& global) {
  constexpr std::size_t kFlag = 13;
  constexpr std::size_t kName = 14;
  const double flag = global.realOr(kFlag, 0);
  const std::string name = lowerCase(trimmed(global.text(kName)));
  const auto* byFlag = std::ranges::find(kUnits, flag, &LengthUnitName::flag);
  const auto* byName = std::ranges::find(kUnits, name, &LengthUnitName::name);
  if (byFlag == kUnits.end() && byName == kUnits.end()) {
    if (flag != 0 || !name.empty())
      throw InvalidArgument(
          fmt::format("the unit {}, with the flag {}, is not known", excerpt(printable(name)), flag));
    warnings_.emplace_back("it names no unit, so its lengths are taken as inches, as IGES says");
    byFlag = kUnits.begin();
  }
  if (byFlag != kUnits.end() && byName != kUnits.end() && byFlag->flag != byName->flag)
    warnings_.push_back(fmt::format("its unit is '{}' by its flag and '{}' by its name; the flag counts",
                                    byFlag->name, name));
  millimetres_ = (byFlag != kUnits.end() ? byFlag : byName)->millimetres;
}

void IgesFile::readDirectory() {
  const std::vector<Record>& records = sections_.directory;
  entries_.reserve(records.size() / 2);
  for (std::size_t i = 0; i < records.size(); i += 2) {
    DirectoryFields first(records[i].data);
    DirectoryFields second(i + 1 < records.size() ? records[i + 1].data : "");
    // All pointers past a lost record would be wrong.
    if (i + 1 == records.size() || (records.size() % 2 == 1 && first[0] != second[0]))
      throw InvalidArgument(
          fmt::format("line {}: this entry of the directory lacks one of its two records", records[i].line));
    const std::int64_t use = first.status(2);
    DirectoryEntry& entry =
        entries_.emplace_back(DirectoryEntry{.type = static_cast<Type>(first[0]),
                                             .form = static_cast<int>(second[4]),
                                             .matrix = first[6],
                                             .color = second[2],
                                             .blanked = first.status(0) == 1,
                                             .dependent = first.status(1) % 2 == 1,
                                             .auxiliary = use == 1 || use == 5,
                                             .defers = first.status(3) != 0,
                                             .firstRecord = static_cast<std::size_t>(first[1] - 1)});
    entry.damaged = first.damaged || second.damaged;
    hasNameProperties_ = hasNameProperties_ || (entry.type == Type::Property && entry.form == kNameForm);
  }
}

/// By the directory's pointers if all are plausible, and else by those that lead back from the parameters.
void IgesFile::findParameters() {
  const std::vector<Record>& records = sections_.parameters;
  const auto startsAt = [&](const DirectoryEntry& entry, std::size_t record) {
    return record < records.size() && startsWithType(records[record].data, entry.type);
  };
  std::vector<bool> isStart(records.size() + 1);
  const bool trusted = std::ranges::all_of(entries_, [&](const DirectoryEntry& entry) {
    if (entry.type == Type::Null && entry.firstRecord >= records.size()) return true;
    const bool fits =
        (entry.type == Type::Null || startsAt(entry, entry.firstRecord)) && !isStart[entry.firstRecord];
    if (fits) isStart[entry.firstRecord] = true;
    return fits;
  });
  if (!trusted) {
    for (std::size_t i = records.size(); i-- > 0;) {
      const std::int64_t owner = splitOwner(records[i].data).owner;
      isStart[i] = i == 0 || splitOwner(records[i - 1].data).owner != owner;
      if (const auto index = static_cast<std::size_t>(owner / 2);
          isStart[i] && index < size() && startsAt(entries_[index], i))
        entries_[index].firstRecord = i;
    }
  }
  isStart.back() = true;
  std::vector<std::size_t> ends(records.size());
  for (std::size_t i = records.size(); i-- > 0;) ends[i] = isStart[i + 1] ? i + 1 : ends[i + 1];
  for (DirectoryEntry& entry : entries_) {
    if (startsAt(entry, entry.firstRecord))
      entry.endRecord = ends[entry.firstRecord];
    else
      entry.firstRecord = 0;
  }
}

Warnings IgesFile::warnings() const {
  Warnings warnings = warnings_;
  for (const auto& [text, entities] : remarks_)
    warnings.push_back(fmt::format("{}: {}{}", (*this)[*entities.begin()].place(), text,
                                   entities.size() > 1 ? fmt::format(" ({} in all)", entities.size()) : ""));
  return warnings;
}

}  // namespace carreau::iges
