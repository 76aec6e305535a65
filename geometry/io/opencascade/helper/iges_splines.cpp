#include "geometry/io/opencascade/helper/iges_splines.hpp"

#include "geometry/io/cad/spline_checks.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace carreau::cad {
namespace {

/// The parameters of each B-spline curve and surface, by its directory record.
std::map<std::int64_t, std::string> igesSplineTexts(std::string_view strict) {
  // IGES 5.3, section 2.2: 80 columns and a line end, with parameters in the first 64, and the section's
  // letter after 72.
  constexpr std::size_t kLine = 81;
  constexpr std::size_t kParameters = 64;
  constexpr std::size_t kSection = 72;
  std::map<std::int64_t, std::string> texts;
  for (; strict.size() >= kLine; strict.remove_prefix(kLine))
    if (strict[kSection] == 'P')
      texts[toInteger(trimmed(strict.substr(kParameters, kSection - kParameters))).value_or(0)] +=
          trimmed(strict.substr(0, kParameters));
  std::erase_if(texts, [](const auto& entry) {
    return !entry.second.starts_with("126,") && !entry.second.starts_with("128,");
  });
  return texts;
}

/// An entity's parameters, up to the first that is not a number. An empty parameter is 0.
std::vector<double> igesNumbers(std::string_view text) {
  std::vector<double> numbers;
  for (text = text.substr(0, text.find(';')); !text.empty();) {
    const std::string_view field = text.substr(0, text.find(','));
    const std::optional<double> value = trimmed(field).empty() ? 0 : toReal(trimmed(field));
    if (!value) break;
    numbers.push_back(*value);
    text.remove_prefix(std::min(field.size() + 1, text.size()));
  }
  return numbers;
}

/// The type is followed by the last index and the degree of each direction, flags, knots and weights.
std::string faultOfIgesSpline(std::span<const double> numbers, const std::string& place) {
  const std::size_t axes = numbers.front() == 128 ? 2 : 1;
  const std::size_t header = axes == 2 ? 10 : 7;
  if (numbers.size() < header) return "its parameters stop early";
  std::span<const double> rest = numbers.subspan(header);
  double points = 1;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const double count = numbers[1 + axis] + 1;
    const double knots = count + numbers[1 + axes + axis] + 1;
    if (!(count >= 2 && knots > count && knots <= static_cast<double>(rest.size())))
      return "its counts do not match its numbers";
    if (std::string fault = faultOfKnots(rest.first(static_cast<std::size_t>(knots))); !fault.empty())
      return fault;
    rest = rest.subspan(static_cast<std::size_t>(knots));
    points *= count;
  }
  if (4 * points > static_cast<double>(rest.size()))
    return "it has too few weights and points, or one is no finite number";
  const bool isPolynomial = numbers[axes == 2 ? 7 : 5] == 1;
  std::string fault = isPolynomial ? "" : faultOfWeights(rest.first(static_cast<std::size_t>(points)));
  if (axes == 2 && !fault.empty()) throw InvalidArgument(place + fault);
  return fault;
}

}  // namespace

Warnings checkIgesSplines(std::string_view strict) {
  Warnings faults;
  for (const auto& [owner, text] : igesSplineTexts(strict)) {
    const std::string place = fmt::format("entity {} at D{}: ", text.substr(0, 3), owner);
    if (const std::string fault = faultOfIgesSpline(igesNumbers(text), place); !fault.empty())
      faults.push_back(place + fault);
  }
  return faults;
}

}  // namespace carreau::cad
