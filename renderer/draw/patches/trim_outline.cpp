#include "renderer/draw/patches/trim_outline.hpp"

#include "geometry/model/trim_region.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "renderer/draw/patches/arc_fit.hpp"

#include <algorithm>

namespace carreau::draw {
namespace {

/// Lines are clipped to this range of both coordinates, so that floats can hold them at any zoom. Curved arcs
/// are kept inside it, and so stay whole.
constexpr Interval kClipRange{-1, 2};

/// A TrimArc in double.
struct Corner {
  Vec2 point;
  Vec2 bulge{0};
  Vec2 along{0};
};

/// Sutherland and Hodgman's step for one side of the clip range. It keeps the winding of the points inside.
void clipSide(std::vector<Corner>& corners, int axis, double place) {
  const auto inside = [&](const Corner& corner) {
    return place < 0 ? corner.point[axis] >= place : corner.point[axis] <= place;
  };
  if (std::ranges::all_of(corners, inside)) return;
  std::vector<Corner> kept;
  Corner before = corners.back();
  for (const Corner& corner : corners) {
    if (inside(before) != inside(corner)) {
      const double fraction = (place - before.point[axis]) / (corner.point[axis] - before.point[axis]);
      kept.push_back({blend(before.point, corner.point, fraction)});
      kept.back().point[axis] = place;
    }
    if (inside(corner)) kept.push_back(corner);
    before = corner;
  }
  corners = std::move(kept);
}

/// Cuts Bézier segments into arcs. It works in coordinates in which the tolerance is 1 along both axes.
class ArcCutter {
public:
  ArcCutter(const Box& window, const Vec2& tolerance)
      : origin_(window.min), size_(window.max - window.min), tolerance_(tolerance) {
    // A tolerance below rounding could never be met.
    tolerance_ = glm::max(tolerance_, 1e-14 * glm::abs(origin_) / size_);
  }

  Vec2 inSquare(const Vec4& point) const { return (Vec2(euclidean(point)) - origin_) / size_; }

  /// Appends the arcs, but not the last one's end.
  void append(const Net& segment, std::vector<Corner>& corners) const {
    // Each halving leaves a quarter of the error at most, so this is past the rounding of a double.
    constexpr int kMostHalvings = 48;
    PerBasis<Vec4> net;
    for (int i = 0; i <= segment.degree[0]; ++i)
      net[i] = Vec4(inSquare(segment.points[i]) / tolerance_, 0, 1) * segment.points[i].w;
    halve({net.data(), segment.points.size()}, kMostHalvings, corners);
  }

private:
  /// `net` is used up.
  void halve(std::span<Vec4> net, int halvingsLeft, std::vector<Corner>& corners) const {
    Box hull;
    for (const Vec4& point : net) hull.add(euclidean(point) * Vec3(tolerance_, 0));
    const Vec2 start(euclidean(net.front()));
    const std::optional<Vec2> fit =
        halvingsLeft == 0 || apartInPlane(hull, {Vec3(0), Vec3(1)}) ? Vec2(0) : fitArc(net);
    if (fit == Vec2(0)) return corners.push_back({start * tolerance_});
    if (fit && std::min(hull.min.x, hull.min.y) > kClipRange.min &&
        std::max(hull.max.x, hull.max.y) < kClipRange.max) {
      const Vec2 chord = Vec2(euclidean(net.back())) - start;
      return corners.push_back({start * tolerance_, *fit * glm::length(chord) * tolerance_.x * tolerance_.y,
                                chord / glm::dot(chord, chord) / tolerance_});
    }
    PerBasis<Vec4> earlier;
    splitBezier(static_cast<int>(net.size()) - 1, 0.5, net.data(), earlier.data());
    halve({earlier.data(), net.size()}, halvingsLeft - 1, corners);
    halve(net, halvingsLeft - 1, corners);
  }

  Vec2 origin_;
  Vec2 size_;
  Vec2 tolerance_;
};

/// Leaves out the arcs that have no length in floats.
TrimPolygon inFloats(const std::vector<Corner>& corners) {
  TrimPolygon polygon;
  for (std::size_t i = 0; i < corners.size(); ++i)
    if (glm::vec2(corners[i].point) != glm::vec2(corners[(i + 1) % corners.size()].point))
      polygon.push_back({corners[i].point, corners[i].bulge, corners[i].along});
  return polygon;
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

Box TrimOutline::bounds() const {
  Box box;
  for (const Ring& ring : rings_) {
    box.add(ring.bounds.min);
    box.add(ring.bounds.max);
  }
  return box;
}

std::vector<TrimPolygon> TrimOutline::clipTo(const Cell& window, const Vec2& tolerance) const {
  const Box box{{window[0].min, window[1].min, 0}, {window[0].max, window[1].max, 0}};
  // Half of the tolerance is for fitting, and half for moving points onto the sides.
  const ArcCutter cutter(box, tolerance / 2.0);
  const Vec2 snap = glm::min(tolerance / 2.0, 1e-3);
  std::vector<TrimPolygon> polygons;
  std::vector<Corner> corners;
  for (const Ring& ring : rings_) {
    if (apartInPlane(ring.bounds, box)) continue;
    corners.clear();
    for (const Segment& segment : ring.segments) {
      if (apartInPlane(segment.bounds, box))
        corners.push_back({cutter.inSquare(segment.net.points.front())});
      else
        cutter.append(segment.net, corners);
      corners.push_back({cutter.inSquare(segment.net.points.back())});
    }
    // A trim that follows a side of the patch should not cost its pixels a test.
    for (Corner& corner : corners)
      for (const int axis : {0, 1})
        for (const double side : {0.0, 1.0})
          if (std::abs(corner.point[axis] - side) <= snap[axis]) corner.point[axis] = side;
    for (const int axis : {0, 1})
      for (const double side : {kClipRange.min, kClipRange.max}) clipSide(corners, axis, side);
    if (TrimPolygon polygon = inFloats(corners); polygon.size() >= 2) polygons.push_back(std::move(polygon));
  }
  return polygons;
}

}  // namespace carreau::draw
