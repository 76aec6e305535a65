// Finds the crossings between two sets of triangles, or within one, by splitting the sets where they overlap.
// Within a face, triangles that are neighbours and face one way are passed over (Volino and
// Magnenat-Thalmann, "Efficient self-collision detection on smoothly discretized surface animations", 1994).
#pragma once

#include "geometry/mesh/face/face_task.hpp"
#include "geometry/mesh/solid/triangle_crossing.hpp"

namespace carreau {

inline Corners cornersOf(const FaceMesh& mesh, std::uint32_t triangle) {
  const Triangle& corners = mesh.triangles[triangle];
  return {mesh.positions[corners[0]], mesh.positions[corners[1]], mesh.positions[corners[2]]};
}

/// Whether some direction is less than a right angle from all the normals in a box.
bool faceOneWay(const Box& normals);

/// Triangles of a face that follow each other and hang together.
struct Cluster {
  Box box;
  std::uint32_t first = 0;
  std::uint32_t count = 1;
};

/// Single triangles for a small face, and longer runs for a large one.
std::vector<Cluster> clustersOf(const FaceMesh& mesh);

struct TrianglePair {
  std::array<std::uint32_t, 2> triangles{};
  Penetration penetration;
  /// The search took so long that it stopped early.
  bool inTangle = false;
};

/// Both append the pairs that cross more deeply than `margin`. The first reorders the clusters. In a tangle
/// that takes quadratic time, they stop early if one pair crosses twice as deeply.
void findCrossingsBetween(const FaceMesh& a, std::span<Cluster> inA, const FaceMesh& b,
                          std::span<Cluster> inB, double margin, std::vector<TrianglePair>& found);
void findCrossingsWithin(const FaceMesh& mesh, std::span<const Cluster> clusters, double margin,
                         std::vector<TrianglePair>& found);

}  // namespace carreau
