// Decides where a mesh must become finer so that its crossings go.
#pragma once

#include "geometry/mesh/solid/crossing_search.hpp"

#include <functional>

namespace carreau {

struct CrossingRefinement {
  /// Segments to halve, each named by its first sample.
  std::vector<SharedPoint> segments;
  /// New vertices, by subface and place in its chart.
  std::vector<std::pair<std::uint32_t, Vec2>> points;
};

/// Halves those sides of the crossing triangles that sag most below their surface or their edge. Faces that
/// cross more deeply than their errors explain do so in the model too, and are left alone. `crossings` must
/// be in the order of their subfaces.
CrossingRefinement refineCrossings(std::span<const Crossing> crossings, const MeshedFaces& faces,
                                   const std::function<FaceTask(std::uint32_t)>& taskOf);

}  // namespace carreau
