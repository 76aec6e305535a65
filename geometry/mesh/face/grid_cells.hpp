// Meshes the inside of a face: two triangles for each grid cell that no trim touches.
#pragma once

#include "geometry/mesh/face/face_vertices.hpp"

namespace carreau {

/// The cells that are wholly inside the outline and keep the criteria, and what they leave to the band.
struct GridCells {
  std::vector<Triangle> triangles;
  double deviation = 0;
  /// The grid's vertices that touch the band.
  std::vector<std::uint32_t> bandVertices;
  /// The edges between the cells and the band, with the band on the left.
  std::vector<std::array<std::uint32_t, 2>> rim;
};

/// Adds the grid's points inside the outline to `vertices`. Cells that touch a `required` point go to the
/// band.
GridCells meshGridCells(const FaceTask& task, const std::vector<OutlinePoint>& outline,
                        std::span<const Vec2> required, FaceVertices& vertices);

}  // namespace carreau
