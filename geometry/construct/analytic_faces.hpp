// The steps of withAnalyticFaces that the maker of prisms shares.
#pragma once

#include <carreau/construct.hpp>

namespace carreau {

/// The pieces between a surface's creases, and between the places where it changes from one plane, quadric or
/// torus to something else.
std::vector<Surface> smoothPieces(const Surface& surface, Direction direction);

/// Sets the face's shape, if it has one.
void recogniseShape(Face& face);

}  // namespace carreau
