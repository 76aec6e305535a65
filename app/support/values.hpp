// Values of options. Parsing throws UsageError, to which the caller adds the option's name.
#pragma once

#include "app/support/command.hpp"

#include <carreau/io.hpp>

#include <cstddef>
#include <limits>
#include <string_view>
#include <utility>

namespace carreau::app {

inline constexpr double kUnbounded = std::numeric_limits<double>::infinity();

/// A number above `low` and below `high`.
double parseReal(std::string_view text, double low = -kUnbounded, double high = kUnbounded);
/// A whole number from `min` to `max`.
int parseInteger(std::string_view text, int min, int max = std::numeric_limits<int>::max());
/// From `minCount` to `maxCount` numbers with commas between them.
std::vector<double> parseReals(std::string_view text, std::size_t minCount, std::size_t maxCount);
/// Two whole numbers with an x between them, such as 1280x720.
std::pair<int, int> parseSize(std::string_view text, int min, int max = std::numeric_limits<int>::max());
/// As parseReal, but with a unit, as in 0.1mm or 0.005in, it is converted to millimetres.
double parseLength(std::string_view text, double low = -kUnbounded);
/// As parseReals. If only the last has a unit, that is the unit of all.
std::vector<double> parseLengths(std::string_view text, std::size_t minCount, std::size_t maxCount);
/// Whether any number in a list with commas has a unit of length.
bool namesUnit(std::string_view text);
/// X,Y,Z, or X,Y for z = 0, as lengths.
Vec3 parsePoint(std::string_view text);
/// x, y or z, perhaps with a minus, or a direction as X,Y,Z.
Vec3 parseAxis(std::string_view text);
/// A length, or with % a fraction of some size.
struct Tolerance {
  double lengthFor(double size) const { return relative ? value * size : value; }

  double value = 0;
  bool relative = false;
  bool hasUnit = false;
};
Tolerance parseTolerance(std::string_view text);
/// The position of `text` among `names`, in any letter case.
std::size_t parseChoice(std::string_view text, const std::vector<std::string>& names);

inline Store storeFlag(bool& target) {
  return [&target](const std::string&) { target = true; };
}

template <class T>
Store storeText(T& target) {
  return [&target](const std::string& text) { target = text; };
}

template <class T>
Store appendText(std::vector<T>& target) {
  return [&target](const std::string& text) { target.emplace_back(text); };
}

template <class T>
Store storeReal(T& target, double low = -kUnbounded, double high = kUnbounded) {
  return [=, &target](const std::string& text) { target = parseReal(text, low, high); };
}

template <class T>
Store storeLength(T& target, double low = -kUnbounded) {
  return [=, &target](const std::string& text) { target = parseLength(text, low); };
}

template <class T>
Store storeInteger(T& target, int min, int max = std::numeric_limits<int>::max()) {
  return [=, &target](const std::string& text) { target = parseInteger(text, min, max); };
}

/// Stores what `parse` makes of the text.
template <class T, class Parse>
Store storeParsed(T& target, Parse parse) {
  return [parse, &target](const std::string& text) { target = parse(text); };
}

template <class T>
Store storeVector(T& target) {
  return storeParsed(target, [](std::string_view text) {
    const std::vector<double> values = parseLengths(text, 3, 3);
    return Vec3(values[0], values[1], values[2]);
  });
}

inline Store storeList(std::vector<double>& target) {
  return storeParsed(target, [](std::string_view text) { return parseReals(text, 1, text.size() + 1); });
}

/// An option that takes one of a few words, which the help lists.
template <class T>
Option choiceOption(std::string names, const std::string& help, T& target,
                    const std::vector<std::pair<std::string, T>>& choices) {
  std::vector<std::string> words;
  std::string valueName;
  for (const auto& choice : choices) {
    words.push_back(choice.first);
    valueName += (valueName.empty() ? "" : "|") + choice.first;
  }
  return {std::move(names), valueName, help,
          [=, &target](const std::string& text) { target = choices[parseChoice(text, words)].second; }};
}

inline Option lengthUnitOption(std::string names, const std::string& help,
                               std::optional<LengthUnit>& target) {
  using enum LengthUnit;
  return choiceOption<std::optional<LengthUnit>>(
      std::move(names), help, target,
      {{"mm", Millimetre}, {"cm", Centimetre}, {"m", Metre}, {"in", Inch}, {"ft", Foot}});
}

inline Option jsonOption(bool& target) {
  return {"--json", "", "Print the result as one JSON object", storeFlag(target)};
}

}  // namespace carreau::app
