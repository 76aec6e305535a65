// The structure that fragments are trimmed by: a grid in which each cell knows whether one point of its own
// is inside, and lists the few segments that pass through it. shaders/draw/interface.h gives the layout.
#pragma once

#include "renderer/draw/patches/trim_outline.hpp"

#include <cstdint>

namespace carreau::draw {

struct TrimTable {
  /// Without words, whether the whole square is kept or none of it.
  bool keepsAny = true;
  std::vector<std::uint32_t> words;
};

/// Keeps what an odd number of the polygons enclose.
TrimTable makeTrimTable(const std::vector<Polygon>& polygons);

}  // namespace carreau::draw
