// A curve as CAD files hold it, in space and in the parameters of a surface.
#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau::cad {

/// The least distance that a file claims to mean, in millimetres. Readers find the gaps by themselves, and a
/// claim that covered those would make them project all edges as coarsely.
inline constexpr double kResolution = 1e-6;

/// Of a curve's size. A tiny one keeps its shape when its ends are put on their vertices.
inline constexpr double kMostMoved = 1e-4;

/// It is a line or a circle only if its ends tell which piece of that is meant.
struct ExportedCurve {
  Vec3 start() const { return curve.points().front(); }
  Vec3 end() const { return curve.points().back(); }

  /// Of a line or a circle: its length, or its angle.
  double sweep() const;

  /// In the form of plain_splines.hpp.
  Curve curve;
  CurveShape shape;
  /// For a circle: that it is whole.
  bool closed = false;
};

/// `ends` are the vertices by which readers will cut it. A stale label is not believed, and neither is a
/// circle that they would cut at the wrong places.
ExportedCurve exportedCurve(Curve curve, CurveShape shape, const std::array<Vec3, 2>& ends, bool closed);

/// The border in the parameters of `plain`, the form in which `surface` is written. Its own parameter is that
/// of `edge` as it is written: from 0 to its sweep, or that of its spline.
Curve exportedPath(const Topology& topology, const Border& border, const ExportedCurve& edge,
                   const Surface& surface, const Surface& plain);

}  // namespace carreau::cad
