#pragma once

#include <carreau/model.hpp>

#include <vector>

namespace carreau {

/// A closed polygon in parameter space that follows the loop within `tolerance` in u and in v.
std::vector<Vec2> loopPolygon(const Loop& loop, Vec2 tolerance);

/// Whether `polygon`, which is closed from its last point to its first, winds an odd number of times
/// around `point`.
bool encloses(const std::vector<Vec2>& polygon, Vec2 point);

/// The part of its surface's domain that a face keeps, with the loops flattened to polygons.
class TrimRegion {
public:
  /// `share` is the polygons' accuracy as a share of the domain's size.
  TrimRegion(const Face& face, double share);

  bool contains(Vec2 uv) const;
  /// False only if the whole rectangle is trimmed away.
  bool mayOverlap(Interval u, Interval v) const;
  const std::vector<std::vector<Vec2>>& polygons() const { return polygons_; }

private:
  std::vector<std::vector<Vec2>> polygons_;
};

}  // namespace carreau
