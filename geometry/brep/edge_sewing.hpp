// Joins faces that a file gives without shared edges, before they are built.
#pragma once

#include "geometry/brep/brep.hpp"

namespace carreau::brep {

/// Where edges that only one face uses coincide, within a ten-thousandth of the part's size, all those faces
/// get the same one. The nearest are joined first. Returns whether any were.
bool sewFreeEdges(std::vector<Edge>& edges, std::span<std::vector<EdgeLoop>* const> faces);

}  // namespace carreau::brep
