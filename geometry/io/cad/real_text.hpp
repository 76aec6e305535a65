// Real numbers as STEP and IGES spell them.
#pragma once

#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <string>

namespace carreau::cad {

/// The fewest digits that read back as the same value, always with a point, and with a capital E.
template <class Real>
void appendReal(std::string& text, Real value) {
  std::array<char, 32> digits;
  // Adding 0 takes the sign from a negative zero.
  char* end = fmt::format_to(digits.data(), FMT_COMPILE("{}"), value + Real{0});
  char* exponent = std::find(digits.data(), end, 'e');
  text.append(digits.data(), exponent);
  if (std::find(digits.data(), exponent, '.') == exponent) text += '.';
  if (exponent != end) text.append("E").append(exponent + 1, end);
}

}  // namespace carreau::cad
