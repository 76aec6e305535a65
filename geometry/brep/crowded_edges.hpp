// Where solids of loose faces touch, four or more faces meet at an edge. Their outer sides are not known yet,
// so their angles about it cannot tell which two belong together. Their other edges do.
#pragma once

#include <cstdint>
#include <vector>

namespace carreau::brep {

/// `facesAt` lists, for each edge, the faces that end there in rising order. The result has a number for each
/// of those: 0 to stay on the edge, or another that it shares with its partner in a closed shell.
std::vector<std::vector<std::uint32_t>> pairAtCrowdedEdges(
    const std::vector<std::vector<std::uint32_t>>& facesAt, std::size_t faceCount);

}  // namespace carreau::brep
