#include "geometry/brep/edge_builder.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/spline/closest_point.hpp"
#include "geometry/spline/conic.hpp"

#include <carreau/edit.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau::brep {
namespace {

constexpr double kWholeTurn = 2 * std::numbers::pi;

/// The gap between the ends of a spline that is meant to be closed; none if it is open.
std::optional<double> closingGap(const Curve& curve) {
  // Of its size. Exporters fit closed intersections this loosely.
  constexpr double kLargestGap = 1e-3;
  const double gap = glm::distance(curve.pointAt(curve.domain().min), curve.pointAt(curve.domain().max));
  return gap <= kLargestGap * boxOf(curve.points()).diagonal() ? std::optional(gap) : std::nullopt;
}

double nearestOn(const Line& line, const Vec3& point) {
  return glm::dot(point - line.origin, line.step) / glm::dot(line.step, line.step);
}

double nearestOn(const Conic& conic, const Vec3& point) {
  const Vec3 local = conic.axes.toLocal(point);
  if (conic.kind == Conic::Kind::Parabola) return local.y / (2 * conic.a);
  if (conic.kind == Conic::Kind::Hyperbola) return std::asinh(local.y / conic.b);
  const double angle = std::atan2(local.y / conic.b, local.x / conic.a);
  // An angle that rounding puts just below 0 stays there, rather than going all the way round.
  constexpr double kRounding = 1e-12;
  return angle < -kRounding ? angle + kWholeTurn : angle;
}

double nearestOn(const Curve& curve, const Vec3& point) {
  return closestParameter(curve, curve.domain(), point);
}

Edge pieceOn(const Line& line, double from, double to) {
  const Vec3 start = line.origin + from * line.step;
  return {{KnotVector(1, {from, from, to, to}), {start, line.origin + to * line.step}},
          {CurveKind::Line, start, glm::normalize(line.step)}};
}

Edge pieceOn(const Conic& conic, double from, double to) {
  const Axes& axes = conic.axes;
  if (conic.kind == Conic::Kind::Parabola) {
    const auto blossom = [&](double s, double t) {
      return axes.toWorld({conic.a * s * t, conic.a * (s + t), 0});
    };
    return {{KnotVector(2, {from, from, from, to, to, to}),
             {blossom(from, from), blossom(from, to), blossom(to, to)}}};
  }
  const bool hyperbolic = conic.kind == Conic::Kind::Hyperbola;
  if (!hyperbolic) {
    // Of a turn. Trims that a file rounds still make a whole one.
    constexpr double kWhole = 1e-10;
    const double turns = (to - from) / kWholeTurn;
    to = std::abs(turns - std::round(turns)) < kWhole && std::round(turns) != 0
             ? from + kWholeTurn
             : to - kWholeTurn * (std::ceil(turns) - 1);
  }
  const bool isCircle = !hyperbolic && conic.a == conic.b;
  return {Arcs({from, to}, hyperbolic).curve(axes.origin, conic.a * axes.x, conic.b * axes.y),
          isCircle ? CurveShape{CurveKind::Circle, axes.origin, axes.z, conic.a} : CurveShape{}};
}

Edge pieceOn(const Curve& curve, double from, double to) {
  const Interval domain = curve.domain();
  if (!domain.contains(from) || !domain.contains(to)) {
    // Of the domain. A trim that is further outside it counts whole periods.
    constexpr double kOvershoot = 1e-6;
    const bool closed = isClosed(curve);
    for (double* t : {&from, &to}) {
      const double turns = (*t - domain.min) / domain.length();
      *t = domain.at(closed && (turns < -kOvershoot || turns > 1 + kOvershoot) ? turns - std::floor(turns)
                                                                               : turns);
    }
  }
  if (from < to) return {Interval{from, to} == domain ? curve : restrictTo(curve, {from, to})};
  if (from == domain.max)
    return {to == domain.min || to == domain.max ? curve : restrictTo(curve, {domain.min, to})};
  const Curve first = restrictTo(curve, {from, domain.max});
  return {to == domain.min ? first : join(first, restrictTo(curve, {domain.min, to}))};
}

/// The vertices win over a line that misses them.
std::optional<BoundedEdge> between(const Line& /*line*/, const Vec3& start, const Vec3& end,
                                   bool /*closed*/) {
  const double length = glm::distance(start, end);
  if (!(length > 0)) return std::nullopt;
  return BoundedEdge{{{KnotVector(1, {0, 0, length, length}), {start, end}},
                      {CurveKind::Line, start, (end - start) / length}}};
}

std::optional<BoundedEdge> between(const Conic& conic, const Vec3& start, const Vec3& end, bool closed) {
  // Of the radius. Two vertices this near are one that the file repeats, and the edge is no tiny arc.
  constexpr double kSameVertex = 1e-9;
  const double from = nearestOn(conic, start);
  const double to = nearestOn(conic, end);
  if (conic.kind == Conic::Kind::Ellipse) {
    if (closed || glm::distance(start, end) <= kSameVertex * conic.a)
      return BoundedEdge{pieceOn(conic, from, from)};
    if (from == to) return between(Line{}, start, end, false);
    return BoundedEdge{pieceOn(conic, from, to)};
  }
  if (closed || from == to) return std::nullopt;
  return BoundedEdge{pieceOn(conic, std::min(from, to), std::max(from, to)), to < from};
}

std::optional<BoundedEdge> between(const Curve& curve, const Vec3& start, const Vec3& end, bool closed) {
  // Of the curve's size: a vertex this near to an end of the curve is that end.
  constexpr double kAtEnd = 1e-7;
  const Interval domain = curve.domain();
  const double size = boxOf(curve.points()).diagonal();
  if (!(size > 0)) return between(Line{}, start, end, closed);
  const std::optional<double> gap = closingGap(curve);
  const auto parameterOf = [&](const Vec3& vertex, double likely) {
    const double toLikely = glm::distance(curve.pointAt(likely), vertex);
    if (toLikely <= kAtEnd * size) return likely;
    const double t = nearestOn(curve, vertex);
    // The search is only sure of a point to a fraction of its distance.
    return toLikely <= 2 * glm::distance(curve.pointAt(t), vertex) + gap.value_or(0) ? likely : t;
  };
  const double from = parameterOf(start, domain.min);
  if (closed) return BoundedEdge{gap && from != domain.min ? pieceOn(curve, from, from) : Edge{curve}};
  const double to = parameterOf(end, domain.max);
  if (from == to && !(gap && start == end)) return between(Line{}, start, end, false);
  const bool swapped = to < from && !gap;
  return BoundedEdge{swapped ? pieceOn(curve, to, from) : pieceOn(curve, from, to), swapped};
}

}  // namespace

bool isClosed(const Curve& curve) {
  return closingGap(curve).has_value();
}

double parameterNearest(const WholeCurve& curve, const Vec3& point) {
  return std::visit([&](const auto& kind) { return nearestOn(kind, point); }, curve);
}

Edge pieceOf(const WholeCurve& curve, double from, double to) {
  return std::visit([&](const auto& kind) { return pieceOn(kind, from, to); }, curve);
}

std::optional<BoundedEdge> edgeBetween(const WholeCurve& curve, const Vec3& start, const Vec3& end,
                                       bool closed) {
  return std::visit([&](const auto& kind) { return between(kind, start, end, closed); }, curve);
}

}  // namespace carreau::brep
