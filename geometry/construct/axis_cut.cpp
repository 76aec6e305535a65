// Cuts a profile where it crosses or follows the axis about which it is to turn.
#include "geometry/construct/frame.hpp"
#include "geometry/construct/outward.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/bernstein_roots.hpp"
#include "geometry/spline/curve_chain.hpp"

#include <carreau/edit.hpp>

namespace carreau {
namespace {

/// A range of a profile on one side of the axis, or on it if `side` is 0.
struct SideRun {
  Interval range;
  int side = 0;
  double reach = 0;
};

/// `radiusOf` gives a point's signed distance from the axis.
template <class Radius>
std::vector<SideRun> sideRuns(const Curve& profile, const Radius& radiusOf, double near) {
  std::vector<SideRun> runs;
  for (const Curve& segment : bezierSegments(profile)) {
    Bernstein radius{segment.knots().degree()};
    for (int i = 0; i <= radius.degree; ++i) {
      const double value = radiusOf(segment.points()[i]);
      radius.values[i] =
          std::abs(value) <= near ? 0 : value * (segment.isRational() ? segment.weights()[i] : 1);
    }
    std::vector<double> ends;
    radius.addRoots(ends, segment.domain());
    ends.push_back(segment.domain().max);
    double start = segment.domain().min;
    for (const double end : ends) {
      if (end - start <= kCoincidence * segment.domain().length()) continue;
      const double middle = radiusOf(segment.pointAt((start + end) / 2));
      const int side = std::abs(middle) <= near ? 0 : middle > 0 ? 1 : -1;
      if (runs.empty() || runs.back().side != side)
        runs.push_back({{runs.empty() ? start : runs.back().range.max, end}, side});
      runs.back().range.max = end;
      runs.back().reach =
          std::max({runs.back().reach, std::abs(middle), side * radiusOf(segment.pointAt(end))});
      start = end;
    }
  }
  runs.back().range.max = profile.domain().max;
  return runs;
}

}  // namespace

AxisCut cutAtAxis(const Curve& profile, const Axis& axis) {
  const Vec3 direction = frameAround(axis.direction)[2];
  const double near = kCoincidence * boxOf(profile.points()).diagonal();
  const auto radial = [&](const Vec3& point) { return glm::cross(direction, point - axis.origin); };
  const Vec3 widest = radial(
      std::ranges::max(profile.points(), {}, [&](const Vec3& point) { return glm::length(radial(point)); }));
  if (glm::length(widest) <= near)
    throw InvalidArgument("the profile lies on the axis, so turning it makes no surface");
  const Vec3 outward = glm::normalize(widest);
  if (std::ranges::any_of(profile.points(), [&](const Vec3& point) {
        return glm::length(glm::cross(radial(point), outward)) > near;
      }))
    return {{profile}};

  const std::vector<SideRun> runs = sideRuns(
      profile, [&](const Vec3& point) { return glm::dot(radial(point), outward); }, near);
  const int mainSide = std::ranges::max(runs, {}, &SideRun::reach).side;
  AxisCut cut;
  std::vector<Interval> kept;
  for (const SideRun& run : runs) {
    if (run.side == 0) continue;
    if (run.side == mainSide)
      kept.push_back(run.range);
    else
      cut.overhang = std::max(cut.overhang, run.reach);
  }
  const Interval domain = profile.domain();
  if (kept.empty() || kept.front() == domain) return {{profile}};
  for (const Interval& range : kept) cut.pieces.push_back(restrictTo(profile, range));
  if (kept.front().min == domain.min && kept.back().max == domain.max && isClosed(profile)) {
    cut.pieces.front() = concatenated(std::array{cut.pieces.back(), cut.pieces.front()});
    cut.pieces.pop_back();
  }
  return cut;
}

}  // namespace carreau
