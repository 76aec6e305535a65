#include "geometry/mesh/face/outline.hpp"

#include "geometry/model/trim_region.hpp"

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
    const double share = (line - start[axis]) / (end[axis] - start[axis]);
    if (!(share > 1e-6 && share < 1 - 1e-6)) continue;
    points.push_back({start + share * (end - start), pole, 0, &border});
    points.back().uv[axis] = line;
  }
  if (end[axis] < start[axis]) std::reverse(points.begin() + first, points.end());
}

void traceEdge(const FaceTask& task, const Border& border, std::vector<OutlinePoint>& points) {
  const std::vector<double>& parameters = task.edges[border.edge].parameters;
  const auto last = static_cast<std::uint32_t>(parameters.size() - 1);
  const bool backward = border.reversed != border.opposed;
  for (std::uint32_t i = 0; i < last; ++i) {
    const std::uint32_t sample = backward ? last - i : i;
    const SharedPoint shared =
        i == 0 ? SharedPoint{.index = task.topology.edges[border.edge].vertices[backward ? 1 : 0]}
               : SharedPoint{border.edge, sample};
    points.push_back({task.plan.snap(task.topology.uvAt(border, parameters[sample])), shared, 0, &border,
                      backward ? sample - 1 : sample});
  }
}

struct LoopShape {
  std::size_t begin = 0;
  std::vector<Vec2> polygon;
  Box box;
  double area = 0;
};

LoopShape shapeOf(const std::vector<OutlinePoint>& points, std::size_t begin) {
  LoopShape shape{begin};
  shape.polygon.reserve(points.size() - begin);
  Vec2 before = points.back().uv - points[begin].uv;
  for (std::size_t i = begin; i < points.size(); ++i) {
    shape.polygon.push_back(points[i].uv);
    shape.box.add({points[i].uv, 0});
    const Vec2 offset = points[i].uv - points[begin].uv;
    shape.area += before.x * offset.y - before.y * offset.x;
    before = offset;
  }
  return shape;
}

/// Loops may touch or graze each other, so a majority of points decides.
bool liesInside(const LoopShape& inner, const LoopShape& outer) {
  constexpr std::size_t kVoters = 5;
  const Vec3 center = inner.box.center();
  if (std::abs(inner.area) >= std::abs(outer.area) ||
      glm::clamp(center, outer.box.min, outer.box.max) != center)
    return false;
  std::size_t inside = 0;
  std::size_t asked = 0;
  for (; 2 * inside < kVoters && 2 * (asked - inside) < kVoters; ++asked) {
    const std::size_t i = asked * inner.polygon.size() / kVoters;
    if (encloses(outer.polygon, (inner.polygon[i] + inner.polygon[(i + 1) % inner.polygon.size()]) / 2.0))
      ++inside;
  }
  return 2 * inside > kVoters;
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

std::vector<OutlinePoint> traceOutline(const FaceTask& task) {
  std::vector<OutlinePoint> points;
  std::vector<LoopShape> shapes;
  for (const std::vector<Border>& loop : task.sheet.loops) {
    // A loop that is all one point cuts nothing away.
    if (loop.front().edge == kNoIndex && loop.front().vertex == kNoIndex) continue;
    const std::size_t begin = points.size();
    for (const Border& border : loop) {
      if (border.edge == kNoIndex)
        traceCollapsed(task.plan, border, points);
      else
        traceEdge(task, border, points);
    }
    shapes.push_back(shapeOf(points, begin));
  }
  for (const LoopShape& shape : shapes) {
    const bool hole =
        std::ranges::count_if(shapes, [&](const LoopShape& other) { return liesInside(shape, other); }) % 2 ==
        1;
    linkLoop({&points[shape.begin], shape.polygon.size()}, shape.begin, hole != (shape.area < 0));
  }
  return points;
}

}  // namespace carreau
