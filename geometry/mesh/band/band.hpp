// The band: what is left of a face between its outline and the grid's whole cells.
#pragma once

#include "geometry/mesh/band/triangulation.hpp"
#include "geometry/mesh/face/grid_cells.hpp"

namespace carreau {

/// The triangulation of what lies between the outline and the whole cells.
///
/// Its triangles' border is always exactly the outline and the rim, even where the outline touches or crosses
/// itself: a blocked segment takes a detour over a nearby vertex, and a sliver fills the detour.
class Band {
public:
  using Index = Triangulation::Index;

  /// An outline segment that crosses another, and by how much, in the surface's parameters.
  struct Crossing {
    std::uint32_t segment = 0;
    Vec2 depth{0};
  };

  /// `shortCuts`, if any, replace each outline point's `next`; a point with kNoIndex is left out.
  Band(const FaceTask& task, const std::vector<OutlinePoint>& outline, const GridCells& cells,
       FaceVertices& vertices, std::span<const std::uint32_t> shortCuts = {});

  Triangulation& triangulation() { return triangulation_; }
  /// The triangle's local vertices.
  Triangle corners(Index triangle) const;
  /// Adds a vertex in or next to the triangle. False if the place is taken or beyond the band.
  bool insert(Vec2 uv, Index triangle);
  /// The place in the chart of a point of the triangulation, or of one between its points.
  Vec2 inChart(Vec2 point) const { return origin_ + point / latticeScale_; }
  /// Whether the edge is on the outline or the rim, and so cannot be split.
  bool isFixed(Index halfEdge) const { return triangulation_.halfEdge(halfEdge).step != 0; }
  /// The outline point at which the edge's segment starts, if it has one.
  std::optional<std::uint32_t> segmentOf(Index halfEdge) const;

  const std::vector<Crossing>& crossings() const { return crossings_; }
  /// Whether a tangle has put more than two triangles on an edge.
  bool hasCrowdedEdge() const;
  void appendTriangles(std::vector<Triangle>& triangles) const;

private:
  /// Between vertices of the triangulation.
  struct Constraint {
    Index from = 0;
    Index to = 0;
    Index tag = 0;
    int step = 1;
  };

  Triangulation::LocalMetric metricInSpace(const Surface& surface) const;
  Triangulation::Point latticePoint(Vec2 uv) const;
  std::vector<Index> insertAll(const std::vector<std::uint32_t>& locals);
  void constrain(const Constraint& constraint);
  void resolveCrossing(const Constraint& blocked, Index halfEdge, std::vector<Constraint>& pending);
  void detour(const Constraint& constraint, Index via, std::vector<Constraint>& pending);
  void constrainCreases();

  const FacePlan& plan_;
  FaceVertices& vertices_;
  std::size_t outlineSize_;
  Vec2 origin_;
  Vec2 latticeScale_;
  Triangulation triangulation_;
  /// The local vertex for each vertex of the triangulation.
  std::vector<std::uint32_t> locals_;
  std::vector<Triangle> slivers_;
  std::vector<Crossing> crossings_;
};

}  // namespace carreau
