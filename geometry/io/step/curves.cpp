// GeometryReader's curves.
#include "geometry/io/step/faults.hpp"
#include "geometry/io/step/geometry_reader.hpp"
#include "geometry/io/step/splines.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace carreau::step {
namespace {

bool isCurveOnSurface(const Entity& entity) {
  return entity.is("SURFACE_CURVE") || entity.is("SEAM_CURVE") || entity.is("INTERSECTION_CURVE") ||
         entity.is("BOUNDED_SURFACE_CURVE");
}

bool isComposite(const Entity& entity) {
  return entity.is("COMPOSITE_CURVE") || entity.is("COMPOSITE_CURVE_ON_SURFACE") ||
         entity.is("BOUNDARY_CURVE") || entity.is("OUTER_BOUNDARY_CURVE");
}

Edge turnedRound(Edge edge, bool turn) {
  if (!turn) return edge;
  edge.curve = reversed(edge.curve);
  edge.shape.axis = 0.0 - edge.shape.axis;
  return edge;
}

Curve polylineOf(const Entity& entity, const Units& units) {
  std::vector<Vec3> points;
  std::vector<double> knots{0};
  for (const Value& point : entity[1]) {
    knots.push_back(static_cast<double>(points.size()));
    points.push_back(pointOf(point.entity(), units));
  }
  if (points.size() < 2) entity.fail("a polyline needs two points");
  knots.push_back(knots.back());
  return {KnotVector(1, std::move(knots)), std::move(points)};
}

/// By halves, so that a long chain is not copied once for each of its links.
Curve joinedAll(std::span<const Edge> segments) {
  if (segments.size() == 1) return segments.front().curve;
  return join(joinedAll(segments.first(segments.size() / 2)),
              joinedAll(segments.subspan(segments.size() / 2)));
}

}  // namespace

GeometryReader::Visit::Visit(GeometryReader& reader, const Entity& entity) : reader_(reader) {
  // Real files nest three or four deep, and their longest composite curves have some thousand segments.
  constexpr int kDeepest = 32;
  constexpr std::size_t kMostVisits = 100'000;
  if (reader.depth_ >= kDeepest)
    entity.fail(fmt::format("it is defined by itself, or nested more than {} deep", kDeepest));
  if (++reader.visits_ > kMostVisits)
    entity.fail(fmt::format("it is part of a curve of more than {} pieces", kMostVisits));
  ++reader.depth_;
}

bool isCurve(const Entity& entity) {
  constexpr std::array kTypes{"LINE",     "CIRCLE", "ELLIPSE",       "HYPERBOLA",       "PARABOLA",
                              "POLYLINE", "PCURVE", "TRIMMED_CURVE", "OFFSET_CURVE_3D", "CURVE_REPLICA"};
  return std::ranges::any_of(kTypes, [&](const char* type) { return entity.is(type); }) ||
         isSplineCurve(entity) || isComposite(entity) || isCurveOnSurface(entity);
}

double GeometryReader::positiveLength(const Entity& entity, std::size_t position) const {
  // As far as a point may lie.
  constexpr double kLongest = 1e30;
  const double length = entity[position].real() * units_.millimetres;
  if (!(length > 0 && length <= kLongest))
    entity.fail(fmt::format("a radius is {}, but must be positive and at most {}", length, kLongest));
  return length;
}

DirectedCurve GeometryReader::wholeCurve(const Entity& entity) {
  using Kind = brep::Conic::Kind;
  const Visit visit(*this, entity);
  const std::string_view type = entity.type();
  if (type == "LINE")
    return {brep::Line{pointOf(entity[1].entity(), units_), vectorOf(entity[2].entity(), units_)}};
  if (type == "CIRCLE" || type == "ELLIPSE" || type == "HYPERBOLA")
    return {brep::Conic{type == "HYPERBOLA" ? Kind::Hyperbola : Kind::Ellipse,
                        axesOf(entity[1].entity(), units_), positiveLength(entity, 2),
                        positiveLength(entity, type == "CIRCLE" ? 2 : 3)}};
  if (type == "PARABOLA")
    return {brep::Conic{Kind::Parabola, axesOf(entity[1].entity(), units_),
                        entity[2].real() * units_.millimetres}};
  if (isSplineCurve(entity)) return {splineCurveOf(entity, units_)};
  if (isCurveOnSurface(entity)) return curveOnSurface(entity);
  if (type == "POLYLINE") return {polylineOf(entity, units_)};
  if (type == "PCURVE") return {imageOfPcurve(entity)};
  if (type == "TRIMMED_CURVE") {
    DirectedCurve basis = wholeCurve(entity[1].entity());
    basis.reversed = basis.reversed == entity[4].flag();
    return basis;
  }
  if (isComposite(entity)) return {joinedAll(segmentsOf(entity))};
  refuseType(entity, "a curve");
}

