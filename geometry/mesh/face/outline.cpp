#include "geometry/mesh/face/outline.hpp"

#include "geometry/model/loop_roles.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/curve_on_surface.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// A pole is one vertex in space, but needs a point at each grid line for the triangles around it.
void traceCollapsed(const FacePlan& plan, const Border& border, std::vector<OutlinePoint>& points) {
  if (plan.isFlat()) return;
  const auto pointAt = [&](double s) { return plan.snap(plan.chart.fromSpline(border.uvAt(s))); };
  const Vec2 start = pointAt(border.reversed ? border.range.max : border.range.min);
  const Vec2 end = pointAt(border.reversed ? border.range.min : border.range.max);
  const Vec2 cells = glm::abs(plan.grid.cellCoordinates(end) - plan.grid.cellCoordinates(start));
  const int axis = cells.x >= cells.y ? 0 : 1;
  const SharedPoint pole{.index = border.vertex};
  points.push_back({start, pole, 0, &border});
  const std::ptrdiff_t first = std::ssize(points);
  for (const double line : plan.grid.lines[axis]) {
    const double fraction = (line - start[axis]) / (end[axis] - start[axis]);
    if (!(fraction > 1e-6 && fraction < 1 - 1e-6)) continue;
    points.push_back({start + fraction * (end - start), pole, 0, &border});
    points.back().uv[axis] = line;
  }
  if (end[axis] < start[axis]) std::reverse(points.begin() + first, points.end());
}

/// How far a point of the chart moves on the surface when it is snapped.
double snapErrorOf(const FaceTask& task, Vec2 exact, Vec2 snapped) {
  const Vec2 low = glm::min(exact, snapped);
  const Vec2 high = glm::max(exact, snapped);
  const Vec2 speed = task.plan.chart.revolved() != nullptr
                         ? task.plan.bounds.whole().speed
                         : boundSpeed(*task.subface.surface, {low.x, high.x}, {low.y, high.y});
  return glm::dot(speed, high - low);
}

void traceEdge(const FaceTask& task, const Border& border, Outline& outline) {
  const SharedEdge& edge = task.topology.edges[border.edge];
  const EdgeSamples& samples = task.edges[border.edge];
  const FaceChart& chart = task.plan.chart;
  const EvenRun* run = chart.runOf(border);
  const std::optional<EvenCurve> curve =
      run != nullptr && !samples.even ? EvenCurve::of(*edge.curve, edge.range, INFINITY) : std::nullopt;
  const auto last = static_cast<std::uint32_t>(samples.parameters.size() - 1);
  const auto exactAt = [&](std::uint32_t sample) {
    if (run == nullptr) return chart.pointOf(border, samples.parameters[sample]);
    return blend(run->from, run->to,
                 curve ? curve->fractionAt(samples.parameters[sample]) : 1.0 * sample / last);
  };
  const bool backward = border.reversed != border.opposed;
  for (std::uint32_t i = 0; i < last; ++i) {
    const std::uint32_t sample = backward ? last - i : i;
    const SharedPoint shared =
        i == 0 ? SharedPoint{.index = edge.vertices[backward ? 1 : 0]} : SharedPoint{border.edge, sample};
    const Vec2 exact = task.plan.isFlat() ? chart.flat()->project(task.positionOf(shared)) : exactAt(sample);
    const Vec2 uv = task.plan.snap(exact);
    if (uv != exact && !task.plan.isFlat())
      outline.snapError = std::max(outline.snapError, snapErrorOf(task, exact, uv));
    outline.points.push_back({uv, shared, 0, &border, backward ? sample - 1 : sample});
  }
}

bool runsClockwise(std::span<const OutlinePoint> loop) {
  double area = 0;
  for (std::size_t i = 2; i < loop.size(); ++i) area += twiceArea(loop[0].uv, loop[i - 1].uv, loop[i].uv);
  return area < 0;
}

void linkLoop(std::span<OutlinePoint> loop, std::size_t begin, bool backward) {
  const OutlinePoint last = loop.back();
  for (std::size_t i = loop.size(); i-- > 0;) {
    loop[i].next = static_cast<std::uint32_t>(begin + (i + (backward ? loop.size() - 1 : 1)) % loop.size());
    if (!backward) continue;
    const OutlinePoint& before = i > 0 ? loop[i - 1] : last;
    loop[i].border = before.border;
    loop[i].segment = before.segment;
  }
}

}  // namespace

Outline traceOutline(const FaceTask& task) {
  Outline outline;
  std::vector<OutlinePoint>& points = outline.points;
  std::size_t expected = 0;
  for (const std::vector<Border>& loop : task.subface.loops)
    for (const Border& border : loop)
      expected += border.edge == kNoIndex ? 1 : task.edges[border.edge].parameters.size() - 1;
  points.reserve(expected);
  std::vector<std::vector<Vec2>> polygons;
  for (const std::vector<Border>& loop : task.subface.loops) {
    if (isPoint(loop)) continue;
    const std::size_t begin = points.size();
    for (const Border& border : loop) {
      if (border.edge == kNoIndex)
        traceCollapsed(task.plan, border, points);
      else
        traceEdge(task, border, outline);
    }
    if (task.subface.loops.size() == 1) {
      if (runsClockwise(points)) outline.backwardLoops.push_back(0);
      linkLoop(points, 0, !outline.backwardLoops.empty());
      return outline;
    }
    std::vector<Vec2>& polygon = polygons.emplace_back(points.size() - begin);
    std::ranges::transform(std::span(points).subspan(begin), polygon.begin(), &OutlinePoint::uv);
  }
  const std::vector<LoopRole> roles = loopRoles(polygons);
  for (std::size_t loop = 0, i = 0, begin = 0; loop < task.subface.loops.size(); ++loop) {
    if (isPoint(task.subface.loops[loop])) continue;
    linkLoop({&points[begin], polygons[i].size()}, begin, roles[i].backward);
    if (roles[i].backward) outline.backwardLoops.push_back(static_cast<std::uint32_t>(loop));
    begin += polygons[i++].size();
  }
  return outline;
}

std::vector<Vec2> pointsInside(const std::vector<OutlinePoint>& outline, std::vector<Vec2> points) {
  // Of a segment's length: far above the triangulation's lattice.
  constexpr double kClearance = 1e-4;
  if (points.empty()) return points;
  std::ranges::sort(points, {}, [](Vec2 point) { return std::pair(point.y, point.x); });
  std::vector<bool> inside(points.size());
  std::vector<bool> near(points.size());
  for (const OutlinePoint& start : outline) {
    const Vec2 a = start.uv;
    const Vec2 b = outline[start.next].uv;
    const Vec2 margin = kClearance * glm::abs(b - a);
    const Vec2 low = glm::min(a, b);
    const Vec2 high = glm::max(a, b);
    for (auto i = static_cast<std::size_t>(
             std::ranges::lower_bound(points, low.y - margin.y, {}, [](Vec2 point) { return point.y; }) -
             points.begin());
         i < points.size() && points[i].y <= high.y + margin.y; ++i) {
      const double area = twiceArea(a, b, points[i]);
      if (low.y <= points[i].y && points[i].y < high.y && (area > 0) == (b.y > a.y)) inside[i] = !inside[i];
      if (std::abs(area) <= margin.x * (high.y - low.y) && low.x <= points[i].x && points[i].x <= high.x)
        near[i] = true;
    }
  }
  std::vector<Vec2> kept;
  for (std::size_t i = 0; i < points.size(); ++i)
    if (inside[i] && !near[i] && (kept.empty() || kept.back() != points[i])) kept.push_back(points[i]);
  return kept;
}

}  // namespace carreau
