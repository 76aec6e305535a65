#include "geometry/io/iges/curves.hpp"

#include "geometry/io/cad/findings.hpp"
#include "geometry/io/cad/part_finishing.hpp"
#include "geometry/io/iges/splines.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/model/shape_transform.hpp"
#include "geometry/spline/change_basis.hpp"

#include <carreau/edit.hpp>

#include <algorithm>
#include <numeric>

namespace carreau::iges {
namespace {

std::optional<Segment> lineFrom(const Parameters& p, const Mat4& matrix) {
  const Vec3 start = transformed(matrix, pointFrom(p, 1));
  const Vec3 end = transformed(matrix, pointFrom(p, 4));
  if (start == end) return std::nullopt;
  return Segment{{Curve::bezier({start, end}), {CurveKind::Line, start, glm::normalize(end - start)}}};
}

/// Counter-clockwise on an ellipse; the other conics run from `start` to `end` either way.
std::optional<Segment> conicBetween(const brep::Conic& conic, const Vec3& start, const Vec3& end,
                                    const Mat4& matrix) {
  if (!std::isfinite(conic.a + conic.b)) throw InvalidArgument("its numbers give no conic");
  std::optional<brep::BoundedEdge> piece = brep::edgeBetween(conic, start, end, false);
  if (!piece) return std::nullopt;
  Segment segment{std::move(piece->edge)};
  if (piece->swapped) segment.edge.curve = reversed(segment.edge.curve);
  if (conic.kind == brep::Conic::Kind::Ellipse && segment.edge.curve.isRational())
    segment.arcs.emplace(segment.edge.curve.domain());
  transformInPlace(segment.edge, matrix);
  return segment;
}

std::optional<Segment> circularArcFrom(const Parameters& p, const Mat4& matrix) {
  const std::span<const double> n = p.reals(1, 7);
  const Vec3 center(n[1], n[2], n[0]);
  const Vec3 start(n[3], n[4], n[0]);
  const double radius = glm::distance(start, center);
  if (!(radius > 0)) return std::nullopt;
  return conicBetween({.axes = {center}, .a = radius, .b = radius}, start, {n[5], n[6], n[0]}, matrix);
}

/// Of A x^2 + B x y + C y^2 + D x + E y + F = 0. The standard wants it on its axes, but not all files comply.
brep::Conic conicOf(std::span<const double> n, const Vec3& start) {
  // Of the larger square term. A smaller one is the rounding of 0.
  constexpr double kParabolic = 1e-9;
  const double angle = n[1] == 0 ? 0 : std::atan2(n[1], n[0] - n[2]) / 2;
  brep::Axes axes{
      {0, 0, start.z}, {std::cos(angle), std::sin(angle), 0}, {-std::sin(angle), std::cos(angle), 0}};
  const auto squareAlong = [&](const Vec3& d) {
    return n[0] * d.x * d.x + n[1] * d.x * d.y + n[2] * d.y * d.y;
  };
  const auto linearAlong = [&](const Vec3& d) { return n[3] * d.x + n[4] * d.y; };
  const auto turnQuarter = [&] { axes = {axes.origin, axes.y, -axes.x}; };
  const Vec2 square(squareAlong(axes.x), squareAlong(axes.y));
  if (std::min(std::abs(square.x), std::abs(square.y)) <= kParabolic * glm::length(square)) {
    if (std::abs(square.x) > std::abs(square.y)) turnQuarter();
    const double c = squareAlong(axes.y);
    const Vec2 linear(linearAlong(axes.x), linearAlong(axes.y));
    const double y = -linear.y / (2 * c);
    axes.origin = axes.toWorld({(c * y * y - n[5]) / linear.x, y, 0});
    return {brep::Conic::Kind::Parabola, axes, -linear.x / (4 * c)};
  }
  const Vec2 center = -Vec2(linearAlong(axes.x), linearAlong(axes.y)) / (2.0 * square);
  Vec2 radiiSquared = (glm::dot(square, center * center) - n[5]) / square;
  axes.origin = axes.toWorld({center, 0});
  if (square.x * square.y > 0)
    return {brep::Conic::Kind::Ellipse, axes, std::sqrt(radiiSquared.x), std::sqrt(radiiSquared.y)};
  if (radiiSquared.x < 0) {
    turnQuarter();
    radiiSquared = {radiiSquared.y, radiiSquared.x};
  }
  if (axes.toLocal(start).x < 0) axes = {axes.origin, -axes.x, -axes.y};
  return {brep::Conic::Kind::Hyperbola, axes, std::sqrt(radiiSquared.x), std::sqrt(-radiiSquared.y)};
}

std::optional<Segment> conicArcFrom(const Parameters& p, const Mat4& matrix) {
  const std::span<const double> n = p.reals(1, 11);
  const Vec3 start(n[7], n[8], n[6]);
  return conicBetween(conicOf(n, start), start, {n[9], n[10], n[6]}, matrix);
}

/// Its parameter counts its points.
std::optional<Segment> polylineFrom(const Parameters& p, bool closed, const Mat4& matrix) {
  const std::int64_t layout = p.integer(1);
  if (layout < 1 || layout > 3) throw InvalidArgument("its first parameter must be 1, 2 or 3");
  std::vector<Vec3> points;
  for (std::size_t i = 0; i < p.count(2, 2); ++i)
    points.push_back(transformed(matrix, layout == 1 ? Vec3(p.real(4 + 2 * i), p.real(5 + 2 * i), p.real(3))
                                                     : pointFrom(p, 3 + (layout == 2 ? 3 : 6) * i)));
  if (closed && !points.empty()) points.push_back(points.front());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 2) return std::nullopt;
  std::vector<double> inner(points.size() - 2);
  std::iota(inner.begin(), inner.end(), 1.0);
  KnotVector knots = clampedKnots(1, {0, static_cast<double>(points.size() - 1)}, inner);
  return Segment{{{std::move(knots), std::move(points)}}};
}

class SegmentLister {
public:
  std::vector<Segment> run(const Entity& entity, const Mat4& matrix) && {
    add(entity, matrix, 0);
    return std::move(segments_);
  }

private:
  void add(const Entity& entity, const Mat4& parent, int depth) {
    // Composite curves nest two deep. These limits end cycles, and lists that double at each level.
    constexpr int kDeepest = 16;
    constexpr std::size_t kMostNestedVisits = 20'000;
    if (depth > kDeepest || (depth > 1 && ++nestedVisits_ > kMostNestedVisits))
      entity.fail("its curves refer to each other without end");
    if (entity.type() == Type::Point && depth > 0) return;
    if (entity.type() == Type::OffsetCurve)
      throw cad::UnknownEntity(entity.place() + ": offset curves are not known");
    if (!isCurve(entity)) entity.refuseAs("a curve");
    entity.read([&](const Parameters& p) {
      const Mat4 matrix = entity.entry().matrix == 0 ? parent : parent * entity.matrix();
      if (entity.type() == Type::CompositeCurve) {
        for (std::size_t i = 0; i < p.count(1); ++i) add(entity.follow(p.integer(2 + i)), matrix, depth + 1);
      } else if (entity.type() == Type::CurveOnSurface) {
        if (p.integer(4) == 0) throw cad::UnknownEntity(entity.place() + ": it has no curve in space");
        add(entity.follow(p.integer(4)), matrix, depth + 1);
      } else if (std::optional<Segment> segment = single(entity, p, matrix)) {
        cad::checkLimits(segment->edge.curve.points());
        if (boxOf(segment->edge.curve.points()).diagonal() > 0) segments_.push_back(std::move(*segment));
      }
    });
  }

