#include "renderer/viewer/state/facts.hpp"

#include "geometry/support/shape_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace carreau::viewer {
namespace {

constexpr double kMillimetresPerInch = 25.4;

std::string digitsOf(double value, ShownUnit unit, int power) {
  if (unit == ShownUnit::Inch) value /= std::pow(kMillimetresPerInch, power);
  // Whole numbers read more easily than powers of ten.
  const bool isWhole = std::abs(value) >= 1e6 && std::abs(value) < 1e10;
  return isWhole ? fmt::format("{:.0f}", value) : fmt::format("{:.7g}", value + 0);
}

std::string unitText(ShownUnit unit, int power) {
  if (unit == ShownUnit::None || power == 0) return "";
  return fmt::format(" {}{}", unit == ShownUnit::Inch ? "in" : "mm",
                     std::array{"", "²", "³", "⁴", "⁵"}[power - 1]);
}

double denoised(double value, double noise) {
  return std::abs(value) <= noise ? 0 : value;
}

std::string tripleText(const Vec3& values, ShownUnit unit, int power, double noise) {
  const auto digits = [&](int axis) { return digitsOf(denoised(values[axis], noise), unit, power); };
  return fmt::format("{}, {}, {}{}", digits(0), digits(1), digits(2), unitText(unit, power));
}

std::string directionText(const Vec3& direction) {
  return tripleText(direction, ShownUnit::None, 0, 1e-9);
}

std::string angleText(double degrees) {
  return fmt::format("{:.7g}°", denoised(degrees, 1e-7));
}

}  // namespace

std::string quantityText(double value, ShownUnit unit, int power) {
  return digitsOf(value, unit, power) + unitText(unit, power);
}

Facts factsOf(const Dimensions& dimensions, ShownUnit unit, double noise) {
  Facts facts;
  const auto add = [&](const char* name, std::optional<double> value, double factor = 1, int power = 1) {
    if (value) facts.push_back({name, quantityText(factor * *value, unit, power)});
  };
  add("Diameter", dimensions.radius, 2);
  add("Radius", dimensions.radius);
  add("Tube radius", dimensions.minorRadius);
  if (dimensions.halfAngle) facts.push_back({"Half angle", angleText(*dimensions.halfAngle)});
  add("Length", dimensions.length);
  add("Area", dimensions.area, 1, 2);
  const bool isPoint = !dimensions.curve && !dimensions.surface;
  if (dimensions.center)
    facts.push_back({isPoint ? "At" : "Centre", tripleText(*dimensions.center, unit, 1, noise)});
  if (dimensions.axis) {
    facts.push_back({dimensions.curve == CurveKind::Line ? "Direction" : "Axis",
                     directionText(dimensions.axis->direction)});
    if (!dimensions.center) facts.push_back({"Through", tripleText(dimensions.axis->origin, unit, 1, noise)});
  }
  if (dimensions.plane) facts.push_back({"Normal", directionText(dimensions.plane->normal)});
  return facts;
}

Facts factsOf(const Relation& relation, ShownUnit unit, double noise) {
  const auto length = [&](const Separation& separation) {
    return quantityText(denoised(separation.distance(), noise), unit);
  };
  Facts facts{{"Distance", length(relation.least)},
              {"In X, Y, Z", tripleText(relation.least.to - relation.least.from, unit, 1, noise)}};
  // Between two points, that would only say the same again.
  const bool areCentersNew = relation.centers && (relation.centers->from != relation.least.from ||
                                                  relation.centers->to != relation.least.to);
  if (areCentersNew) facts.push_back({"Centres", length(*relation.centers)});
  if (relation.axes) facts.push_back({"Axes, planes", length(*relation.axes)});
  if (relation.angle) {
    const std::string angle = angleText(*relation.angle);
    const bool isSquare = angle == angleText(0) || angle == angleText(90);
    facts.push_back(
        {"Angle", isSquare ? angle : fmt::format("{} or {}", angle, angleText(180 - *relation.angle))});
  }
  return facts;
}

Facts factsOf(const Measures& measures, ShownUnit unit) {
  // Of the size. The integrals aim at a tenth of it.
  constexpr double kNoise = 1e-9;
  if (measures.box.empty()) return {};
  const double noise = kNoise * measures.box.diagonal();
  Facts facts{{"Size", tripleText(measures.box.max - measures.box.min, unit, 1, noise)},
              {"From", tripleText(measures.box.min, unit, 1, noise)},
              {"To", tripleText(measures.box.max, unit, 1, noise)}};
  if (measures.length.value > 0) facts.push_back({"Length", quantityText(measures.length.value, unit)});
  if (measures.centroidDimension > 1) {
    facts.push_back({"Area", quantityText(measures.area.value, unit, 2)});
    facts.push_back(
        {"Volume", measures.volume ? quantityText(measures.volume->value, unit, 3) : "none: it is open"});
  }
  facts.push_back(
      {"Centroid", tripleText(measures.centroid, unit, 1, std::max(noise, measures.centroidError))});
  const Mat3& inertia = measures.inertia;
  const Vec3 moments(inertia[0][0], inertia[1][1], inertia[2][2]);
  const int power = measures.centroidDimension + 2;
  facts.push_back({"Ixx, Iyy, Izz", tripleText(moments, unit, power, 0)});
  facts.push_back({"Ixy, Iyz, Izx", tripleText({inertia[0][1], inertia[1][2], inertia[2][0]}, unit, power,
                                               kNoise * glm::length(moments))});
  return facts;
}

std::string shapeName(const Dimensions& dimensions) {
  if (dimensions.curve) return kindName(*dimensions.curve);
  if (!dimensions.surface) return "";
  return kindName(*dimensions.surface);
}

std::string headline(const Dimensions& dimensions, ShownUnit unit) {
  if (dimensions.minorRadius) return "R " + quantityText(*dimensions.minorRadius, unit);
  if (dimensions.radius) return "Ø " + quantityText(2 * *dimensions.radius, unit);
  if (dimensions.length) return quantityText(*dimensions.length, unit);
  return dimensions.area ? quantityText(*dimensions.area, unit, 2) : "";
}

std::string clipboardText(const Facts& facts) {
  std::string text;
  for (const Fact& fact : facts) text += fmt::format("{}\t{}\n", fact.name, fact.value);
  return text;
}

}  // namespace carreau::viewer
