#include "geometry/topology/topology.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/disjoint_sets.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/joints.hpp"
#include "geometry/support/invariant.hpp"
#include "geometry/topology/sewing.hpp"
#include "geometry/topology/touching.hpp"

#include <carreau/edit.hpp>

#include <algorithm>

namespace carreau {
namespace {

std::vector<Border> domainLoop(const Surface& surface) {
  const Interval u = surface.u().domain();
  const Interval v = surface.v().domain();
  return {{.origin = {0, v.min}, .direction = {1, 0}, .range = u},
          {.origin = {u.max, 0}, .direction = {0, 1}, .range = v},
          {.origin = {0, v.max}, .direction = {1, 0}, .range = u, .reversed = true},
          {.origin = {u.min, 0}, .direction = {0, 1}, .range = v, .reversed = true}};
}

/// A line joins each trim to the next where they do not meet. In a loop that names its edges, those say where
/// the corners are, so only a wide gap gets a line, as at a pole that the file left out.
std::vector<Border> trimmedLoop(const Loop& loop, const Surface& surface) {
  const bool namesEdges = std::ranges::any_of(loop, [](const Trim& trim) { return trim.edge.has_value(); });
  const Vec2 size(surface.u().domain().length(), surface.v().domain().length());
  std::vector<Border> borders;
  borders.reserve(loop.size());
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const Trim& trim = loop[i];
    const Trim& next = loop[(i + 1) % loop.size()];
    borders.push_back({.path = &trim.path,
                       .range = trim.path.domain(),
                       .reversed = trim.reversed,
                       .projected = trim.projected,
                       .edge = static_cast<std::uint32_t>(trim.edge.value_or(kNoIndex))});
    const Vec2 gap = startOf(next) - endOf(trim);
    if (glm::length(gap / size) > (namesEdges ? kWideGap : 0))
      borders.push_back({.origin = endOf(trim), .direction = gap});
  }
  return borders;
}

/// Whether each row of control points that acts in a span is one point, so that the surface is a line there.
bool isPinched(const Surface& surface, Direction direction, Interval span) {
  constexpr double kRounding = 1e-13;
  const KnotVector& knots = surface.knots(direction);
  const std::span<const Vec3> points = surface.points();
  const std::size_t step = direction == Direction::U ? surface.u().basisCount() : 1;
  const std::size_t rowStep = direction == Direction::U ? 1 : surface.u().basisCount();
  const std::size_t last = findSpan(knots, span.min);
  for (std::size_t row = last - knots.degree(); row <= last; ++row)
    for (std::size_t i = 1; i < points.size() / knots.basisCount(); ++i)
      if (const Vec3& first = points[row * rowStep];
          glm::distance(points[row * rowStep + i * step], first) > kRounding * glm::length(first))
        return false;
  return true;
}

/// The ranges between the tears, without the pinched spans, such as those of a profile along its axis.
std::vector<Interval> wholeRanges(const Surface& surface, Direction direction) {
  const KnotVector& knots = surface.knots(direction);
  if (std::cmp_equal(knots.basisCount(), knots.degree() + 1)) return {knots.domain()};
  std::vector<double> tears;
  for (const Joint& joint : joints(surface, direction))
    if (joint.tear > 0) tears.push_back(joint.at);
  std::vector<Interval> ranges;
  forEachSpan(knots, knots.domain(), [&](Interval span) {
    if (isPinched(surface, direction, span)) return;
    if (!ranges.empty() && ranges.back().max == span.min && !std::ranges::binary_search(tears, span.min))
      ranges.back().max = span.max;
    else
      ranges.push_back(span);
  });
  if (ranges.empty()) ranges.push_back(knots.domain());
  return ranges;
}

/// Edge e has the ends 2e and 2e + 1.
std::uint32_t edgeEnd(const Border& border, bool whereLoopLeaves) {
  return 2 * border.edge + ((border.reversed != border.opposed) != whereLoopLeaves ? 1 : 0);
}

}  // namespace

Curve Border::line() const {
  return {KnotVector(1, {range.min, range.min, range.max, range.max}),
          {{uvAt(range.min), 0}, {uvAt(range.max), 0}}};
}

Box Border::boxBetween(double s0, double s1) const {
  Box box;
  if (path == nullptr || s0 == s1) return boxOf(std::array{Vec3(uvAt(s0), 0), Vec3(uvAt(s1), 0)});
  forEachSpan(path->knots(), {std::min(s0, s1), std::max(s0, s1)}, [&](Interval piece) {
    PerBasis<Vec4> net;
    bezierNet(*path, piece, Vec3(0), net.data());
    for (int i = 0; i <= path->knots().degree(); ++i) box.add(euclidean(net[i]));
  });
  return box;
}

