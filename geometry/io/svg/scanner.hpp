// Numbers, lengths and transforms as SVG's attributes spell them. A fault throws InvalidArgument.
#pragma once

#include <carreau/types.hpp>

#include <optional>
#include <string_view>

namespace carreau::svg {

inline constexpr std::string_view kSpaces = " \t\r\n\f";
/// CSS has 96 pixels to the inch.
inline constexpr double kMillimetresPerPixel = 25.4 / 96;

/// Numbers need nothing between them where a sign or a second point tells them apart.
class Scanner {
public:
  explicit Scanner(std::string_view text) : rest_(text) { skipSeparators(); }

  bool isDone() const { return rest_.empty(); }
  bool isAtNumber() const;
  std::string_view rest() const { return rest_; }
  double number();
  Vec2 point();
  /// A single 0 or 1.
  bool flag();
  /// The next `count` characters, whatever they are.
  std::string_view take(std::size_t count);

private:
  void skipSeparators();
  [[noreturn]] void fail(std::string_view wanted) const;

  std::string_view rest_;
};

/// In user units. A percentage is of `whole`.
double parseLength(std::string_view text, double whole);

/// A list of transforms, as an attribute or in CSS. It leaves z alone.
Mat4 parseTransform(std::string_view text);

/// x and y are scaled, and then shifted.
Mat4 scaledAndShifted(Vec2 scale, Vec2 shift);

}  // namespace carreau::svg
