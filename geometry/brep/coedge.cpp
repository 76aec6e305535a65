#include "geometry/brep/coedge.hpp"

#include <algorithm>

namespace carreau::brep {

Vec2 Coedge::at(const Chart& chart, double t) const {
  const auto next = std::ranges::lower_bound(points.begin() + 1, points.end() - 1, t, {}, &TracePoint::t);
  if (t == next[-1].t) return next[-1].uv;
  if (t == next->t) return next->uv;
  const Vec2 between = next[-1].uv + (next->uv - next[-1].uv) * ((t - next[-1].t) / (next->t - next[-1].t));
  return curve == nullptr ? between : chart.projectFrom(curve->pointAt(t), between).uv;
}

Coedge straightCoedge(Coedge::Kind kind, int axis, Vec2 from, Vec2 to) {
  const bool reversed = to[axis] < from[axis];
  if (reversed) std::swap(from, to);
  return {.kind = kind, .reversed = reversed, .points = {{from[axis], from}, {to[axis], to}}};
}

void chain(CoedgeLoop& loop, Vec2 periods) {
  for (std::size_t i = 1; i < loop.size(); ++i) {
    const Vec2 gap = loop[i - 1].end() - loop[i].start();
    const Vec2 offset(nearestRepeat(0, gap.x, periods.x), nearestRepeat(0, gap.y, periods.y));
    if (offset != Vec2(0)) loop[i].shift(offset);
  }
}

Vec2 windingOf(const CoedgeLoop& loop, Vec2 periods) {
  Vec2 turns(0);
  for (const int axis : {0, 1})
    if (periods[axis] > 0)
      turns[axis] = std::round((loop.back().end() - loop.front().start())[axis] / periods[axis]);
  return turns;
}

double signedArea(const CoedgeLoop& loop) {
  const Vec2 origin = loop.front().start();
  const auto cross = [&](Vec2 a, Vec2 b) {
    return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
  };
  double twice = 0;
  Vec2 reached = origin;
  for (const Coedge& coedge : loop) {
    twice += cross(reached, coedge.start());
    for (std::size_t i = 1; i < coedge.points.size(); ++i)
      twice += (coedge.reversed ? -1 : 1) * cross(coedge.points[i - 1].uv, coedge.points[i].uv);
    reached = coedge.end();
  }
  return twice / 2;
}

const CoedgeLoop& largestOf(const std::vector<CoedgeLoop>& loops) {
  return *std::ranges::max_element(loops, {},
                                   [](const CoedgeLoop& loop) { return std::abs(signedArea(loop)); });
}

Box extentOf(const CoedgeLoop& loop, Box box) {
  for (const Coedge& coedge : loop)
    for (const TracePoint& point : coedge.points) {
      box.add({point.uv - point.margin, 0});
      box.add({point.uv + point.margin, 0});
    }
  return box;
}

}  // namespace carreau::brep
