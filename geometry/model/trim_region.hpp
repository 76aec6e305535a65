// A face's loops as polygons in its parameters, to tell inside from outside.
#pragma once

#include "geometry/spline/homogeneous.hpp"

#include <carreau/model.hpp>

#include <vector>

namespace carreau {

/// Trims may stray a little outside the domain.
inline Vec2 clampToDomain(const Surface& surface, Vec2 uv) {
  const Interval u = surface.u().domain();
  const Interval v = surface.v().domain();
  return glm::clamp(uv, {u.min, v.min}, {u.max, v.max});
}

inline Vec3 clampedPointAt(const Surface& surface, Vec2 uv) {
  uv = clampToDomain(surface, uv);
  return surface.pointAt(uv.x, uv.y);
}

/// Both go by the loop's direction.
inline Vec2 startOf(const Trim& trim) {
  return trim.path.pointAt(trim.reversed ? trim.path.domain().max : trim.path.domain().min);
}

inline Vec2 endOf(const Trim& trim) {
  return trim.path.pointAt(trim.reversed ? trim.path.domain().min : trim.path.domain().max);
}

inline bool apartInPlane(const Box& a, const Box& b) {
  return a.max.x < b.min.x || b.max.x < a.min.x || a.max.y < b.min.y || b.max.y < a.min.y;
}

/// Appends a polyline for a Bézier segment of a trim, after its first point. Inside `window` it is within
/// `tolerance` in u and in v.
void flattenSegment(std::span<const Vec4> net, Vec2 tolerance, const Box& window, std::vector<Vec2>& points);

/// Whether `polygon`, which is closed from its last point to its first, winds an odd number of times
/// around `point`.
bool encloses(const std::vector<Vec2>& polygon, Vec2 point);

/// The part of its surface's domain that a face keeps, with the loops flattened to polygons.
class TrimRegion {
public:
  /// `fraction` is the polygons' accuracy as a fraction of the domain's size.
  TrimRegion(const Face& face, double fraction);

  bool contains(Vec2 uv) const;
  /// False only if the whole rectangle is trimmed away.
  bool mayOverlap(Interval u, Interval v) const;
  const std::vector<std::vector<Vec2>>& polygons() const { return polygons_; }

private:
  std::vector<std::vector<Vec2>> polygons_;
};

}  // namespace carreau
