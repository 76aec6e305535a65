// What every triangle and segment of a part's mesh must keep.
#pragma once

#include "geometry/mesh/bound/triangle_budget.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace carreau {

/// Keeps a sum of errors within the tolerance, however it rounds.
inline constexpr double kRoundingMargin = 1e-12;

/// A turn that exceeds the angle by this fraction is a file's rounding: a right angle still takes three steps
/// of 30 degrees.
inline constexpr double kAngleNoise = 1e-7;

/// MeshOptions, resolved for one part.
struct Criteria {
  /// In the part's units; infinite for a uniform grid.
  double tolerance = 0;
  /// In radians.
  double angle = 0;
  std::optional<int> grid;
  TriangleBudget* triangles = nullptr;
  /// A triangle that is higher than this keeps an area when its corners are rounded to floats.
  double resolution = 0;
  /// Infinite unless the mesh is for simulation.
  double maxEdge = std::numeric_limits<double>::infinity();
  /// Then a face or a feature narrower than this is thin: it keeps its slivers, and the mesh stays coarse.
  double thin = 0;

  bool isForSimulation() const { return std::isfinite(maxEdge); }
  /// Leaves the triangles on a segment room for their other sides.
  double longestSegment() const {
    constexpr double kOfMaxEdge = 0.85;
    return kOfMaxEdge * maxEdge;
  }

  /// What is left when `error` is already spent. If it is nearly all, a finer mesh cannot keep the promise,
  /// so nothing is taken off and the bound says so.
  Criteria less(double error) const {
    // Beyond this, what is left would take over ten times the triangles.
    constexpr double kHopeless = 0.9;
    Criteria rest = *this;
    if (error < kHopeless * tolerance) rest.tolerance = (tolerance - error) * (1 - kRoundingMargin);
    return rest;
  }

  /// What the faces leave of the tolerance, so that slivers can be mended afterwards.
  double roomForSlivers() const {
    // Mending moves a vertex by up to two resolutions, and may do so twice.
    constexpr double kResolutions = 4;
    constexpr double kOfTolerance = 0.01;
    return std::min(kResolutions * resolution, kOfTolerance * tolerance);
  }

  /// The cosine below which a turn breaks the angle.
  double leastCosine() const { return std::cos(angle * (1 + 2 * kAngleNoise)); }

  /// On a shape of this size, a turn within a shorter length is a singular point, or noise in the file.
  double shortestForAngle(double size) const {
    // Far too small to see at the tolerance, and too small to be a feature of the shape.
    constexpr double kOfTolerance = 0.05;
    constexpr double kOfSize = 1e-3;
    return std::min(kOfTolerance * tolerance, kOfSize * size);
  }
};

/// The fractions of the tolerance that grid cells and border segments may use. What they leave lets the
/// triangles between them pass, and so lets refinement end.
inline constexpr double kCellFraction = 0.99;
inline constexpr double kSegmentFraction = 0.998;

/// The whole number of steps for a need that may be a fraction.
inline double stepsFor(double need) {
  return std::max(std::ceil(need * (1 - kAngleNoise)), 1.0);
}

}  // namespace carreau
