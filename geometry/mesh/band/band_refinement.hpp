// Delaunay refinement of the band, by Steiner points, until its triangles keep the criteria.
#pragma once

#include "geometry/mesh/band/band.hpp"

namespace carreau {

struct RefinedBand {
  /// Bounds the band's triangles; above the tolerance only if refinement got stuck.
  double deviation = 0;
  /// Outline points whose segments are too long for the triangles on them to keep the criteria.
  std::vector<std::uint32_t> longSegments;
  /// Some triangle faces away from the surface, or did before it was refined.
  bool folded = false;
};

/// Adds vertices to the band until its triangles keep the criteria.
RefinedBand refineBand(const FaceTask& task, const std::vector<OutlinePoint>& outline, Band& band,
                       FaceVertices& vertices);

}  // namespace carreau
