// Models that lie in one plane. The source also defines filledOutlines.
#pragma once

#include "geometry/planar/flat_face.hpp"

namespace carreau {

/// The plane that holds all the placed faces and curves, if there is exactly one.
std::optional<planar::Frame> planeOf(const Model& model);

}  // namespace carreau