Topology::Topology(const Part& part) {
  edges.reserve(part.edges.size());
  subfaces.reserve(part.faces.size());
  for (const Edge& edge : part.edges)
    edges.push_back({.curve = &edge.curve, .range = edge.curve.domain(), .inModel = true});
  for (std::size_t i = 0; i < part.faces.size(); ++i) addFace(part.faces[i], i);
  std::vector<std::uint32_t> bodyOf(part.faces.size(), kNoIndex);
  for (std::uint32_t body = 0; body < part.bodies.size(); ++body)
    for (const std::size_t face : part.bodies[body].faces) bodyOf[face] = body;
  for (Subface& subface : subfaces) subface.body = bodyOf[subface.face];
  size = sizeOfFaces(part);
  sewFreeBorders(subfaces, size, edges, sewn_);
  for (std::uint32_t subface = 0; subface < subfaces.size(); ++subface)
    for (std::uint32_t index = 0; std::vector<Border> & loop : subfaces[subface].loops)
      for (Border& border : loop) {
        border.index = index++;
        if (border.edge == kNoIndex) continue;
        edges[border.edge].uses.reserve(2);
        edges[border.edge].uses.push_back({subface, &border});
      }
  separateTouching(part, subfaces, edges);
  linkVertices();
}

void Topology::addFace(const Face& face, std::size_t index) {
  const Surface& surface = face.surface;
  if (!face.loops.empty()) {
    Subface& subface = subfaces.emplace_back(Subface{index, &surface, {}, face.reversed});
    for (const Loop& loop : face.loops) subface.loops.push_back(trimmedLoop(loop, surface));
    return;
  }
  const std::vector<Interval> u = wholeRanges(surface, Direction::U);
  const std::vector<Interval> v = wholeRanges(surface, Direction::V);
  const auto addSubface = [&](const Surface& piece) {
    subfaces.push_back({index, &piece, {domainLoop(piece)}, face.reversed});
  };
  if (u.front() == surface.u().domain() && v.front() == surface.v().domain()) return addSubface(surface);
  for (const Interval rows : v) {
    const Surface strip = restrictTo(surface, Direction::V, rows);
    for (const Interval columns : u)
      addSubface(tornPieces_.emplace_back(restrictTo(strip, Direction::U, columns)));
  }
}

void Topology::linkVertices() {
  // Calls `visit` for each border, with the last one before it in its loop that has an edge.
  const auto forEachBorder = [&](const auto& visit) {
    for (Subface& subface : subfaces)
      for (std::vector<Border>& loop : subface.loops) {
        const Border* before = nullptr;
        for (const Border& border : loop)
          if (border.edge != kNoIndex) before = &border;
        if (before == nullptr) continue;
        for (Border& border : loop) {
          visit(*before, border);
          if (border.edge != kNoIndex) before = &border;
        }
      }
  };
  DisjointSets ends(2 * edges.size());
  forEachBorder([&](const Border& before, const Border& border) {
    if (border.edge != kNoIndex) ends.join(edgeEnd(before, true), edgeEnd(border, false));
  });
  const auto vertexOf = [&](std::uint32_t end) -> std::uint32_t& { return edges[end / 2].vertices[end % 2]; };
  for (std::uint32_t end = 0; end < 2 * edges.size(); ++end) {
    SharedEdge& edge = edges[end / 2];
    if (edge.uses.empty()) continue;
    const std::uint32_t first = ends.find(end);
    vertexOf(end) = first == end ? static_cast<std::uint32_t>(vertices.size()) : vertexOf(first);
    const Vec3 point = edge.curve->pointAt(end % 2 == 0 ? edge.range.min : edge.range.max);
    if (first == end) vertices.push_back(point);
    edge.vertexGap = std::max(edge.vertexGap, glm::distance(point, vertices[vertexOf(end)]));
  }
  forEachBorder([&](const Border& before, Border& border) {
    if (border.edge == kNoIndex) border.vertex = vertexOf(edgeEnd(before, true));
  });
}

double parameterAt(const Border& border, const SharedEdge& edge, double t) {
  CARREAU_INVARIANT(edge.range.contains(t));
  if (border.fromEdge != nullptr && t != edge.range.min && t != edge.range.max)
    return std::clamp(border.fromEdge->at(t), border.range.min, border.range.max);
  if (border.range == edge.range && !border.opposed) return t;
  const double fraction = (t - edge.range.min) / edge.range.length();
  return border.range.at(border.opposed ? 1 - fraction : fraction);
}

}  // namespace carreau
