#include "geometry/io/svg/scanner.hpp"

#include "geometry/support/length_units.hpp"
#include "geometry/support/text.hpp"

#include <carreau/model.hpp>

#include <fmt/core.h>
#include <glm/trigonometric.hpp>

#include <charconv>
#include <numbers>

namespace carreau::svg {
namespace {

std::size_t lettersAtStart(std::string_view text) {
  return std::ranges::find_if_not(text, [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }) -
         text.begin();
}

double pixelsPer(std::string_view unit) {
  // The usual size of a font, which nothing here changes.
  constexpr double kEm = 16;
  const std::string name = lowerCase(unit);
  if (name.empty() || name == "px") return 1;
  if (name == "pt") return 96.0 / 72;
  if (name == "pc" || name == "em" || name == "rem") return kEm;
  if (name == "ex") return kEm / 2;
  if (const std::optional<double> millimetres = millimetresPer(name))
    return *millimetres / kMillimetresPerPixel;
  throw InvalidArgument(excerpt(unit) + " is not a unit of length");
}

/// In degrees or in pixels.
double argumentFactor(std::string_view unit) {
  if (unit == "deg") return 1;
  if (unit == "rad") return 180 / std::numbers::pi;
  return unit == "turn" ? 360 : pixelsPer(unit);
}

Mat4 affine(Vec2 x, Vec2 y, Vec2 shift = Vec2(0)) {
  return {{x, 0, 0}, {y, 0, 0}, {0, 0, 1, 0}, {shift, 0, 1}};
}

Mat4 rotation(double degrees) {
  Vec2 x(std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)));
  if (std::fmod(degrees, 90) == 0) x = glm::round(x);
  return affine(x, {-x.y, x.x});
}

Mat4 namedTransform(std::string_view name, const std::vector<double>& values) {
  const std::size_t count = values.size();
  if (name == "matrix" && count == 6)
    return affine({values[0], values[1]}, {values[2], values[3]}, {values[4], values[5]});
  if (name == "translate" && (count == 1 || count == 2))
    return scaledAndShifted(Vec2(1), {values[0], count == 2 ? values[1] : 0});
  if (name == "scale" && (count == 1 || count == 2))
    return scaledAndShifted({values[0], values.back()}, Vec2(0));
  if (name == "rotate" && count == 3)
    return scaledAndShifted(Vec2(1), {values[1], values[2]}) * rotation(values[0]) *
           scaledAndShifted(Vec2(1), {-values[1], -values[2]});
  if (count == 1) {
    if (name == "rotate") return rotation(values[0]);
    if (name == "skewX") return affine({1, 0}, {std::tan(glm::radians(values[0])), 1});
    if (name == "skewY") return affine({1, std::tan(glm::radians(values[0]))}, {0, 1});
    if (name == "translateX") return scaledAndShifted(Vec2(1), {values[0], 0});
    if (name == "translateY") return scaledAndShifted(Vec2(1), {0, values[0]});
    if (name == "scaleX") return scaledAndShifted({values[0], 1}, Vec2(0));
    if (name == "scaleY") return scaledAndShifted({1, values[0]}, Vec2(0));
  }
  throw InvalidArgument(
      fmt::format("{} with {} is not a transform", excerpt(name), counted(count, "number")));
}

}  // namespace

bool Scanner::isAtNumber() const {
  return !isDone() && std::string_view("0123456789+-.").find(rest_.front()) != std::string_view::npos;
}

double Scanner::number() {
  const std::string_view digits = rest_.substr(rest_.starts_with('+') ? 1 : 0);
  double value = 0;
  const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (!isAtNumber() || fault != std::errc() || !(std::abs(value) <= kMaxCoordinate)) fail("a number");
  take(end - rest_.data());
  return value;
}

Vec2 Scanner::point() {
  const double x = number();
  return {x, number()};
}

bool Scanner::flag() {
  if (!rest_.starts_with('0') && !rest_.starts_with('1')) fail("a flag, 0 or 1,");
  return take(1) == "1";
}

std::string_view Scanner::take(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(taken.size());
  skipSeparators();
  return taken;
}

void Scanner::skipSeparators() {
  rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n\f,"), rest_.size()));
}

void Scanner::fail(std::string_view wanted) const {
  throw InvalidArgument(fmt::format("{} is expected at {}", wanted, isDone() ? "the end" : excerpt(rest_)));
}

double parseLength(std::string_view text, double whole) {
  Scanner scanner(trimmed(text, kSpaces));
  const double value = scanner.number();
  if (scanner.isAtNumber())
    throw InvalidArgument(excerpt(text) + " is not one length; write decimals with a point");
  return value * (scanner.rest() == "%" ? whole / 100 : pixelsPer(scanner.rest()));
}

Mat4 parseTransform(std::string_view text) {
  Mat4 matrix(1);
  if (trimmed(text, kSpaces) == "none") return matrix;
  for (Scanner scanner(text); !scanner.isDone();) {
    const std::string_view name = scanner.take(lettersAtStart(scanner.rest()));
    if (scanner.take(1) != "(") throw InvalidArgument(excerpt(text) + " is not a transform");
    std::vector<double> values;
    while (!scanner.rest().starts_with(')')) {
      const double value = scanner.number();
      values.push_back(value * argumentFactor(scanner.take(lettersAtStart(scanner.rest()))));
    }
    scanner.take(1);
    matrix *= namedTransform(name, values);
  }
  return matrix;
}

Mat4 scaledAndShifted(Vec2 scale, Vec2 shift) {
  return affine({scale.x, 0}, {0, scale.y}, shift);
}

}  // namespace carreau::svg
