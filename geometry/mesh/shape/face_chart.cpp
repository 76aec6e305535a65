#include "geometry/mesh/shape/face_chart.hpp"

#include "geometry/mesh/bound/face_fault.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/basis.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// How far a border of straight pieces strays in its parameters from running one way along `axis`.
Vec2 strayFromLine(const Border& border, int axis, bool rising) {
  if (border.path == nullptr) return Vec2(0);
  if (border.path->knots().degree() > 1) return Vec2(INFINITY);
  const std::span<const Vec3> points = border.path->points();
  Vec2 stray(0);
  for (std::size_t i = 1; i < points.size(); ++i) {
    stray[axis] += std::max((points[i - 1][axis] - points[i][axis]) * (rising ? 1 : -1), 0.0);
    stray[1 - axis] += std::abs(points[i][1 - axis] - points[i - 1][1 - axis]);
  }
  return stray;
}

}  // namespace

FaceChart::FaceChart(const Topology& topology, const Subface& subface, const Criteria& criteria)
    : topology_(topology), subface_(subface) {
  if (!criteria.grid) flat_ = FlatShape::of(*subface.surface, criteria.tolerance);
  if (!criteria.grid && !flat_)
    if (const std::optional<RevolvedShape> shape = RevolvedShape::of(*subface.surface, criteria.tolerance))
      revolved_ = std::make_unique<const RevolvedShape>(*shape);
  rectangle_ = flat_ ? rectangleInPlane() : rectangleInSpline();
  if (revolved_) {
    const Vec2 low = revolved_->fromSpline({rectangle_[0].min, rectangle_[1].min});
    const Vec2 high = revolved_->fromSpline({rectangle_[0].max, rectangle_[1].max});
    rectangle_ = {Interval{low.x, high.x}, Interval{low.y, high.y}};
  }
  if (!(rectangle_[0].length() > 0 && rectangle_[1].length() > 0))
    throw FaceFault("its loops enclose no part of its surface");
  if (!revolved_) return;
  runs_.reserve(subface.loops.back().back().index + 1);
  for (const std::vector<Border>& loop : subface.loops)
    for (const Border& border : loop) runs_.push_back(findRun(border, criteria.tolerance));
}

std::array<Interval, 2> FaceChart::rectangleInPlane() const {
  Vec2 low(INFINITY);
  Vec2 high(-INFINITY);
  const auto add = [&](const Vec3& point) {
    const Vec2 inPlane = flat_->project(point);
    low = glm::min(low, inPlane);
    high = glm::max(high, inPlane);
  };
  for (const std::vector<Border>& loop : subface_.loops)
    for (const Border& border : loop) {
      if (border.edge == kNoIndex) continue;
      const SharedEdge& edge = topology_.edges[border.edge];
      for (const std::uint32_t vertex : edge.vertices) add(topology_.vertices[vertex]);
      if (edge.curve->points().size() > 2) std::ranges::for_each(edge.curve->points(), add);
    }
  return {Interval{low.x, high.x}, Interval{low.y, high.y}};
}

std::array<Interval, 2> FaceChart::rectangleInSpline() const {
  Box box;
  for (const std::vector<Border>& loop : subface_.loops)
    for (const Border& border : loop) {
      if (border.path == nullptr) {
        for (const double end : {border.range.min, border.range.max}) box.add({border.uvAt(end), 0});
        continue;
      }
      const KnotVector& knots = border.path->knots();
      const std::size_t last = findSpan(knots, border.range.max);
      for (std::size_t i = findSpan(knots, border.range.min) - knots.degree(); i <= last; ++i)
        box.add(border.path->points()[i]);
    }
  std::array<Interval, 2> ranges;
  for (const int axis : {0, 1}) {
    const KnotVector& knots = axis == 0 ? subface_.surface->u() : subface_.surface->v();
    const auto onKnotIfNear = [&](double t) {
      t = std::clamp(t, knots.domain().min, knots.domain().max);
      for (const double knot : knots.knots().subspan(findSpan(knots, t), 2))
        if (knots.domain().contains(knot) &&
            std::abs(knot - t) < kSnapFraction * (box.max[axis] - box.min[axis]))
          return knot;
      return t;
    };
    ranges[axis] = {onKnotIfNear(box.min[axis]), onKnotIfNear(box.max[axis])};
  }
  return ranges;
}

Vec2 FaceChart::fromSpline(Vec2 uv) const {
  uv = clampToDomain(*subface_.surface, uv);
  return revolved_ ? revolved_->fromSpline(uv) : uv;
}

Vec2 FaceChart::pointOf(const Border& border, double t) const {
  return flat_ ? flat_->project(topology_.edges[border.edge].curve->pointAt(t))
               : fromSpline(topology_.uvAt(border, t));
}

std::optional<EvenRun> FaceChart::findRun(const Border& border, double tolerance) const {
  // Of the tolerance: what this bound may waste before the general one is worth its cost.
  constexpr double kMostWaste = 4e-3;
  // An arc's parameter runs at most twice as fast as it does on average.
  constexpr double kUnevenness = 2;
  if (border.edge == kNoIndex || (border.path != nullptr && border.path->knots().degree() > 1))
    return std::nullopt;
  const SharedEdge& edge = topology_.edges[border.edge];
  const std::optional<EvenCurve> curve = EvenCurve::of(*edge.curve, edge.range, tolerance);
  if (!curve) return std::nullopt;
  EvenRun run{pointOf(border, edge.range.min), pointOf(border, edge.range.max)};
  const int around = revolved_->around();
  const Vec2 moved = glm::abs(run.to - run.from);
  const int axis = moved[around] > moved[1 - around] ? around : 1 - around;
  const EvenPath onSurface = revolved_->pathAlong(axis, run.from, run.to[axis]);

  const Surface& surface = *subface_.surface;
  const Vec2 stray = strayFromLine(border, axis, (run.to[axis] > run.from[axis]) != border.opposed);
  double strayed = 0;
  if (stray != Vec2(0) || moved[1 - axis] != 0) {
    const Vec2 low(surface.u().domain().min, surface.v().domain().min);
    const Vec2 high(surface.u().domain().max, surface.v().domain().max);
    const std::array corners{revolved_->fromSpline(low), revolved_->fromSpline(high)};
    const Vec2 speed = revolved_->boundOver(corners[0], corners[1]).speed;
    strayed = kUnevenness * glm::dot(speed, stray * (corners[1] - corners[0]) / (high - low)) +
              speed[1 - axis] * moved[1 - axis];
  }
  run.to[1 - axis] = run.from[1 - axis];
  const double bound = curve->path.distanceTo(onSurface) + curve->slack + strayed;
  // The start of a projected trim is the edge's nearest point on the surface.
  const double gap = glm::distance(curve->path.pointAt(0), onSurface.pointAt(0));
  if (!(bound - gap <= kMostWaste * tolerance) || (border.projected && gap > kMostWaste * tolerance))
    return std::nullopt;
  run.error = {std::max(bound - gap, 0.0), gap};
  return run;
}

}  // namespace carreau
