// Where lines meet trimmed faces. A patch is halved for as long as its control points surround the line, down
// to a grid so fine that two triangles stand for a cell.
#pragma once

#include "geometry/model/trim_region.hpp"
#include "geometry/topology/topology.hpp"

namespace carreau {

struct Ray {
  Vec3 origin{0};
  /// Of unit length.
  Vec3 direction{1, 0, 0};
};

struct RayHit {
  /// Negative behind the origin.
  double distance = 0;
  /// The ray passes toward the face's outer side.
  bool leaves = false;
};

/// A hit very near to a face's border may be missed or found twice, so callers let several rays vote.
class RayCaster {
public:
  /// Both must outlive it. Subfaces may be turned over meanwhile.
  RayCaster(const Part& part, const Topology& topology);

  /// Along the whole line, in no order.
  std::vector<RayHit> hits(const Ray& ray, std::span<const std::uint32_t> subfaces);

  /// From a point well inside the subface, roughly along its normal. Each `variant` gives another.
  std::optional<Ray> rayFrom(std::uint32_t subface, std::size_t variant);

  /// Holds the subface.
  const Box& box(std::uint32_t subface) const { return boxes_[subface]; }

private:
  const TrimRegion& regionOf(std::uint32_t subface);

  const Part& part_;
  const Topology& topology_;
  std::vector<Box> boxes_;
  /// By face, made when first needed.
  std::vector<std::optional<TrimRegion>> regions_;
};

}  // namespace carreau
