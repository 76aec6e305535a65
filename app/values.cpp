#include "app/values.hpp"

#include "geometry/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace carreau::app {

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
  const std::size_t count = std::ranges::count(text, ',') + 1;
  if (count < minCount || count > maxCount)
    throw UsageError(fmt::format("{} must be {}{} with commas between them", excerpt(text),
                                 minCount < maxCount ? fmt::format("{} to ", minCount) : "",
                                 counted(maxCount, "number")));
  std::vector<double> values;
  for (std::size_t start = 0; values.size() < count; start = text.find(',', start) + 1)
    values.push_back(parseReal(text.substr(start, text.find(',', start) - start)));
  return values;
}

std::size_t parseChoice(std::string_view text, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, lowerCase(text));
  if (found == names.end())
    throw UsageError(fmt::format("{} is not one of {}", excerpt(text), fmt::join(names, ", ")));
  return found - names.begin();
}

}  // namespace carreau::app
