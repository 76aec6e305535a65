#include "geometry/mesh/grid/face_plan.hpp"

#include "geometry/mesh/bound/face_fault.hpp"
#include "geometry/mesh/grid/revolved_grid.hpp"
#include "geometry/spline/derivatives.hpp"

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
    grid = revolvedGridLines(*chart.revolved(), bounds, criteria);
  } else {
    if (!std::isfinite(bounds.whole().overCell(bounds.high() - bounds.low()).direct + bounds.slack()))
      throw FaceFault("its derivatives are too large for a double");
    grid = chooseGridLines(bounds, criteria);
  }
  triangles = 2 * static_cast<double>(grid.cellCount(0) * grid.cellCount(1));
  if (!criteria.isForSimulation()) return;
  const Vec2 middle = (bounds.low() + bounds.high()) / 2.0;
  isotropic = cellSizeAt(middle) >= criteria.thin;
  // Triangles come out about half as large as the longest edge allows.
  constexpr double kPerSquare = 4;
  const Vec2 lengths = (bounds.high() - bounds.low()) * bounds.over(middle, middle).speed;
  const double size = isotropic ? std::min(criteria.maxEdge, cellSizeAt(middle)) : criteria.maxEdge;
  triangles += kPerSquare * lengths.x * lengths.y / (size * size);
}

Vec3 FacePlan::metricAt(const Surface& surface, Vec2 uv) const {
  if (isFlat()) return {1, 0, 1};
  if (chart.revolved() != nullptr) return chart.revolved()->metricAt(uv);
  const std::array<Vec3, 3> at = surfaceDerivatives<1>(surface, snap(uv), surface.points().front());
  return {glm::dot(at[1], at[1]), glm::dot(at[1], at[2]), glm::dot(at[2], at[2])};
}

double FacePlan::cellSizeAt(Vec2 uv) const {
  Vec2 size = bounds.over(uv, uv).speed;
  const Vec2 cell = grid.cellCoordinates(uv);
  for (const int axis : {0, 1}) {
    const std::size_t i =
        std::min(static_cast<std::size_t>(std::max(cell[axis], 0.0)), grid.cellCount(axis) - 1);
    size[axis] *= grid.lines[axis][i + 1] - grid.lines[axis][i];
  }
  return std::min(size.x, size.y);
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
