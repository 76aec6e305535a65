#include "geometry/mesh/grid/face_plan.hpp"

#include "geometry/mesh/bound/face_fault.hpp"
#include "geometry/spline/basis.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// Fitted trims miss a knot line that they follow by about this fraction of the face.
constexpr double kSnapFraction = 2e-7;

/// The rectangle around the subface's loops, within the domain.
std::array<Interval, 2> rectangleOf(const Subface& subface) {
  Box box;
  for (const std::vector<Border>& loop : subface.loops)
    for (const Border& border : loop) {
      box.add({border.uvAt(border.range.min), 0});
      box.add({border.uvAt(border.range.max), 0});
      if (border.path == nullptr) continue;
      const KnotVector& knots = border.path->knots();
      const std::size_t last = findSpan(knots, border.range.max);
      for (std::size_t i = findSpan(knots, border.range.min) - knots.degree(); i <= last; ++i)
        box.add(border.path->points()[i]);
    }
  std::array<Interval, 2> ranges;
  for (const int axis : {0, 1}) {
    const KnotVector& knots = axis == 0 ? subface.surface->u() : subface.surface->v();
    const auto onKnotIfNear = [&](double t) {
      t = std::clamp(t, knots.domain().min, knots.domain().max);
      for (const double knot : knots.knots().subspan(findSpan(knots, t), 2))
        if (knots.domain().contains(knot) &&
            std::abs(knot - t) < kSnapFraction * (box.max[axis] - box.min[axis]))
          return knot;
      return t;
    };
    ranges[axis] = {onKnotIfNear(box.min[axis]), onKnotIfNear(box.max[axis])};
    if (!(ranges[axis].length() > 0)) throw FaceFault("its loops enclose no part of its surface");
  }
  return ranges;
}

}  // namespace

FacePlan::FacePlan(const Subface& subface, const Criteria& criteria)
    : bounds(*subface.surface, rectangleOf(subface), criteria) {
  // In radians: what the rounding of a file's plane can amount to.
  constexpr double kFlatTurn = 1e-6;
  const PatchBound whole = bounds.whole();
  const Vec2 size = bounds.high() - bounds.low();
  const double deviation = whole.overCell(size).direct + bounds.slack();
  if (!std::isfinite(deviation)) throw FaceFault("its derivatives are too large for a double");
  if (!criteria.grid && deviation <= kCellFraction * criteria.tolerance &&
      glm::dot(whole.turn, size) < kFlatTurn &&
      glm::dot(whole.kink, size) <= kFlatTurn * glm::dot(whole.speed, size) && bounds.creases(0).empty() &&
      bounds.creases(1).empty()) {
    flatDeviation = deviation;
    grid = {{std::vector{bounds.low().x, bounds.high().x}, std::vector{bounds.low().y, bounds.high().y}},
            whole.speed};
  } else {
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
