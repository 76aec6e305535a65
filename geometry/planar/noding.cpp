#include "geometry/planar/noding.hpp"

#include "geometry/model/box_pairs.hpp"
#include "geometry/numeric/point_tree.hpp"

#include <fmt/core.h>

#include <map>

namespace carreau::planar {
namespace {

/// Crossings grow with the square of the curves, so a small file could otherwise take all the memory.
constexpr std::size_t kMostCuts = 2'000'000;

class Noder {
public:
  explicit Noder(double tolerance) : graph_{tolerance} {}

  void add(const Curve& curve, std::uint32_t shape) {
    const auto first = static_cast<std::uint32_t>(graph_.vertices.size());
    Vec2 end(0);
    for (const Curve& segment : bezierSegments(curve)) {
      BezierNet net = homogeneousPoints(segment);
      for (Vec4& point : net) point.z = 0;
      Arc arc(lowestDegree(std::move(net)));
      if (graph_.vertices.size() == first) addVertex(end = arc.start());
      if (glm::distance(end, arc.start()) > graph_.tolerance) addLine(end, arc.start(), shape);
      end = arc.end();
      addSegment(std::move(arc), shape);
    }
    if (glm::distance(end, graph_.vertices[first]) > graph_.tolerance)
      addLine(end, graph_.vertices[first], shape);
    graph_.edges.back().ends[1] = first;
    graph_.vertices.pop_back();
  }

  std::optional<PlaneGraph> run() && {
    // Two rounds are usual. Arcs that nearly coincide take a few more.
    constexpr int kMostRounds = 12;
    for (int round = 0; round < kMostRounds; ++round) {
      weldVertices();
      mergeEqualEdges();
      if (!cutAtContacts()) return std::move(graph_);
      graph_.hasContacts = true;
    }
    return std::nullopt;
  }

private:
  struct Cut {
    std::uint32_t edge = 0;
    double t = 0;
    std::uint32_t vertex = 0;
  };

  std::uint32_t addVertex(Vec2 point) {
    graph_.vertices.push_back(point);
    return static_cast<std::uint32_t>(graph_.vertices.size() - 1);
  }

  void addLine(Vec2 from, Vec2 to, std::uint32_t shape) {
    addSegment(Arc({Vec4(from, 0, 1), Vec4(to, 0, 1)}), shape);
  }

  /// It starts at the last vertex.
  void addSegment(Arc arc, std::uint32_t shape) {
    const std::vector<double> breaks = monotoneBreaks(arc, 4 * graph_.tolerance);
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      const Interval range{breaks[i - 1], breaks[i]};
      const std::uint32_t end = addVertex(arc.at(range.max));
      graph_.edges.push_back({arc.piece(range),
                              {end - 1, end},
                              {{shape, 1}},
                              static_cast<std::uint32_t>(graph_.segments.size()),
                              range});
    }
    graph_.segments.push_back(std::move(arc));
  }

  /// Each cluster becomes its oldest vertex, which is one of the input if it has any.
  void weldVertices() {
    std::vector<bool> isUsed(graph_.vertices.size());
    for (const GraphEdge& edge : graph_.edges) isUsed[edge.ends[0]] = isUsed[edge.ends[1]] = true;
    std::vector<Vec3> points;
    points.reserve(graph_.vertices.size());
    for (const Vec2& vertex : graph_.vertices) points.emplace_back(vertex, 0);
    const PointTree tree(points);
    std::vector<std::uint32_t> welded(points.size(), kUnwelded);
    for (std::uint32_t i = 0; i < points.size(); ++i) {
      if (!isUsed[i] || welded[i] != kUnwelded) continue;
      tree.forEachIn({points[i] - graph_.tolerance, points[i] + graph_.tolerance}, [&](std::uint32_t near) {
        if (welded[near] != kUnwelded) return;
        welded[near] = i;
        graph_.hasContacts = graph_.hasContacts || near != i;
      });
    }
    for (GraphEdge& edge : graph_.edges) {
      edge.ends = {welded[edge.ends[0]], welded[edge.ends[1]]};
      const Vec2 start = graph_.vertices[edge.ends[0]];
      const Vec2 end = graph_.vertices[edge.ends[1]];
      if (start == edge.arc.start() && end == edge.arc.end()) continue;
      edge.arc.moveEnds(start, end);
      edge.isFresh = true;
    }
    std::erase_if(graph_.edges, [](const GraphEdge& edge) { return edge.ends[0] == edge.ends[1]; });
  }

  bool runTogether(const Arc& a, const Arc& b) const {
    const auto steps = static_cast<int>(a.net.size() + b.net.size()) - 2;
    for (int i = 1; i < steps; ++i)
      if (!parameterNear(b, a.at(1.0 * i / steps), 2 * graph_.tolerance)) return false;
    return true;
  }

