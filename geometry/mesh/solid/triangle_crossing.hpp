// Whether two triangles pass through each other, and how deeply.
#pragma once

#include <carreau/types.hpp>

#include <array>
#include <optional>

namespace carreau {

using Corners = std::array<Vec3, 3>;

struct Penetration {
  /// About how far the corners would have to move to part the triangles.
  double depth = 0;
  Vec3 where{0};
};

/// None unless it is deeper than `margin`. So triangles that touch, as neighbours do, or that lie in one
/// plane, do not cross.
std::optional<Penetration> penetration(const Corners& a, const Corners& b, double margin);

}  // namespace carreau
