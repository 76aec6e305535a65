// The loops and edges of a part's faces. An edge that the file shares between faces stays one edge.
#pragma once

#include "geometry/brep/edge_builder.hpp"
#include "geometry/io/step/part_contents.hpp"
#include "geometry/support/progress.hpp"

namespace carreau::step {

struct FaceTopology {
  /// None for a polygon, whose plane follows from its points.
  std::optional<Entity> surface;
  std::vector<brep::EdgeLoop> loops;
  /// The face's outer side is opposite to the surface's normal.
  bool reversed = false;
  /// Set if the face is lost. It then has no loops.
  std::optional<Fault> fault;
  /// It has turned out to have no area, and has lost its loops too.
  bool isCollapsed = false;
};

struct PartTopology {
  std::vector<Edge> edges;
  /// One for each listed face.
  std::vector<FaceTopology> faces;
};

PartTopology readTopology(std::span<const ListedObject> faces, ParallelProgress& progress);

/// An EDGE_CURVE between its vertices, along its curve. None if it has no length. `swapped` says that this is
/// from its second vertex to its first. One that is `alone` in its loop must be closed, whatever its
/// vertices.
std::optional<brep::BoundedEdge> readEdgeCurve(const Entity& edge, const Units& units, bool alone,
                                               bool verticesSwapped = false);

}  // namespace carreau::step
