#include "geometry/io/step/primitives.hpp"

#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/io/step/faults.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace carreau::step {
namespace {

double prefixFactor(const Value& prefix) {
  constexpr std::array<std::pair<std::string_view, double>, 16> kPrefixes{{{"EXA", 1e18},
                                                                           {"PETA", 1e15},
                                                                           {"TERA", 1e12},
                                                                           {"GIGA", 1e9},
                                                                           {"MEGA", 1e6},
                                                                           {"KILO", 1e3},
                                                                           {"HECTO", 1e2},
                                                                           {"DECA", 1e1},
                                                                           {"DECI", 1e-1},
                                                                           {"CENTI", 1e-2},
                                                                           {"MILLI", 1e-3},
                                                                           {"MICRO", 1e-6},
                                                                           {"NANO", 1e-9},
                                                                           {"PICO", 1e-12},
                                                                           {"FEMTO", 1e-15},
                                                                           {"ATTO", 1e-18}}};
  // OpenVSP spells out that there is none.
  if (prefix.isOmitted() || prefix.enumeration() == "UNSET") return 1;
  for (const auto& [name, factor] : kPrefixes)
    if (name == prefix.enumeration()) return factor;
  throw InvalidArgument(fmt::format("{} is no prefix of a unit", excerpt(prefix.enumeration())));
}

/// Sets the one of `units` that the chain of conversions ends in.
void applyUnit(Entity unit, Units& units) {
  // A foot is given in inches, and those in millimetres. More steps than this are a cycle.
  constexpr int kMostConversions = 16;
  constexpr double kMillimetresPerMetre = 1000;
  double factor = 1;
  for (int step = 0; unit.is("CONVERSION_BASED_UNIT"); ++step) {
    if (step == kMostConversions) unit.fail("its unit is defined by itself");
    const Entity measure = unit.attribute("CONVERSION_BASED_UNIT", 1, 1).entity();
    factor *= measure.attribute("MEASURE_WITH_UNIT", 0, 0).real();
    unit = measure.attribute("MEASURE_WITH_UNIT", 0, 1).entity();
  }
  if (!unit.is("SI_UNIT")) return;
  const std::string_view base = unit.attribute("SI_UNIT", 1, 1).enumeration();
  if (base != "METRE" && base != "RADIAN") return;
  factor *= prefixFactor(unit.attribute("SI_UNIT", 1, 0)) * (base == "METRE" ? kMillimetresPerMetre : 1);
  if (!(factor > 0 && std::isfinite(factor))) unit.fail("a unit's factor must be positive");
  (base == "METRE" ? units.millimetres : units.radians) = factor;
}

Vec3 directionOr(const Value& value, const Vec3& fallback) {
  return value.isOmitted() ? fallback : directionOf(value.entity());
}

Mat4 matrixOf(const brep::Axes& axes) {
  return {glm::dvec4(axes.x, 0), glm::dvec4(axes.y, 0), glm::dvec4(axes.z, 0), glm::dvec4(axes.origin, 1)};
}

/// The standard's base_axis: only the side on which the second axis lies counts, and so it can mirror.
Mat4 operatorMatrix(const Entity& entity, const Units& units) {
  constexpr std::string_view kOwner = "CARTESIAN_TRANSFORMATION_OPERATOR";
  // Exporters disagree on whether the two inherited names are one.
  std::size_t names = 0;
  if (!entity.type().empty())
    while (!entity[names + 2].isReference() || !entity[names + 2].entity().is("CARTESIAN_POINT")) ++names;
  const Vec3 z =
      directionOr(entity.attribute("CARTESIAN_TRANSFORMATION_OPERATOR_3D", names + 4, 0), {0, 0, 1});
  brep::Axes axes = brep::axesAlong(pointOf(entity.attribute(kOwner, names, 2).entity(), units), z,
                                    directionOr(entity.attribute(kOwner, names, 0), {1, 0, 0}));
  if (glm::dot(directionOr(entity.attribute(kOwner, names, 1), axes.y), axes.y) < 0) axes.y = -axes.y;
  const Value scale = entity.attribute(kOwner, names, 3);
  const double factor = scale.isOmitted() ? 1 : scale.real();
  if (!std::isnormal(factor * factor * factor)) entity.fail("its scale is 0, or too large");
  return matrixOf({axes.origin, factor * axes.x, factor * axes.y, factor * axes.z});
}

}  // namespace

