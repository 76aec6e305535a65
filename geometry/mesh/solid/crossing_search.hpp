// Finds the triangles of one body that cross. Nearly all pairs of faces are ruled out whole: by their boxes,
// by a plane between them, or because they are neighbours that face one way.
#pragma once

#include "geometry/mesh/solid/cluster.hpp"

namespace carreau {

/// A part in the course of meshing, with an entry for each subface in each list.
struct MeshedFaces {
  const Topology& topology;
  std::span<const std::optional<FacePlan>> plans;
  std::span<const FaceMesh> meshes;
  std::span<const BorderError> borderErrors;
};

struct Crossing {
  /// The lesser first; equal within a face.
  std::array<std::uint32_t, 2> subfaces{};
  TrianglePair pair;
};

/// How deep a crossing between two subfaces must be to count: the model's own gaps and rounding explain the
/// rest.
inline double crossingMargin(const MeshedFaces& faces, std::array<std::uint32_t, 2> subfaces,
                             double resolution) {
  return resolution + std::max(faces.borderErrors[subfaces[0]].gap, faces.borderErrors[subfaces[1]].gap);
}

/// Those between subfaces of the same group, of which at least one is marked as `changed`, that are deeper
/// than half the margin. They are in the order of their subfaces.
std::vector<Crossing> findCrossings(const MeshedFaces& faces, std::span<const std::uint32_t> groups,
                                    const std::vector<bool>& changed, double resolution);

}  // namespace carreau
