// The words of a table: headings, units, and the labels of rows.
#pragma once

#include <string>
#include <string_view>

namespace carreau {

/// Both are in lower case. "X [mm]" and "x_mm" are x in mm; the unit in brackets may be anything.
struct Heading {
  explicit Heading(std::string_view cell);

  std::string name;
  std::string unit;
};

/// The length that a title such as "Units: inches" or "all dimensions in mm" names; or nothing.
std::string unitInTitle(std::string_view line);

/// Such as "Total" or "Average:".
bool labelsSummary(std::string_view field);

/// Such as "#12,", which may be a row's label or a row that is commented out.
bool startsWithHashNumber(std::string_view line);

}  // namespace carreau
