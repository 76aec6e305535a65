// AP242's tessellated geometry. Each triangle becomes a flat face of its own, so that all else can handle it.
#pragma once

#include "geometry/io/step/part_contents.hpp"

namespace carreau::step {

/// Triangles without area, which join the runs of a strip, are passed over.
std::vector<Face> facesOfTriangles(const ListedObject& set);

}  // namespace carreau::step
