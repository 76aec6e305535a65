// Measured values as the rows of text that the panel shows and the clipboard gets.
#pragma once

#include <carreau/measure.hpp>

namespace carreau::viewer {

/// A model without a unit shows its bare numbers.
enum class ShownUnit { None, Millimetre, Inch };

/// With seven digits, and the unit to that power.
std::string quantityText(double value, ShownUnit unit, int power = 1);

struct Fact {
  bool operator==(const Fact&) const = default;

  std::string name;
  std::string value;
};

using Facts = std::vector<Fact>;

/// A length below `noise` shows as 0.
Facts factsOf(const Dimensions& dimensions, ShownUnit unit, double noise);
Facts factsOf(const Relation& relation, ShownUnit unit, double noise);
Facts factsOf(const Measures& measures, ShownUnit unit);

/// "cylinder", "line"; empty for a point.
std::string shapeName(const Dimensions& dimensions);
/// The one value that a label in the picture gives, such as "Ø 35 mm"; empty for a point.
std::string headline(const Dimensions& dimensions, ShownUnit unit);

/// A line for each, with a tab before the value, as a spreadsheet takes it.
std::string clipboardText(const Facts& facts);

}  // namespace carreau::viewer
