#include "app/support/values.hpp"

#include "app/support/suggestion.hpp"
#include "geometry/support/length_units.hpp"
#include "geometry/support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace carreau::app {
namespace {

/// The number, and the millimetres in the unit after it, if that is one.
std::pair<std::string_view, std::optional<double>> splitUnit(std::string_view text) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::optional<double> unit =
      end > 0 ? millimetresPer(lowerCase(trimmed(text.substr(end)))) : std::nullopt;
  return {unit ? text.substr(0, end) : text, unit};
}

Words itemsOf(std::string_view text, std::size_t minCount, std::size_t maxCount) {
  const std::size_t count = std::ranges::count(text, ',') + 1;
  if (count < minCount || count > maxCount)
    throw UsageError(fmt::format("{} must be {}{} with commas between them", excerpt(text),
                                 minCount < maxCount ? fmt::format("{} to ", minCount) : "",
                                 counted(maxCount, "number")));
  Words items;
  for (std::size_t start = 0; items.size() < count; start = text.find(',', start) + 1)
    items.push_back(text.substr(start, text.find(',', start) - start));
  return items;
}

}  // namespace

double parseReal(std::string_view text, double low, double high) {
  const std::optional<double> value = toReal(trimmed(text));
  if (!value) throw UsageError(excerpt(text) + " is not a finite number");
  if (*value <= low) throw UsageError(fmt::format("{} must be above {}", text, low));
  if (*value >= high) throw UsageError(fmt::format("{} must be below {}", text, high));
  return *value;
}

int parseInteger(std::string_view text, int min, int max) {
  const std::optional<std::int64_t> value = toInteger(trimmed(text));
  if (!value) throw UsageError(excerpt(text) + " is not a whole number");
  if (*value < min) throw UsageError(fmt::format("{} must be at least {}", text, min));
  if (*value > max) throw UsageError(fmt::format("{} must be at most {}", text, max));
  return static_cast<int>(*value);
}

std::vector<double> parseReals(std::string_view text, std::size_t minCount, std::size_t maxCount) {
  std::vector<double> values;
  for (const std::string_view item : itemsOf(text, minCount, maxCount)) values.push_back(parseReal(item));
  return values;
}

double parseLength(std::string_view text, double low) {
  const auto [number, unit] = splitUnit(text);
  const double length = parseReal(number, low) * unit.value_or(1);
  if (!std::isfinite(length)) throw UsageError(excerpt(text) + " is too large");
  return length;
}

std::vector<double> parseLengths(std::string_view text, std::size_t minCount, std::size_t maxCount) {
  const Words items = itemsOf(text, minCount, maxCount);
  const bool sharesUnit = !namesUnit(text.substr(0, text.rfind(',')));
  const double shared = sharesUnit ? splitUnit(items.back()).second.value_or(1) : 1;
  std::vector<double> lengths;
  for (const std::string_view item : items)
    lengths.push_back(parseLength(item) * (namesUnit(item) ? 1 : shared));
  return lengths;
}

bool namesUnit(std::string_view text) {
  return std::ranges::any_of(itemsOf(text, 1, text.size() + 1),
                             [](std::string_view item) { return splitUnit(item).second.has_value(); });
}

std::pair<int, int> parseSize(std::string_view text, int min, int max) {
  const std::size_t cross = text.find_first_of("xX");
  if (cross == std::string::npos)
    throw UsageError("expected two numbers with an x between them, such as 1280x720");
  return {parseInteger(text.substr(0, cross), min, max), parseInteger(text.substr(cross + 1), min, max)};
}

Vec3 parsePoint(std::string_view text) {
  const std::vector<double> values = parseLengths(text, 2, 3);
  return {values[0], values[1], values.size() > 2 ? values[2] : 0};
}

Vec3 parseAxis(std::string_view text) {
  Vec3 direction(0);
  if (text.find(',') == std::string_view::npos) {
    const auto choice = static_cast<int>(parseChoice(text, {"x", "y", "z", "-x", "-y", "-z"}));
    direction[choice % 3] = choice < 3 ? 1 : -1;
  } else {
    direction = parsePoint(text);
  }
  if (direction == Vec3(0)) throw UsageError("a direction cannot be 0");
  return direction;
}

Tolerance parseTolerance(std::string_view text) {
  if (!text.ends_with('%')) return {parseLength(text, 0), false, namesUnit(text)};
  return {parseReal(text.substr(0, text.size() - 1), 0) / 100, true};
}

std::size_t parseChoice(std::string_view text, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, lowerCase(text));
  if (found == names.end())
    throw UsageError(
        fmt::format("{} is not one of {}{}", excerpt(text), fmt::join(names, ", "), suggestion(text, names)));
  return found - names.begin();
}

}  // namespace carreau::app
