// Where the parts of an exploded view go.
#pragma once

#include <carreau/model.hpp>

namespace carreau {

/// For each placement, its move in the world for an amount of 1.
std::vector<Vec3> explosionShifts(const Model& model);

}  // namespace carreau
