// The outlines of flat faces, as curves in space.
#pragma once

#include <carreau/model.hpp>

namespace carreau::planar {

/// The pieces of each loop, in order. None unless the surface is a parallelogram with even parameters, as
/// planes are; only then is a trim's image a spline of the same kind.
std::optional<std::vector<std::vector<Curve>>> flatOutlines(const Face& face);

}  // namespace carreau::planar
