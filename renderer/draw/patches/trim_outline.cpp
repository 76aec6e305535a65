#include "renderer/draw/patches/trim_outline.hpp"

#include "geometry/model/trim_region.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <algorithm>

namespace carreau::draw {
namespace {

/// Sutherland and Hodgman's step for one side of the unit square. It keeps the winding of the points inside.
void clipSide(std::vector<Vec2>& points, int axis, double place) {
  const auto inside = [&](const Vec2& point) { return place == 0 ? point[axis] >= 0 : point[axis] <= 1; };
  if (std::ranges::all_of(points, inside)) return;
  std::vector<Vec2> kept;
  Vec2 before = points.back();
  for (const Vec2& point : points) {
    if (inside(before) != inside(point)) {
      kept.push_back(blend(before, point, (place - before[axis]) / (point[axis] - before[axis])));
      kept.back()[axis] = place;
    }
    if (inside(point)) kept.push_back(point);
    before = point;
  }
  points = std::move(kept);
}

}  // namespace

TrimOutline::TrimOutline(const Face& face) {
  for (const Loop& loop : face.loops) {
    Ring& ring = rings_.emplace_back();
    for (const Trim& trim : loop) {
      const std::vector<double> breaks = trim.path.knots().breakpoints();
      const int degree = trim.path.knots().degree();
      for (std::size_t i = 1; i < breaks.size(); ++i) {
        const std::size_t span = trim.reversed ? breaks.size() - i : i;
        Net net{{degree, 0}, std::vector<Vec4>(degree + 1)};
        bezierNet(trim.path, {breaks[span - 1], breaks[span]}, Vec3(0), net.points.data());
        if (trim.reversed) std::ranges::reverse(net.points);
        const Box bounds = net.bounds();
        ring.bounds.add(bounds.min);
        ring.bounds.add(bounds.max);
        ring.segments.push_back({std::move(net), bounds});
      }
    }
  }
}

std::vector<Polygon> TrimOutline::clipTo(const Cell& window, const Vec2& tolerance) const {
  const Box box{{window[0].min, window[1].min, 0}, {window[0].max, window[1].max, 0}};
  const Vec2 size(box.max - box.min);
  std::vector<Polygon> polygons;
  std::vector<Vec2> points;
  for (const Ring& ring : rings_) {
    if (apartInPlane(ring.bounds, box)) continue;
    points.clear();
    for (const Segment& segment : ring.segments) {
      points.emplace_back(euclidean(segment.net.points.front()));
      if (apartInPlane(segment.bounds, box))
        points.emplace_back(euclidean(segment.net.points.back()));
      else
        flattenSegment(segment.net.points, tolerance * size / 2.0, box, points);
    }
    for (Vec2& point : points) {
      point = (point - Vec2(box.min)) / size;
      // A trim that follows a side of the patch should not cost its pixels a test.
      for (const int axis : {0, 1})
        for (const double side : {0.0, 1.0})
          if (std::abs(point[axis] - side) <= std::min(tolerance[axis] / 2, 1e-3)) point[axis] = side;
    }
    for (const int axis : {0, 1})
      for (const double side : {0.0, 1.0}) clipSide(points, axis, side);
    Polygon polygon(points.begin(), points.end());
    polygon.erase(std::unique(polygon.begin(), polygon.end()), polygon.end());
    if (polygon.size() >= 3) polygons.push_back(std::move(polygon));
  }
  return polygons;
}

}  // namespace carreau::draw
