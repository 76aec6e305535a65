// A surface's parameters as a plane onto which edges are projected. Where the surface is closed, the plane
// repeats it without end, so that a projected curve never jumps.
#pragma once

#include "geometry/brep/brep.hpp"
#include "geometry/spline/conic.hpp"

#include <array>
#include <cmath>
#include <memory>

namespace carreau::brep {

/// A line of the chart that is one point in space.
struct Pole {
  /// The coordinate that is constant along it: 0 for u, 1 for v.
  int axis = 1;
  /// It lies at the end of that coordinate's range, not at its start.
  bool atEnd = false;
  Vec3 point{0};
};

/// A rectangle of a chart as a spline. Along an axis with arcs, the spline's parameter is not the chart's
/// angle.
struct ChartPatch {
  double toSpline(int axis, double value) const {
    return arcs[axis] ? arcs[axis]->parameterOf(value) : value;
  }
  double toChart(int axis, double value) const { return arcs[axis] ? arcs[axis]->angleOf(value) : value; }

  Surface surface;
  std::array<std::optional<Arcs>, 2> arcs;
};

struct Projection {
  Vec2 uv{0};
  /// From the point to the surface there.
  double distance = 0;
};

class Chart {
public:
  Chart(const Chart&) = delete;
  Chart& operator=(const Chart&) = delete;
  virtual ~Chart() = default;

  virtual Vec3 pointAt(Vec2 uv) const = 0;
  /// The nearest point that can be reached from `start`, in the same period. At a pole, the coordinate that
  /// has no effect stays as in `start`.
  virtual Projection projectFrom(const Vec3& point, Vec2 start) const = 0;
  /// The nearest point of all, or the first that is within `enough`.
  virtual Projection project(const Vec3& point, double enough) const = 0;
  /// Covers the rectangle, as far as the surface does. It may fall short by `slack`, a length in space.
  virtual ChartPatch patch(std::array<Interval, 2> ranges, double slack) const = 0;
  /// Whether projectFrom is a closed form, which cannot miss the nearest point.
  virtual bool isAnalytic() const = 0;

  /// Infinite where the surface has no end, and one period where it is closed.
  std::array<Interval, 2> domain;
  /// 0 where the surface is not closed.
  Vec2 periods{0};
  std::vector<Pole> poles;

protected:
  Chart() = default;
};

/// For any kind but a plane.
std::unique_ptr<Chart> makeRevolvedChart(const AnalyticSurface& surface);
/// The surface must outlive the chart.
std::unique_ptr<Chart> makeSplineChart(const Surface& surface);

/// `value` moved by whole periods to lie nearest to `target`. With no period it stays.
inline double nearestRepeat(double value, double target, double period) {
  return period > 0 ? value + period * std::round((target - value) / period) : value;
}

}  // namespace carreau::brep
