#include "geometry/mesh/grid/face_plan.hpp"

#include "geometry/mesh/bound/face_fault.hpp"
#include "geometry/mesh/grid/revolved_grid.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

BoundMap boundsFor(const FaceChart& chart, const Surface& surface, const Criteria& criteria) {
  const auto& [u, v] = chart.rectangle();
  if (chart.flat() != nullptr) return {chart.rectangle(), {.speed = Vec2(1)}};
  if (chart.revolved() != nullptr)
    return {chart.rectangle(), chart.revolved()->boundOver({u.min, v.min}, {u.max, v.max})};
  return {surface, chart.rectangle(), criteria};
}

}  // namespace

FacePlan::FacePlan(FaceChart faceChart, const Surface& surface, const Criteria& criteria)
    : chart(std::move(faceChart)), bounds(boundsFor(chart, surface, criteria)) {
  if (isFlat()) {
    grid.lines = {bounds.breaks(0), bounds.breaks(1)};
  } else if (chart.revolved() != nullptr) {
    grid = revolvedGridLines(bounds, chart.revolved()->around(), criteria);
  } else {
    if (!std::isfinite(bounds.whole().overCell(bounds.high() - bounds.low()).direct + bounds.slack()))
      throw FaceFault("its derivatives are too large for a double");
    grid = chooseGridLines(bounds, criteria);
  }
}

double FacePlan::snapDistance(int axis) const {
  return kSnapFraction * (bounds.high()[axis] - bounds.low()[axis]);
}

Vec2 FacePlan::snap(Vec2 uv) const {
  uv = glm::clamp(uv, bounds.low(), bounds.high());
  for (const int axis : {0, 1}) {
    const std::vector<double>& creases = bounds.creases(axis);
    if (creases.empty()) continue;
    const auto crease = std::ranges::lower_bound(creases, uv[axis] - snapDistance(axis));
    if (crease != creases.end() && *crease <= uv[axis] + snapDistance(axis)) uv[axis] = *crease;
  }
  return uv;
}

}  // namespace carreau
