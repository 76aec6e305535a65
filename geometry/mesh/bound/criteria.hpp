#pragma once

#include "geometry/mesh/bound/triangle_budget.hpp"

#include <algorithm>
#include <optional>

namespace carreau {

/// MeshOptions, resolved for one part.
struct Criteria {
  /// In the part's units; infinite for a uniform grid.
  double tolerance = 0;
  /// In radians.
  double angle = 0;
  std::optional<int> grid;
  TriangleBudget* triangles = nullptr;

  /// On a shape of this size, a turn within a shorter length is a singular point, or noise in the file.
  double shortestForAngle(double size) const { return std::min(0.05 * tolerance, 1e-3 * size); }
};

/// The shares of the tolerance that grid cells and border segments may use. What they leave lets the
/// triangles between them pass, and so lets refinement end.
inline constexpr double kCellShare = 0.96;
inline constexpr double kSegmentShare = 0.985;

}  // namespace carreau
