// Lines of numbers, for the writers of text formats.
#pragma once

#include "geometry/file/output_file.hpp"
#include "geometry/file/text.hpp"

#include <carreau/model.hpp>

#include <fmt/compile.h>

#include <array>

namespace carreau {

/// A double takes the fewest digits that read back as the same value.
template <class Number>
void writeNumber(OutputFile& file, std::string_view prefix, Number value) {
  std::array<char, 32> digits;
  file.write(prefix);
  file.write({digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), value)});
}

inline void writeVector(OutputFile& file, std::string_view prefix, const Vec3& vector) {
  writeNumber(file, prefix, vector.x);
  writeNumber(file, " ", vector.y);
  writeNumber(file, " ", vector.z);
}

/// Starts an OBJ object or group, unless `name` is `current` already. The name stays within its line.
inline void writeObjName(OutputFile& file, const std::string& name, std::string& current,
                         char keyword = 'o') {
  if (name == current) return;
  current = name;
  std::string text(trimmed(printable(name)));
  if (text.ends_with('\\')) text.back() = '/';
  file.write(keyword + (text.empty() ? "" : ' ' + text) + '\n');
}

inline void writeObjUnit(OutputFile& file, Unit unit) {
  if (unit == Unit::Millimetre) file.write("# Lengths are in millimetres.\n");
}

}  // namespace carreau