Units unitsOf(const Entity& context) {
  Units units;
  if (context.is("GLOBAL_UNIT_ASSIGNED_CONTEXT"))
    for (const Value& unit : context.attribute("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2, 0))
      applyUnit(unit.entity(), units);
  return units;
}

std::string meaningfulName(const Value& name) {
  std::string text(trimmed(name.text()));
  // The last is how Open CASCADE names a reference.
  if (text == "NONE" || text == "None" || text.starts_with("=>[")) text.clear();
  return text;
}

std::string itemName(const Entity& item) {
  return meaningfulName(item.attribute("REPRESENTATION_ITEM", 0, 0));
}

Vec3 coordinatesOf(const Value& list) {
  Vec3 result(0);
  int count = 0;
  for (const Value& coordinate : list)
    if (count++ < 3) result[count - 1] = coordinate.real();
  if (count < 2 || count > 3) throw InvalidArgument(fmt::format("it has {}", counted(count, "coordinate")));
  return result;
}

Vec3 pointOf(const Entity& point, const Units& units) {
  // Far below kMaxCoordinate, so that what is built from points stays within that.
  constexpr double kFarthest = 1e30;
  if (point.type() != "CARTESIAN_POINT") refuseType(point, "a point");
  Vec3 result;
  if (const auto fault = faultOf(point, [&] { result = coordinatesOf(point[1]) * units.millimetres; }))
    throw InvalidArgument(fault->cause);
  if (!(std::abs(result.x) + std::abs(result.y) + std::abs(result.z) <= kFarthest))
    point.fail(fmt::format("it lies beyond the limit of {} mm", kFarthest));
  return result;
}

Vec3 directionOf(const Entity& direction) {
  if (direction.type() != "DIRECTION") refuseType(direction, "a direction");
  const Vec3 ratios = coordinatesOf(direction[1]);
  const double length = glm::length(ratios);
  if (!std::isnormal(length)) direction.fail("it has no length, or an infinite one");
  return ratios / length;
}

Vec3 vectorOf(const Entity& vector, const Units& units) {
  if (vector.type() != "VECTOR") refuseType(vector, "a vector");
  const double length = vector[2].real();
  // A length of 0 only spoils the parameter, which vertices make needless.
  return directionOf(vector[1].entity()) * ((length != 0 ? length : 1) * units.millimetres);
}

brep::Axes axesOf(const Entity& placement, const Units& units) {
  const std::string_view type = placement.type();
  if (type != "AXIS2_PLACEMENT_3D" && type != "AXIS2_PLACEMENT_2D" && type != "AXIS1_PLACEMENT")
    refuseType(placement, "a placement");
  const Vec3 origin = pointOf(placement[1].entity(), units);
  if (type == "AXIS2_PLACEMENT_2D")
    return brep::axesAlong(origin, {0, 0, 1}, directionOr(placement[2], {1, 0, 0}));
  return brep::axesAlong(origin, directionOr(placement[2], {0, 0, 1}),
                         type == "AXIS1_PLACEMENT" ? Vec3(1, 0, 0) : directionOr(placement[3], {1, 0, 0}));
}

Mat4 transformOf(const Entity& entity, const Units& units) {
  return entity.is("CARTESIAN_TRANSFORMATION_OPERATOR_3D") ? operatorMatrix(entity, units)
                                                           : matrixOf(axesOf(entity, units));
}

}  // namespace carreau::step
