// The fixed-form records of an IGES file (IGES 5.3, section 2.2), also as scripts and editors leave them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace carreau::iges {

inline constexpr std::size_t kRecordWidth = 80;
/// The columns before the section's letter, and those of them that hold an entity's parameters.
inline constexpr std::size_t kDataWidth = 72;
inline constexpr std::size_t kParameterWidth = 64;
/// Of a field of the directory.
inline constexpr std::size_t kFieldWidth = 8;

struct Record {
  /// All that comes before the section's letter.
  std::string_view data;
  std::size_t line = 0;
};

struct Sections {
  std::vector<Record> start;
  std::vector<Record> global;
  std::vector<Record> directory;
  std::vector<Record> parameters;
};

/// Without a byte-order mark, and with plain blanks for tabs and no-break spaces. Columns and the lengths of
/// strings count bytes, so only a file that is marked as Unicode is decoded.
std::string plainText(std::string bytes);

/// The records point into `text`. Their sequence numbers are not used, since scripts get them wrong. Throws
/// InvalidArgument, naming the line, for a record of no section or a file cut short.
Sections splitSections(std::string_view text);

struct ParameterRecord {
  /// The number of the directory record that it claims to belong to.
  std::int64_t owner = 0;
  /// May be wider than kParameterWidth.
  std::string_view parameters;
};

ParameterRecord splitOwner(std::string_view data);

}  // namespace carreau::iges
