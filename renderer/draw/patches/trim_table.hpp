// The structure that fragments are trimmed by: a grid in which each cell knows whether one point of its own
// is inside, and lists the few arcs that pass through it. shaders/draw/interface.h gives the layout.
#pragma once

#include "renderer/draw/patches/trim_outline.hpp"

#include <glm/vec4.hpp>

#include <cstdint>

namespace carreau::draw {

struct TrimTable {
  /// Without texels, whether the whole square is kept or none of it.
  bool keepsAny = true;
  /// The number of cells along each side: a power of two, or 0 without texels.
  std::uint32_t side = 0;
  std::vector<glm::uvec4> texels;
};

/// Keeps what an odd number of the polygons enclose. The grid has at least `leastSide` cells a side.
TrimTable makeTrimTable(const std::vector<TrimPolygon>& polygons, std::uint32_t leastSide = 1);

}  // namespace carreau::draw
