#include "geometry/model/trim_region.hpp"

#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// `net` is used up.
void halveUntilFlat(int degree, Vec4* net, Vec2 tolerance, const Box& window, int depthLeft,
                    std::vector<Vec2>& points) {
  const Vec2 start(euclidean(net[0]));
  const Vec2 end(euclidean(net[degree]));
  const Vec2 chord = (end - start) / tolerance;
  const double chordSquared = glm::dot(chord, chord);
  Box hull;
  for (int i = 0; i <= degree; ++i) hull.add(euclidean(net[i]));
  const bool flat = apartInPlane(hull, window) || std::all_of(net + 1, net + degree, [&](const Vec4& point) {
                      const Vec2 offset = (Vec2(euclidean(point)) - start) / tolerance;
                      const double fraction =
                          chordSquared > 0 ? std::clamp(glm::dot(offset, chord) / chordSquared, 0.0, 1.0) : 0;
                      return glm::length(offset - fraction * chord) <= 1;
                    });
  if (flat || depthLeft == 0) {
    points.push_back(end);
    return;
  }
  PerBasis<Vec4> earlier;
  splitBezier(degree, 0.5, net, earlier.data());
  halveUntilFlat(degree, earlier.data(), tolerance, window, depthLeft - 1, points);
  halveUntilFlat(degree, net, tolerance, window, depthLeft - 1, points);
}

std::vector<Vec2> loopPolygon(const Loop& loop, Vec2 tolerance, const Box& window) {
  std::vector<Vec2> polygon;
  for (std::size_t index = 0; index < loop.size(); ++index) {
    const Trim& trim = loop[index];
    const std::ptrdiff_t start = std::ssize(polygon);
    const std::vector<double> breaks = trim.path.knots().breakpoints();
    polygon.emplace_back(trim.path.pointAt(breaks.front()));
    for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
      PerBasis<Vec4> net;
      bezierNet(trim.path, {breaks[i], breaks[i + 1]}, Vec3(0), net.data());
      flattenSegment(std::span(net).first(trim.path.knots().degree() + 1), tolerance, window, polygon);
    }
    if (trim.reversed) std::reverse(polygon.begin() + start, polygon.end());
    // Where the next trim starts elsewhere, a line closes the gap.
    const Vec2 gap = glm::abs(startOf(loop[(index + 1) % loop.size()]) - polygon.back());
    if (gap.x <= tolerance.x && gap.y <= tolerance.y) polygon.pop_back();
  }
  return polygon;
}

}  // namespace

void flattenSegment(std::span<const Vec4> net, Vec2 tolerance, const Box& window, std::vector<Vec2>& points) {
  // Each halving quarters the sagitta, so this is past the rounding of a double.
  constexpr int kMaxDepth = 28;
  PerBasis<Vec4> work;
  std::ranges::copy(net, work.begin());
  // A tolerance below rounding could never be met.
  tolerance = glm::max(tolerance, 1e-14 * glm::abs(Vec2(euclidean(net.front()))));
  halveUntilFlat(static_cast<int>(net.size()) - 1, work.data(), tolerance, window, kMaxDepth, points);
}

bool encloses(const std::vector<Vec2>& polygon, Vec2 point) {
  bool inside = false;
  Vec2 a = polygon.back();
  for (const Vec2& b : polygon) {
    if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
      inside = !inside;
    a = b;
  }
  return inside;
}

TrimRegion::TrimRegion(const Face& face, double fraction) {
  const Interval u = face.surface.u().domain();
  const Interval v = face.surface.v().domain();
  const Vec2 size(u.length(), v.length());
  // A trim that strays far would take points without end.
  const Box window{{Vec2(u.min, v.min) - size, 0}, {Vec2(u.max, v.max) + size, 0}};
  for (const Loop& loop : face.loops) polygons_.push_back(loopPolygon(loop, fraction * size, window));
}

bool TrimRegion::contains(Vec2 uv) const {
  return polygons_.empty() ||
         std::ranges::count_if(polygons_, [&](const auto& polygon) { return encloses(polygon, uv); }) % 2 ==
             1;
}

bool TrimRegion::mayOverlap(Interval u, Interval v) const {
  const Vec2 center(u.at(0.5), v.at(0.5));
  const Vec2 half(u.length() / 2, v.length() / 2);
  for (const std::vector<Vec2>& polygon : polygons_) {
    Vec2 a = polygon.back() - center;
    for (const Vec2& next : polygon) {
      const Vec2 b = next - center;
      const Vec2 size = glm::abs(b - a);
      const Vec2 apart = glm::abs(a + b) / 2.0 - size / 2.0 - half;
      if (apart.x <= 0 && apart.y <= 0 &&
          std::abs(a.x * b.y - a.y * b.x) <= half.x * size.y + half.y * size.x)
        return true;
      a = b;
    }
  }
  return contains(center);
}

}  // namespace carreau
