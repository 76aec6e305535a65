// What the constructors of shapes have in common: the frame of an axis, and checks of dimensions.
#pragma once

#include <carreau/construct.hpp>

#include <glm/mat3x3.hpp>

namespace carreau {

/// A rotation whose third column is the direction. The coordinate axes keep their cyclic order.
glm::dmat3 frameAround(const Vec3& direction);

/// Throws InvalidArgument unless the dimension called `name` is finite and above 0.
void requirePositive(double value, const char* name);

/// In radians. Throws InvalidArgument unless it rises, by at most a full turn.
Interval checkedArc(Interval degrees);

}  // namespace carreau
