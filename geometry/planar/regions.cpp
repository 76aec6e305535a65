#include "geometry/planar/regions.hpp"

#include "geometry/model/extent.hpp"

#include <map>
#include <numbers>

namespace carreau::planar {
namespace {

double taxicabLength(const HalfEdge& half) {
  const Arc& arc = half.edge->arc;
  return glm::dot(arc.end() - arc.start(), arc.diagonal());
}

/// The direction from its start to where it is `reach` away, by the taxicab metric. Unlike tangents, these
/// directions order arcs that touch.
double bearing(const HalfEdge& half, double reach) {
  const Arc& arc = half.edge->arc;
  const Vec2 from = half.backward ? arc.end() : arc.start();
  const double level = glm::dot(from, arc.diagonal()) + (half.backward ? -reach : reach);
  const Vec2 offset = arc.at(arc.parameterWhere(arc.diagonal(), level)) - from;
  return std::atan2(offset.y, offset.x);
}

/// The sharpest turn to the left, so that areas which only touch get contours of their own.
const HalfEdge* successor(const HalfEdge& arriving, std::span<const HalfEdge* const> choices) {
  if (choices.size() == 1) return choices.front();
  double reach = taxicabLength(arriving) / 2;
  for (const HalfEdge* choice : choices) reach = std::min(reach, taxicabLength(*choice) / 2);
  const double back = bearing({arriving.edge, !arriving.backward}, reach);
  return std::ranges::min(choices, {}, [&](const HalfEdge* choice) {
    const double clockwise = back - bearing(*choice, reach);
    return clockwise > 0 ? clockwise : clockwise + 2 * std::numbers::pi;
  });
}

struct Cycle {
  bool encloses(Vec2 point) const {
    if (glm::clamp(point, Vec2(box.min), Vec2(box.max)) != point) return false;
    int winding = 0;
    for (const HalfEdge& half : halves)
      winding += (half.backward ? -1 : 1) * half.edge->arc.windingAround(point, 0);
    return winding != 0;
  }

  std::vector<HalfEdge> halves;
  Box box;
  /// Twice the signed area.
  double area = 0;
};

std::vector<Cycle> cyclesOf(std::span<const HalfEdge> border) {
  std::map<std::uint32_t, std::vector<const HalfEdge*>> leaving;
  for (const HalfEdge& half : border) leaving[half.from()].push_back(&half);
  std::vector<Cycle> cycles;
  for (const HalfEdge& first : border) {
    if (std::ranges::count(leaving[first.from()], &first) == 0) continue;
    Cycle& cycle = cycles.emplace_back();
    const HalfEdge* half = &first;
    do {
      cycle.halves.push_back(*half);
      cycle.box = united(cycle.box, half->edge->arc.box());
      cycle.area += (half->backward ? -1 : 1) * half->edge->arc.sweptArea(first.edge->arc.start());
      half = successor(*half, leaving[half->to()]);
      std::erase(leaving[half->from()], half);
    } while (half != &first);
  }
  return cycles;
}

/// Whether `next` goes on along the same Bézier segment, from a vertex that was not moved off it.
bool continues(const HalfEdge& half, const HalfEdge& next, const PlaneGraph& graph) {
  constexpr double kUnmoved = 1e-3;
  if (half.edge->segment != next.edge->segment || half.backward != next.backward) return false;
  const Interval earlier = (half.backward ? next : half).edge->range;
  const Interval later = (half.backward ? half : next).edge->range;
  const auto isAtVertex = [&](double t) {
    return glm::distance(graph.segments[half.edge->segment].at(t), graph.vertices[half.to()]) <=
           kUnmoved * graph.tolerance;
  };
  return earlier.min < later.min && earlier.max <= later.min && isAtVertex(earlier.max) &&
         isAtVertex((earlier.max + later.min) / 2) && isAtVertex(later.min);
}

/// The piece of a segment from the start of `first` to the end of `last`.
Curve curveAlong(const HalfEdge& first, const HalfEdge& last, const PlaneGraph& graph) {
  const Arc& segment = graph.segments[first.edge->segment];
  Arc arc = first.edge == last.edge ? first.edge->arc
                                    : segment.piece({std::min(first.edge->range.min, last.edge->range.min),
                                                     std::max(first.edge->range.max, last.edge->range.max)});
  if (first.backward) arc = Arc({arc.net.rbegin(), arc.net.rend()});
  arc.moveEnds(graph.vertices[first.from()], graph.vertices[last.to()]);
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (const Vec4& point : arc.net) {
    points.push_back(euclidean(point));
    weights.push_back(point.w / arc.net.front().w);
  }
  points.front() = {arc.start(), 0};
  points.back() = {arc.end(), 0};
  if (arc.isLine() || std::ranges::count(weights, 1.0) == std::ssize(weights)) weights.clear();
  return Curve::bezier(std::move(points), std::move(weights));
}

Contour contourOf(std::vector<HalfEdge> halves, const PlaneGraph& graph) {
  const auto startsPiece = [&](std::size_t i) {
    return !continues(halves[(i + halves.size() - 1) % halves.size()], halves[i], graph);
  };
  std::size_t start = 0;
  while (start + 1 < halves.size() && !startsPiece(start)) ++start;
  std::ranges::rotate(halves, halves.begin() + start);
  Contour contour;
  start = 0;
  for (std::size_t end = 1; end <= halves.size(); ++end)
    if (end == halves.size() || startsPiece(end))
      contour.push_back(curveAlong(halves[std::exchange(start, end)], halves[end - 1], graph));
  return contour;
}

}  // namespace

std::vector<std::vector<Contour>> regionsWithin(std::span<const HalfEdge> border, const PlaneGraph& graph) {
  const std::vector<Cycle> cycles = cyclesOf(border);
  std::vector<const Cycle*> outers;
  std::vector<std::vector<Contour>> regions;
  for (const Cycle& cycle : cycles) {
    if (cycle.area <= 0) continue;
    outers.push_back(&cycle);
    regions.push_back({contourOf(cycle.halves, graph)});
  }
  for (const Cycle& hole : cycles) {
    if (hole.area > 0) continue;
    const Vec2 point = std::ranges::max(hole.halves, {}, taxicabLength).edge->arc.at(0.5);
    std::optional<std::size_t> around;
    for (std::size_t i = 0; i < outers.size(); ++i)
      if ((!around || outers[i]->area < outers[*around]->area) && outers[i]->encloses(point)) around = i;
    // One that nothing encloses is a sliver whose area has the sign of its rounding.
    if (around) regions[*around].push_back(contourOf(hole.halves, graph));
  }
  return regions;
}

}  // namespace carreau::planar
