// The first step for a face: its derivative bounds and its grid, on which its edges' samples depend.
#pragma once

#include "geometry/mesh/grid/grid_lines.hpp"
#include "geometry/mesh/shape/face_chart.hpp"

namespace carreau {

/// What is known of a subface's mesh before its edges are sampled. All of it is in the chart's coordinates.
struct FacePlan {
  /// Throws FaceFault for a subface that cannot be meshed.
  FacePlan(FaceChart faceChart, const Surface& surface, const Criteria& criteria);

  /// Any triangle at all keeps the tolerance and the angle.
  bool isFlat() const { return chart.flat() != nullptr; }
  /// Brings a border's point into the rectangle, and onto a crease that it all but touches.
  Vec2 snap(Vec2 uv) const;
  /// How near "all but touches" is.
  double snapDistance(int axis) const;

  /// The first fundamental form: |Su|^2, Su . Sv and |Sv|^2.
  Vec3 metricAt(const Surface& surface, Vec2 uv) const;
  /// In space, the shorter side of the cell at `uv`: about the longest that an equilateral triangle may be.
  double cellSizeAt(Vec2 uv) const;

  FaceChart chart;
  BoundMap bounds;
  GridLines grid;
  /// Its triangles are to be nearly equilateral in space: the mesh is for simulation, and the face is not
  /// thin.
  bool isotropic = false;
  /// Roughly.
  double triangles = 0;
};

}  // namespace carreau
