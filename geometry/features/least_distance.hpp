// The least distance between two features, by branch and bound on their control points (Johnson and Cohen, "A
// framework for efficient minimum distance computations", 1998). The inside of a face and each of its trims
// are searched apart, so that Newton's method meets no bounds but those of a rectangle.
#pragma once

#include <carreau/measure.hpp>

namespace carreau {

/// As Relation::least.
Separation leastSeparation(const Feature& first, const Feature& second);

}  // namespace carreau
