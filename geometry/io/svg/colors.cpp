#include "geometry/io/svg/colors.hpp"

#include "geometry/support/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace carreau::svg {
namespace {

Color colorOf(const std::array<double, 4>& parts) {
  const auto part = [&](int i) { return static_cast<float>(std::clamp(parts[i], 0.0, 1.0)); };
  return {part(0), part(1), part(2), part(3)};
}

std::optional<Color> hexadecimalColor(std::string_view digits) {
  const std::size_t width = digits.size() > 4 ? 2 : 1;
  if (digits.size() != 3 * width && digits.size() != 4 * width) return std::nullopt;
  std::array<double, 4> parts{0, 0, 0, 1};
  for (std::size_t i = 0; i * width < digits.size(); ++i) {
    const char* first = digits.data() + i * width;
    unsigned value = 0;
    if (std::from_chars(first, first + width, value, 16).ptr != first + width) return std::nullopt;
    parts[i] = value / (width == 2 ? 255.0 : 15.0);
  }
  return colorOf(parts);
}

std::optional<Color> functionalColor(std::string_view text) {
  Words words;
  splitWords(text, words, "(),/");
  if (words.size() != 4 && words.size() != 5) return std::nullopt;
  std::array<double, 4> parts{0, 0, 0, 1};
  for (std::size_t i = 1; i < words.size(); ++i) {
    const bool isPercentage = words[i].ends_with('%');
    const std::optional<double> value = toReal(words[i].substr(0, words[i].size() - (isPercentage ? 1 : 0)));
    if (!value) return std::nullopt;
    parts[i - 1] = *value / (isPercentage ? 100 : i < 4 ? 255 : 1);
  }
  return colorOf(parts);
}

}  // namespace

std::optional<Color> parseColor(std::string_view text) {
  using Name = std::pair<std::string_view, std::string_view>;
  constexpr std::array kNames{
      Name{"black", "000"},     Name{"white", "fff"},     Name{"red", "f00"},
      Name{"lime", "0f0"},      Name{"blue", "00f"},      Name{"yellow", "ff0"},
      Name{"aqua", "0ff"},      Name{"cyan", "0ff"},      Name{"fuchsia", "f0f"},
      Name{"magenta", "f0f"},   Name{"gray", "808080"},   Name{"grey", "808080"},
      Name{"silver", "c0c0c0"}, Name{"maroon", "800000"}, Name{"green", "008000"},
      Name{"navy", "000080"},   Name{"olive", "808000"},  Name{"purple", "800080"},
      Name{"teal", "008080"},   Name{"orange", "ffa500"}, Name{"brown", "a52a2a"},
      Name{"pink", "ffc0cb"},   Name{"gold", "ffd700"},   Name{"transparent", "0000"}};
  if (text.starts_with('#')) return hexadecimalColor(text.substr(1));
  if (text.starts_with("rgb")) return functionalColor(text);
  const auto* named = std::ranges::find(kNames, text, &Name::first);
  return named == kNames.end() ? std::nullopt : hexadecimalColor(named->second);
}

}  // namespace carreau::svg
