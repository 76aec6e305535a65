// Units, points, directions and placements (ISO 10303-41 and 42). Lengths come out in millimetres.
#pragma once

#include "geometry/brep/brep.hpp"
#include "geometry/io/step/exchange_file.hpp"

namespace carreau::step {

/// What one of a representation's numbers is worth.
struct Units {
  double millimetres = 1;
  double radians = 1;
};

/// Follows the conversion factors, whatever the units are called. A unit that the context lacks is 1.
Units unitsOf(const Entity& context);

/// The parameter of a representation of any type: 0 for its name, 1 its items and 2 its context.
inline Value representationAttribute(const Entity& representation, std::size_t position) {
  return representation.attribute("REPRESENTATION", 0, position);
}

/// The name of a representation's item, unless it is a mere placeholder such as NONE.
std::string itemName(const Entity& item);
/// Without blanks around it; empty for a placeholder.
std::string meaningfulName(const Value& name);

/// Three coordinates, or two with z at 0.
Vec3 coordinatesOf(const Value& list);
Vec3 pointOf(const Entity& point, const Units& units);
/// Of unit length.
Vec3 directionOf(const Entity& direction);
Vec3 vectorOf(const Entity& vector, const Units& units);
/// An axis placement of any kind, with the standard's defaults for what it omits.
brep::Axes axesOf(const Entity& placement, const Units& units);
/// From local coordinates, for an axis placement or a transformation operator, which may scale and mirror.
Mat4 transformOf(const Entity& entity, const Units& units);

}  // namespace carreau::step
