// Lines of numbers, for the writers of text formats.
#pragma once

#include "geometry/support/output_file.hpp"
#include "geometry/support/text.hpp"

#include <carreau/types.hpp>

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

}  // namespace carreau
