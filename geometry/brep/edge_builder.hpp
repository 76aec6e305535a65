// Cuts the piece between two vertices out of a curve that a file gives whole.
#pragma once

#include "geometry/brep/brep.hpp"

namespace carreau::brep {

/// The point at t is origin + t step.
struct Line {
  Vec3 origin{0};
  Vec3 step{1, 0, 0};
};

/// In its axes, the point at t is (a cos t, b sin t), (a cosh t, b sinh t) or (a t^2, 2 a t).
struct Conic {
  enum class Kind { Ellipse, Hyperbola, Parabola };

  Kind kind = Kind::Ellipse;
  Axes axes;
  double a = 0;
  double b = 0;
};

using WholeCurve = std::variant<Line, Conic, Curve>;

/// Whether its ends meet, as nearly as exporters make them.
bool isClosed(const Curve& curve);

double parameterNearest(const WholeCurve& curve, const Vec3& point);

/// The piece from `from` to `to`, by a rising parameter. On a closed curve it may pass the start, and equal
/// parameters mean a whole turn.
Edge pieceOf(const WholeCurve& curve, double from, double to);

struct BoundedEdge {
  Edge edge;
  /// It runs from the second vertex to the first, since the curve cannot run as the file says.
  bool swapped = false;
};

/// The edge that runs along the curve from `start` to `end`. `closed` says that they are the same vertex.
/// None if it has no length.
std::optional<BoundedEdge> edgeBetween(const WholeCurve& curve, const Vec3& start, const Vec3& end,
                                       bool closed);

}  // namespace carreau::brep
