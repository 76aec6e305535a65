// A coedge is an edge as one face runs through it. Here it is held as a polyline in the face's chart, from
// which any point of its exact projection can be found.
#pragma once

#include "geometry/brep/chart.hpp"

namespace carreau::brep {

struct TracePoint {
  /// The edge's parameter. On a line of the chart, the coordinate that runs along it, up to whole periods.
  double t = 0;
  Vec2 uv{0};
  /// How far the curve may reach beyond this point, in each coordinate.
  Vec2 margin{0};
};

struct Coedge {
  enum class Kind { Edge, Pole, Seam };

  Interval range() const { return {points.front().t, points.back().t}; }
  /// Both go by the loop's direction.
  Vec2 start() const { return (reversed ? points.back() : points.front()).uv; }
  Vec2 end() const { return (reversed ? points.front() : points.back()).uv; }
  void shift(Vec2 offset) {
    for (TracePoint& point : points) point.uv += offset;
  }
  /// The exact projection at `t`.
  Vec2 at(const Chart& chart, double t) const;

  Kind kind = Kind::Edge;
  /// Of the edge in its part, or of the seam in its face.
  std::uint32_t index = 0;
  /// Only an edge has one. The others are straight in the chart.
  const Curve* curve = nullptr;
  /// The loop runs through `points` from the last to the first.
  bool reversed = false;
  /// By rising parameter.
  std::vector<TracePoint> points;
  /// The largest distance found between the edge and the surface.
  double gap = 0;
};

using CoedgeLoop = std::vector<Coedge>;

/// A line of constant u or v from `from` to `to`, where `axis` is the coordinate that runs.
Coedge straightCoedge(Coedge::Kind kind, int axis, Vec2 from, Vec2 to);

/// Moves each coedge by whole periods, so that it starts where the one before it ends.
void chain(CoedgeLoop& loop, Vec2 periods);
/// How often a chained loop goes around the surface, in u and in v.
Vec2 windingOf(const CoedgeLoop& loop, Vec2 periods);
/// Positive if a closed loop runs counter-clockwise.
double signedArea(const CoedgeLoop& loop);
/// By its area.
const CoedgeLoop& largestOf(const std::vector<CoedgeLoop>& loops);
/// Holds the loop, with its margins.
Box extentOf(const CoedgeLoop& loop, Box box = {});

}  // namespace carreau::brep
