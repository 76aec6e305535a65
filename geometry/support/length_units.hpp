// The names of units of length, as people write them.
#pragma once

#include <carreau/io.hpp>

#include <array>
#include <optional>
#include <string_view>

namespace carreau {

inline double millimetresIn(LengthUnit unit) {
  constexpr std::array kLengths{1.0, 10.0, 1000.0, 25.4, 304.8};
  return kLengths[static_cast<std::size_t>(unit)];
}

/// `name` is in lower case.
inline std::optional<double> millimetresPer(std::string_view name) {
  using Entry = std::pair<std::string_view, double>;
  constexpr std::array kSymbols{
      Entry{"mm", 1},        Entry{"cm", 10},    Entry{"dm", 100},     Entry{"m", 1000},
      Entry{"km", 1e6},      Entry{"um", 1e-3},  Entry{"µm", 1e-3},    Entry{"μm", 1e-3},
      Entry{"nm", 1e-6},     Entry{"in", 25.4},  Entry{"in.", 25.4},   Entry{"\"", 25.4},
      Entry{"inches", 25.4}, Entry{"ft", 304.8}, Entry{"feet", 304.8}, Entry{"thou", 0.0254}};
  constexpr std::array kWords{Entry{"millimetre", 1},  Entry{"millimeter", 1}, Entry{"centimetre", 10},
                              Entry{"centimeter", 10}, Entry{"metre", 1000},   Entry{"meter", 1000},
                              Entry{"micron", 1e-3},   Entry{"inch", 25.4},    Entry{"zoll", 25.4},
                              Entry{"foot", 304.8},    Entry{"mil", 0.0254}};
  for (const auto& [symbol, length] : kSymbols)
    if (name == symbol) return length;
  if (name.ends_with('s')) name.remove_suffix(1);
  for (const auto& [word, length] : kWords)
    if (name == word) return length;
  return std::nullopt;
}

}  // namespace carreau
