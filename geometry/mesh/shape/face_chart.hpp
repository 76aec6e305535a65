// The two coordinates in which a subface is triangulated: lengths in the plane of a flat one, angles on a
// cylinder, cone, sphere or torus, and the spline's own parameters on any other. All three turn the same way.
#pragma once

#include "geometry/mesh/bound/criteria.hpp"
#include "geometry/mesh/shape/flat_shape.hpp"
#include "geometry/mesh/shape/revolved_shape.hpp"
#include "geometry/topology/topology.hpp"

#include <memory>

namespace carreau {

/// A border along a parallel, a meridian or a ruling, whose edge is that line or circle too. Fractions of the
/// edge's length are then fractions of the way through the chart.
struct EvenRun {
  /// At the start and at the end of the edge.
  Vec2 from{0};
  Vec2 to{0};
  BorderError error;
};

class FaceChart {
public:
  /// Throws FaceFault if the loops enclose nothing.
  FaceChart(const Topology& topology, const Subface& subface, const Criteria& criteria);

  /// At most one of the two is set.
  const FlatShape* flat() const { return flat_ ? &*flat_ : nullptr; }
  const RevolvedShape* revolved() const { return revolved_.get(); }
  /// What the closed form adds to the error: the surface and the mesh may each be off it.
  double slack() const { return 2 * (flat_ ? flat_->slack : revolved_ ? revolved_->slack : 0); }
  /// Around the loops.
  const std::array<Interval, 2>& rectangle() const { return rectangle_; }

  /// Not for a flat subface.
  Vec2 fromSpline(Vec2 uv) const;
  /// The point of a border at its edge's parameter `t`.
  Vec2 pointOf(const Border& border, double t) const;
  const EvenRun* runOf(const Border& border) const {
    return revolved_ && runs_[border.index] ? &*runs_[border.index] : nullptr;
  }

private:
  std::array<Interval, 2> rectangleInPlane() const;
  std::array<Interval, 2> rectangleInSpline() const;
  std::optional<EvenRun> findRun(const Border& border, double tolerance) const;

  const Topology& topology_;
  const Subface& subface_;
  std::optional<FlatShape> flat_;
  std::unique_ptr<const RevolvedShape> revolved_;
  std::array<Interval, 2> rectangle_;
  std::vector<std::optional<EvenRun>> runs_;
};

/// Fitted trims miss a knot line that they follow by about this fraction of the face.
inline constexpr double kSnapFraction = 2e-7;

}  // namespace carreau