DirectedCurve GeometryReader::curveOnSurface(const Entity& entity) {
  const Value inSpace = entity.attribute("SURFACE_CURVE", 1, 0);
  if (!inSpace.isOmitted()) return wholeCurve(inSpace.entity());
  for (const Value& other : entity.attribute("SURFACE_CURVE", 1, 1))
    if (other.entity().is("PCURVE")) return wholeCurve(other.entity());
  entity.fail("it has no curve");
}

double GeometryReader::trimParameter(const Value& trim, const brep::WholeCurve& curve,
                                     bool preferPoint) const {
  std::optional<double> byPoint;
  std::optional<double> byValue;
  const auto* conic = std::get_if<brep::Conic>(&curve);
  for (const Value& select : trim)
    if (select.isReference())
      byPoint = brep::parameterNearest(curve, pointOf(select.entity(), units_));
    else
      byValue = select.real() *
                (conic != nullptr && conic->kind == brep::Conic::Kind::Ellipse ? units_.radians : 1);
  if (!byPoint && !byValue) throw InvalidArgument("a trimmed curve has no end");
  return byPoint && (preferPoint || !byValue) ? *byPoint : *byValue;
}

Edge GeometryReader::trimmedCurve(const Entity& entity) {
  const DirectedCurve basis = wholeCurve(entity[1].entity());
  const auto* spline = std::get_if<Curve>(&basis.whole);
  const auto* conic = std::get_if<brep::Conic>(&basis.whole);
  // Exporters often get the unit of a parameter wrong, but a spline's has none and tells a closed one's ends
  // apart.
  const bool preferPoint = spline == nullptr || entity[5].enumeration() == "CARTESIAN";
  std::array ends{trimParameter(entity[2], basis.whole, preferPoint),
                  trimParameter(entity[3], basis.whole, preferPoint)};
  bool backward = basis.reversed == entity[4].flag();
  if (backward) std::swap(ends[0], ends[1]);
  const bool mayWrap = spline != nullptr ? brep::isClosed(*spline)
                                         : conic != nullptr && conic->kind == brep::Conic::Kind::Ellipse;
  if (!mayWrap && ends[0] == ends[1]) entity.fail("it has no length");
  if (!mayWrap && ends[1] < ends[0]) {
    std::swap(ends[0], ends[1]);
    backward = !backward;
  }
  return turnedRound(brep::pieceOf(basis.whole, ends[0], ends[1]), backward);
}

Edge GeometryReader::boundedCurve(const Entity& entity) {
  const Visit visit(*this, entity);
  if (entity.type() == "TRIMMED_CURVE") return trimmedCurve(entity);
  if (isCurveOnSurface(entity))
    if (const Value inSpace = entity.attribute("SURFACE_CURVE", 1, 0); !inSpace.isOmitted())
      return boundedCurve(inSpace.entity());
  DirectedCurve curve = wholeCurve(entity);
  if (Curve* spline = std::get_if<Curve>(&curve.whole))
    return turnedRound({std::move(*spline)}, curve.reversed);
  const auto* conic = std::get_if<brep::Conic>(&curve.whole);
  if (conic != nullptr && conic->kind != brep::Conic::Kind::Ellipse)
    throw UnknownEntity(entity.place() + ": the curve has no end");
  return brep::pieceOf(curve.whole, 0, conic != nullptr ? 0 : 1);
}

std::vector<Edge> GeometryReader::segmentsOf(const Entity& entity) {
  if (!isComposite(entity)) return {boundedCurve(entity)};
  const Visit visit(*this, entity);
  std::vector<Edge> edges;
  for (const Value& item : entity.attribute("COMPOSITE_CURVE", 1, 0)) {
    const Entity segment = item.entity();
    const bool sameSense = segment[1].flag();
    std::vector<Edge> inner = segmentsOf(segment[2].entity());
    if (!sameSense) std::ranges::reverse(inner);
    for (Edge& edge : inner) edges.push_back(turnedRound(std::move(edge), !sameSense));
  }
  if (edges.empty()) entity.fail("it has no segments");
  return edges;
}

}  // namespace carreau::step
