#include "geometry/planar/arrangement.hpp"

#include <algorithm>
#include <map>

namespace carreau::planar {
namespace {

/// Lists the edges that a ray along one axis can meet, by cutting the other axis into strips.
class RayStrips {
public:
  RayStrips(const PlaneGraph& graph, int axis)
      : across_(1 - axis), strips_(1 + static_cast<std::size_t>(2 * std::sqrt(graph.edges.size()))) {
    Box box;
    for (const Vec2& vertex : graph.vertices) box.add({vertex, 0});
    range_ = {box.min[across_], box.max[across_] + graph.tolerance};
    for (const GraphEdge& edge : graph.edges) {
      const Box own = edge.arc.box();
      for (std::size_t i = indexOf(own.min); i <= indexOf(own.max); ++i) strips_[i].push_back(&edge);
    }
  }

  std::span<const GraphEdge* const> at(Vec2 point) const { return strips_[indexOf(point)]; }

private:
  std::size_t indexOf(Vec2 point) const {
    const double place = (point[across_] - range_.min) / range_.length() * strips_.size();
    return place > 0 ? static_cast<std::size_t>(std::min(place, strips_.size() - 1.0)) : 0;
  }

  int across_;
  Interval range_;
  std::vector<std::vector<const GraphEdge*>> strips_;
};

/// The winding numbers on the edge's left, by a ray from its middle across its main direction.
Windings windingsLeftOf(const GraphEdge& edge, const std::array<RayStrips, 2>& strips) {
  const Vec2 run = edge.arc.end() - edge.arc.start();
  const int axis = std::abs(run.y) >= std::abs(run.x) ? 0 : 1;
  Vec2 along(0);
  along[1 - axis] = edge.arc.diagonal()[1 - axis];
  const Vec2 middle =
      edge.arc.at(edge.arc.parameterWhere(along, glm::dot(edge.arc.start() + run / 2.0, along)));
  Windings met;
  for (const GraphEdge* other : strips[axis].at(middle))
    if (const int sign = other == &edge ? 0 : other->arc.windingAround(middle, axis); sign != 0)
      for (const auto& [shape, count] : other->step) met.emplace_back(shape, sign * count);
  std::ranges::sort(met);
  const bool rayLeavesLeft = along.y > along.x;
  return summed(rayLeavesLeft ? Windings() : edge.step, met, 1);
}

}  // namespace

Arrangement::Arrangement(std::span<const Shape> shapes) {
  // A mesh in floats still tells such points apart, and free borders are sewn at half of it.
  constexpr double kOfSize = 4e-6;
  constexpr double kOfMagnitude = 1e-10;
  // Trouble comes from features near the tolerance, and a wider one removes those.
  constexpr std::array kWidenings{1.0, 2.7, 7.3, 20.0, 55.0};
  Box box;
  for (const Shape& shape : shapes)
    for (const Curve& curve : shape)
      for (const Vec3& point : curve.points()) box.add({point.x, point.y, 0});
  const double tolerance = std::max(kOfSize * box.diagonal(), kOfMagnitude * glm::length(box.center()));
  if (!std::isnormal(tolerance * tolerance)) return;
  for (const double widening : kWidenings) {
    std::optional<PlaneGraph> graph = nodedGraph(shapes, widening * tolerance);
    if (!graph) continue;
    graph_ = std::move(*graph);
    if (findSides()) return;
  }
  throw InvalidArgument("the outlines are too tangled to tell their inside from their outside");
}

bool Arrangement::findSides() {
  const std::array strips{RayStrips(graph_, 0), RayStrips(graph_, 1)};
  std::map<Windings, std::uint32_t> numbers;
  cells_.clear();
  sides_.clear();
  const auto numberOf = [&](const Windings& cell) {
    const auto [entry, isNew] = numbers.try_emplace(cell, cells_.size());
    if (isNew) cells_.push_back(cell);
    return entry->second;
  };
  // A walk around a vertex enters each cell as often as it leaves it. Both are listed with their vertex.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> entered;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> exited;
  for (const GraphEdge& edge : graph_.edges) {
    const Windings left = windingsLeftOf(edge, strips);
    sides_.push_back({numberOf(left), numberOf(summed(left, edge.step, -1))});
    for (const int end : {0, 1}) {
      entered.emplace_back(edge.ends[end], sides_.back()[end]);
      exited.emplace_back(edge.ends[end], sides_.back()[1 - end]);
    }
  }
  std::ranges::sort(entered);
  std::ranges::sort(exited);
  return entered == exited;
}

std::vector<Region> Arrangement::regions(const CellLabel& labelOf) const {
  std::vector<std::optional<std::size_t>> labels(cells_.size());
  std::ranges::transform(cells_, labels.begin(), labelOf);
  std::map<std::size_t, std::vector<HalfEdge>> borders;
  for (std::size_t i = 0; i < graph_.edges.size(); ++i)
    for (const int side : {0, 1})
      if (const auto label = labels[sides_[i][side]]; label && label != labels[sides_[i][1 - side]])
        borders[*label].push_back({&graph_.edges[i], side == 1});
  std::vector<Region> regions;
  for (const auto& [label, border] : borders)
    for (std::vector<Contour>& contours : regionsWithin(border, graph_))
      regions.push_back({label, std::move(contours)});
  return regions;
}

}  // namespace carreau::planar
