// IGES's curves, with the file's own parameters, in which the curves on swept surfaces are given.
#pragma once

#include "geometry/brep/edge_builder.hpp"
#include "geometry/io/iges/iges_file.hpp"
#include "geometry/spline/conic.hpp"

namespace carreau::iges {

/// A curve that is not a composite one. It has the file's range of parameters.
struct Segment {
  Edge edge;
  /// Set if the file's parameter is an angle, which within the range is not the spline's.
  std::optional<Arcs> arcs;
};

/// The segments of a composite curve, in order; or the curve itself. Those without length are left out.
/// `matrix` is applied after the entity's own.
std::vector<Segment> segmentsOf(const Entity& entity, const Mat4& matrix);

/// All the segments as one curve.
class JoinedCurve {
public:
  /// Fails for a curve without length.
  JoinedCurve(const Entity& entity, const Mat4& matrix);
  JoinedCurve(const std::vector<Segment>& segments, const Entity& entity);

  const Edge& edge() const { return edge_; }
  /// The spline's parameter at the file's. Both have the same range.
  double toSpline(double t) const;
  bool hasAngles() const { return !arcs_.empty(); }

private:
  struct ArcRange {
    Interval range;
    /// The angle at the range's start.
    double angle = 0;
    Arcs arcs;
  };

  Edge edge_;
  std::vector<ArcRange> arcs_;
};

bool isCurve(const Entity& entity);

}  // namespace carreau::iges
