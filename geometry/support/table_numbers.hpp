// Numbers in a table, where a comma or a point may mark either decimals or thousands.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace carreau {

/// Whether the field is a number under any convention. `spaced` allows blanks between thousands.
bool isTableNumber(std::string_view field, bool spaced);

/// True for a mistyped number and for a missing one, such as NaN, which must not pass for a heading.
bool looksLikeNumber(std::string_view field);

/// Learns from all of a file's numbers what one like 1,234 means in it.
class NumberConvention {
public:
  /// `prefersDecimalComma` holds for semicolons between the fields.
  explicit NumberConvention(bool prefersDecimalComma) : prefersDecimalComma_(prefersDecimalComma) {}

  void learn(std::string_view field);
  /// None if it is not a number, or could be read in two ways.
  std::optional<double> read(std::string_view field) const;

private:
  struct Evidence {
    bool decimal = false;
    bool thousands = false;
    bool ambiguous = false;
  };

  /// For the point, and for the comma.
  std::array<Evidence, 2> marks_;
  bool hasWholeNumbers_ = false;
  bool prefersDecimalComma_;
};

}  // namespace carreau
