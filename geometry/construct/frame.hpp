// What the constructors of shapes have in common: the frame of an axis, and checks of dimensions.
#pragma once

#include "geometry/planar/flat_face.hpp"

#include <carreau/construct.hpp>

#include <glm/mat3x3.hpp>

namespace carreau {

/// As a fraction of a shape's size: far above rounding, and far below any feature that is meant.
inline constexpr double kCoincidence = 1e-9;

/// A rotation whose third column is the direction. The coordinate axes keep their cyclic order.
glm::dmat3 frameAround(const Vec3& direction);

/// The plane that holds the points to within `near`, with the normal about which they run counter-clockwise.
/// None if there is none, or if they are in line.
std::optional<planar::Frame> planeOf(std::span<const Vec3> points, double near);

/// `vector` reflected in the plane that is square to `across`, unless that is 0.
inline Vec3 mirrored(const Vec3& vector, const Vec3& across) {
  return across == Vec3(0) ? vector : glm::reflect(vector, glm::normalize(across));
}

/// Throws InvalidArgument unless the dimension called `name` is finite and above 0.
void requirePositive(double value, const char* name);

/// In radians. Throws InvalidArgument unless it rises, by at most a full turn.
Interval checkedArc(Interval degrees);

}  // namespace carreau