  static std::optional<Segment> single(const Entity& entity, const Parameters& p, const Mat4& matrix) {
    constexpr int kClosedPolyline = 63;
    switch (entity.type()) {
      case Type::Line:
        return lineFrom(p, matrix);
      case Type::CircularArc:
        return circularArcFrom(p, matrix);
      case Type::ConicArc:
        return conicArcFrom(p, matrix);
      case Type::CopiousData:
        return polylineFrom(p, entity.form() == kClosedPolyline, matrix);
      case Type::ParametricSplineCurve:
        return Segment{{parametricSplineCurveOf(p, matrix)}};
      default:
        return Segment{{bSplineCurveOf(entity, p, matrix)}};
    }
  }

  std::vector<Segment> segments_;
  std::size_t nestedVisits_ = 0;
};

/// A composite curve's parameter starts at 0.
Edge joinedEdge(std::span<const Segment> segments, const Entity& entity) {
  if (segments.empty()) entity.fail("the curve has no length");
  if (segments.size() > 1) {
    const std::size_t half = segments.size() / 2;
    return {join(joinedEdge(segments.first(half), entity).curve,
                 joinedEdge(segments.subspan(half), entity).curve)};
  }
  const Edge& edge = segments[0].edge;
  if (entity.type() != Type::CompositeCurve) return edge;
  return {mappedOnto(CurveFamily::of(edge.curve), {0, edge.curve.domain().length()}).toCurve(), edge.shape};
}

}  // namespace

std::vector<Segment> segmentsOf(const Entity& entity, const Mat4& matrix) {
  return SegmentLister().run(entity, matrix);
}

JoinedCurve::JoinedCurve(const Entity& entity, const Mat4& matrix)
    : JoinedCurve(segmentsOf(entity, matrix), entity) {}

JoinedCurve::JoinedCurve(const std::vector<Segment>& segments, const Entity& entity)
    : edge_(joinedEdge(segments, entity)) {
  double start = edge_.curve.domain().min;
  for (const Segment& segment : segments) {
    const Interval own = segment.edge.curve.domain();
    if (segment.arcs) arcs_.push_back({{start, start + own.length()}, own.min, *segment.arcs});
    start += own.length();
  }
}

double JoinedCurve::toSpline(double t) const {
  const auto arc =
      std::ranges::lower_bound(arcs_, t, {}, [](const ArcRange& piece) { return piece.range.max; });
  if (arc != arcs_.end() && arc->range.contains(t)) {
    const double shift = arc->angle - arc->range.min;
    t = arc->arcs.parameterOf(t + shift) - shift;
  }
  return std::clamp(t, edge_.curve.domain().min, edge_.curve.domain().max);
}

bool isCurve(const Entity& entity) {
  // The other forms of copious data are points, and the lines of dimensions.
  constexpr std::array kPolylineForms{11, 12, 13, 63};
  constexpr std::array kTypes{Type::CircularArc, Type::CompositeCurve,        Type::ConicArc,
                              Type::Line,        Type::ParametricSplineCurve, Type::BSplineCurve,
                              Type::OffsetCurve, Type::CurveOnSurface};
  return entity.type() == Type::CopiousData ? std::ranges::count(kPolylineForms, entity.form()) > 0
                                            : std::ranges::count(kTypes, entity.type()) > 0;
}

}  // namespace carreau::iges