  void mergeEqualEdges() {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<GraphEdge*>> kept;
    for (GraphEdge& edge : graph_.edges) {
      std::vector<GraphEdge*>& alike = kept[std::minmax(edge.ends[0], edge.ends[1])];
      const auto twin = std::ranges::find_if(
          alike, [&](const GraphEdge* other) { return runTogether(edge.arc, other->arc); });
      if (twin == alike.end()) {
        alike.push_back(&edge);
        continue;
      }
      (*twin)->step = summed((*twin)->step, edge.step, edge.ends == (*twin)->ends ? 1 : -1);
      edge.step.clear();
      graph_.hasContacts = true;
    }
    std::erase_if(graph_.edges, [](const GraphEdge& edge) { return edge.step.empty(); });
  }

  /// Whether welding would make the point one of the edge's ends.
  bool isAtEnd(const GraphEdge& edge, Vec2 point) const {
    return std::ranges::any_of(edge.ends, [&](std::uint32_t end) {
      const Vec2 offset = glm::abs(graph_.vertices[end] - point);
      return std::max(offset.x, offset.y) <= graph_.tolerance;
    });
  }

  void findCuts(std::uint32_t first, std::uint32_t second) {
    const GraphEdge& a = graph_.edges[first];
    const GraphEdge& b = graph_.edges[second];
    if (!a.isFresh && !b.isFresh) return;
    for (const auto& [cut, other] : {std::pair(first, second), std::pair(second, first)})
      for (const std::uint32_t end : graph_.edges[other].ends) {
        const GraphEdge& edge = graph_.edges[cut];
        if (end == edge.ends[0] || end == edge.ends[1]) continue;
        if (const std::optional<double> t = parameterNear(edge.arc, graph_.vertices[end], graph_.tolerance))
          cuts_.push_back({cut, *t, end});
      }
    for (const auto& [onA, onB] : contactsOf(a.arc, b.arc, graph_.tolerance)) {
      const Vec2 point = a.arc.at(onA);
      const bool cutsA = !isAtEnd(a, point);
      const bool cutsB = !isAtEnd(b, point);
      if (!cutsA && !cutsB) continue;
      const std::uint32_t vertex = addVertex(point);
      if (cutsA) cuts_.push_back({first, onA, vertex});
      if (cutsB) cuts_.push_back({second, onB, vertex});
    }
    if (cuts_.size() > kMostCuts)
      throw InvalidArgument(fmt::format("the outlines cross in more than {} places", kMostCuts / 2));
  }

  /// False if there is none.
  bool cutAtContacts() {
    std::vector<NumberedBox> boxes;
    boxes.reserve(graph_.edges.size());
    for (const GraphEdge& edge : graph_.edges) {
      boxes.push_back({edge.arc.box(graph_.tolerance), static_cast<std::uint32_t>(boxes.size())});
    }
    cuts_.clear();
    forEachOverlap(boxes, 0, [&](std::uint32_t a, std::uint32_t b) { findCuts(a, b); });
    for (GraphEdge& edge : graph_.edges) edge.isFresh = false;
    std::ranges::sort(cuts_, {}, [](const Cut& cut) { return std::tuple(cut.edge, -cut.t, cut.vertex); });
    double end = 1;
    for (std::size_t i = 0; i < cuts_.size(); ++i) {
      if (i == 0 || cuts_[i - 1].edge != cuts_[i].edge) end = 1;
      if (cuts_[i].vertex == graph_.edges[cuts_[i].edge].ends[1]) continue;
      cutOffEnd(cuts_[i].edge, end > 0 ? cuts_[i].t / end : 0, cuts_[i].vertex);
      end = cuts_[i].t;
    }
    return !cuts_.empty();
  }

  void cutOffEnd(std::uint32_t index, double t, std::uint32_t vertex) {
    GraphEdge& edge = graph_.edges[index];
    edge.isFresh = true;
    GraphEdge tail = edge;
    tail.arc = edge.arc.piece({t, 1});
    edge.arc = edge.arc.piece({0, t});
    tail.range.min = edge.range.max = edge.range.at(t);
    tail.ends[0] = edge.ends[1] = vertex;
    graph_.edges.push_back(std::move(tail));
  }

  static constexpr std::uint32_t kUnwelded = UINT32_MAX;

  PlaneGraph graph_;
  std::vector<Cut> cuts_;
};

}  // namespace

Windings summed(const Windings& to, const Windings& added, int factor) {
  Windings sum = to;
  for (const auto& [shape, count] : added) {
    const auto place = std::ranges::lower_bound(sum, shape, {}, &Windings::value_type::first);
    if (place == sum.end() || place->first != shape)
      sum.insert(place, {shape, factor * count});
    else if (place->second == -factor * count)
      sum.erase(place);
    else
      place->second += factor * count;
  }
  return sum;
}

std::optional<PlaneGraph> nodedGraph(std::span<const Shape> shapes, double tolerance) {
  Noder noder(tolerance);
  for (std::uint32_t shape = 0; shape < shapes.size(); ++shape)
    for (const Curve& curve : shapes[shape]) noder.add(curve, shape);
  return std::move(noder).run();
}

}  // namespace carreau::planar
