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
  const Vec2 start = plan.snap(border.uvAt(border.reversed ? border.range.max : border.range.min));
  const Vec2 end = plan.snap(border.uvAt(border.reversed ? border.range.min : border.range.max));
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

void traceEdge(const FaceTask& task, const Border& border, Outline& outline) {
  const std::vector<double>& parameters = task.edges[border.edge].parameters;
  const auto last = static_cast<std::uint32_t>(parameters.size() - 1);
  const bool backward = border.reversed != border.opposed;
  for (std::uint32_t i = 0; i < last; ++i) {
    const std::uint32_t sample = backward ? last - i : i;
    const SharedPoint shared =
        i == 0 ? SharedPoint{.index = task.topology.edges[border.edge].vertices[backward ? 1 : 0]}
               : SharedPoint{border.edge, sample};
    const Vec2 exact = clampToDomain(*task.subface.surface, task.topology.uvAt(border, parameters[sample]));
    const Vec2 uv = task.plan.snap(exact);
    if (uv != exact) {
      const Vec2 speed = boundSpeed(*task.subface.surface, {std::min(uv.x, exact.x), std::max(uv.x, exact.x)},
                                    {std::min(uv.y, exact.y), std::max(uv.y, exact.y)});
      outline.snapError = std::max(outline.snapError, glm::dot(speed, glm::abs(uv - exact)));
    }
    outline.points.push_back({uv, shared, 0, &border, backward ? sample - 1 : sample});
  }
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
    std::vector<Vec2>& polygon = polygons.emplace_back(points.size() - begin);
    std::ranges::transform(std::span(points).subspan(begin), polygon.begin(), &OutlinePoint::uv);
  }
  const std::vector<LoopRole> roles = loopRoles(polygons);
  for (std::size_t i = 0, begin = 0; i < roles.size(); begin += polygons[i++].size())
    linkLoop({&points[begin], polygons[i].size()}, begin, roles[i].backward);
  return outline;
}

}  // namespace carreau
