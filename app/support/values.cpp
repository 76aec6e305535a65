#include "app/support/values.hpp"

#include "geometry/support/text.hpp"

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

std::pair<int, int> parseSize(std::string_view text, int min, int max) {
  const std::size_t cross = text.find_first_of("xX");
  if (cross == std::string::npos)
    throw UsageError("expected two numbers with an x between them, such as 1280x720");
  return {parseInteger(text.substr(0, cross), min, max), parseInteger(text.substr(cross + 1), min, max)};
}

Vec3 parsePoint(std::string_view text) {
  const std::vector<double> values = parseReals(text, 2, 3);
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
  if (!text.ends_with('%')) return {parseReal(text, 0)};
  return {parseReal(text.substr(0, text.size() - 1), 0) / 100, true};
}

std::size_t parseChoice(std::string_view text, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, lowerCase(text));
  if (found == names.end())
    throw UsageError(fmt::format("{} is not one of {}", excerpt(text), fmt::join(names, ", ")));
  return found - names.begin();
}

bool hasExtensionFor(FileOperation operation, const std::filesystem::path& path) {
  return std::ranges::count(fileExtensions(operation), extensionOf(path)) > 0;
}

void requireExtensionFor(FileOperation operation, const std::filesystem::path& path) {
  if (!hasExtensionFor(operation, path))
    throw UsageError(fmt::format("{}: the extension must be one of {}", path.string(),
                                 fmt::join(fileExtensions(operation), ", ")));
}

Option splineOutputOption(std::string& target) {
  const auto store = [&target](const std::string& text) {
    requireExtensionFor(FileOperation::WriteModel, text);
    target = text;
  };
  return {"-o,--output", "OUT", "The file to write: .obj, .bpt, .step or .iges", store, true};
}

}  // namespace carreau::app
