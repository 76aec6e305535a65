// Tells a face's outer loops from its holes, and which way each runs.
#pragma once

#include <carreau/model.hpp>

namespace carreau {

struct LoopRole {
  /// Set for a hole: the loop that it is cut from.
  std::optional<std::size_t> holeIn;
  /// The face is on its right, so it must be run through the other way to have the face on its left.
  bool backward = false;
};

/// Tells outer loops from holes by how deeply they nest. No polygon may be empty.
std::vector<LoopRole> loopRoles(std::span<const std::vector<Vec2>> polygons);
std::vector<LoopRole> loopRoles(const Face& face);

}  // namespace carreau
