#include "geometry/mesh/band/triangulation.hpp"

#include <cmath>

namespace carreau {

Triangulation::Triangulation(Vec2 metric, std::size_t expectedPoints, LocalMetric localMetric)
    : localMetric_(std::move(localMetric)) {
  metric /= std::max(metric.x, metric.y);
  const Vec2 squared = glm::max(metric * metric, 1e-18);
  metric_ = {squared.x, 0, squared.y};
  if (localMetric_) metrics_.assign(kFrameVertices, Vec3(0));
  points_.reserve(expectedPoints + kFrameVertices);
  outgoing_.reserve(points_.capacity());
  windings_.reserve(2 * points_.capacity());
  changed_.reserve(windings_.capacity());
  edges_.reserve(3 * windings_.capacity());

  points_.insert(
      points_.end(),
      {{-kExtent, -kExtent}, {2 * kExtent, -kExtent}, {2 * kExtent, 2 * kExtent}, {-kExtent, 2 * kExtent}});
  outgoing_.insert(outgoing_.end(), {0, 1, 2, 5});
  edges_.insert(edges_.end(), {{0}, {1}, {2, 3}, {0, 2}, {2}, {3}});
  windings_.assign(2, 0);
  changed_.assign(2, 1);
}

Triangulation::Index Triangulation::addTriangle(int winding) {
  windings_.push_back(winding);
  changed_.push_back(1);
  for (int i = 0; i < 3; ++i) edges_.emplace_back();
  return static_cast<Index>(edges_.size() - 3);
}

inline void Triangulation::place(Index index, const HalfEdge& edge) {
  edges_[index] = edge;
  if (edge.twin != kNone) edges_[edge.twin].twin = index;
  outgoing_[edge.origin] = index;
}

Triangulation::Location Triangulation::locate(Point point, Index start) const {
  Index edge = 3 * start;
  Index entered = kNone;
  Index onEdge = kNone;
  // A walk can circle where the triangulation is not Delaunay; changing the side tried first breaks the
  // circle.
  for (std::size_t steps = 0, passed = 0; passed < 3; edge = next(edge)) {
    const std::int64_t side =
        edge == entered ? 1 : orient(points_[edges_[edge].origin], points_[target(edge)], point);
    if (side == 0) onEdge = edge;
    ++passed;
    if (side >= 0) continue;
    if (edges_[edge].step != 0) return {edge, false, true};
    if (++steps > edges_.size()) return {};
    entered = edges_[edge].twin;
    edge = (steps * 0x9E3779B9U >> 16) % 2 == 0 ? entered : next(entered);
    onEdge = kNone;
    passed = 0;
  }
  return onEdge == kNone ? Location{edge} : Location{onEdge, true};
}

Triangulation::Index Triangulation::insert(Point point, Index start) {
  const auto [edge, onEdge, blocked] = locate(point, start);
  if (edge == kNone || blocked) return kNone;
  if (onEdge) {
    for (const Index end : {edges_[edge].origin, target(edge)})
      if (points_[end] == point) return end;
    if (edges_[edge].step != 0) return kNone;
  }
  const Index vertex = vertexCount();
  points_.push_back(point);
  outgoing_.push_back(kNone);
  if (localMetric_) metrics_.push_back(localMetric_(point));
  if (onEdge)
    splitEdge(edge, vertex);
  else
    splitTriangle(edge, vertex);
  restoreDelaunay(true);
  return vertex;
}

void Triangulation::splitTriangle(Index halfEdge, Index vertex) {
  const Index second = next(halfEdge);
  const Index third = previous(halfEdge);
  const HalfEdge ab = edges_[halfEdge];
  const HalfEdge bc = edges_[second];
  const HalfEdge ca = edges_[third];
  const Index s = addTriangle(windings_[halfEdge / 3]);
  const Index t = addTriangle(windings_[halfEdge / 3]);
  changed_[halfEdge / 3] = 1;
  place(s, bc);
  place(t, ca);
  edges_[second] = {bc.origin, s + 2};
  edges_[third] = {vertex, t + 1};
  edges_[s + 1] = {ca.origin, t + 2};
  edges_[s + 2] = {vertex, second};
  edges_[t + 1] = {ab.origin, third};
  edges_[t + 2] = {vertex, s + 1};
  outgoing_[vertex] = third;
  suspects_.push_back(halfEdge);
  suspects_.push_back(s);
  suspects_.push_back(t);
}

void Triangulation::splitEdge(Index halfEdge, Index vertex) {
  const Index twin = edges_[halfEdge].twin;
  const Index tag = edges_[halfEdge].tag;
  // Each side keeps the triangle at its half-edge's origin, and gets a new one at its target.
  const auto splitSide = [&](Index side) {
    const Index added = addTriangle(windings_[side / 3]);
    changed_[side / 3] = 1;
    place(added + 1, HalfEdge(edges_[next(side)]));
    edges_[added] = {vertex, kNone, tag};
    place(added + 2, {edges_[previous(side)].origin, next(side)});
    place(next(side), {vertex, added + 2});
    suspects_.push_back(previous(side));
    suspects_.push_back(added + 1);
    return added;
  };
  const Index mine = splitSide(halfEdge);
  const Index theirs = splitSide(twin);
  place(mine, {vertex, twin, tag});
  place(theirs, {vertex, halfEdge, tag});
}

inline bool Triangulation::canFlip(Index halfEdge) const {
  const HalfEdge& edge = edges_[halfEdge];
  const Point c = points_[edges_[previous(halfEdge)].origin];
  const Point d = points_[edges_[previous(edge.twin)].origin];
  return orient(c, points_[edge.origin], d) > 0 && orient(d, points_[edges_[edge.twin].origin], c) > 0;
}

inline bool Triangulation::shouldFlip(Index halfEdge) const {
  const HalfEdge& edge = edges_[halfEdge];
  if (edge.tag != kNone || edge.twin == kNone) return false;
  const std::array corners{edge.origin, edges_[edge.twin].origin, edges_[previous(halfEdge)].origin,
                           edges_[previous(edge.twin)].origin};
  const Point d = points_[corners[3]];
  const Point a = points_[corners[0]] - d;
  const Point b = points_[corners[1]] - d;
  const Point c = points_[corners[2]] - d;
  // Both diagonals see the same metric, so a flip is not undone at once.
  const Vec3 metric = metrics_.empty() ? metric_
                                       : (metrics_[corners[0]] + metrics_[corners[1]]) +
                                             (metrics_[corners[2]] + metrics_[corners[3]]);
  const auto term = [&](Point lifted, Point p, Point q) {
    return squaredLength(metric, Vec2(lifted)) * static_cast<double>(p.x * q.y - p.y * q.x);
  };
  // Past this margin the sign is certain, so the quadrilateral is convex and flipping cannot cycle. It is
  // wide enough that the lattice's rounding does not flip the chords of a circle to and fro.
  constexpr double kMargin = 1e-6;
  const double x = term(a, b, c);
  const double y = term(b, c, a);
  const double z = term(c, a, b);
  return x + y + z > kMargin * (std::abs(x) + std::abs(y) + std::abs(z)) &&
         (metrics_.empty() || canFlip(halfEdge));
}

// Triangles (a, b, c) and (b, a, d) become (d, b, c) and (c, a, d). The half-edge and its twin become d-b and
// c-a.
inline void Triangulation::flip(Index halfEdge) {
  const Index twin = edges_[halfEdge].twin;
  const Index mine = previous(halfEdge);
  const Index theirs = previous(twin);
  const HalfEdge ca = edges_[mine];
  const HalfEdge db = edges_[theirs];
  outgoing_[edges_[halfEdge].origin] = next(twin);
  outgoing_[edges_[twin].origin] = next(halfEdge);
  place(halfEdge, db);
  place(twin, ca);
  edges_[mine] = {ca.origin, theirs};
  edges_[theirs] = {db.origin, mine};
  changed_[halfEdge / 3] = changed_[twin / 3] = 1;
}

void Triangulation::restoreDelaunay(bool aroundNewVertex) {
  // A local metric can make flips go round in a longer circle.
  std::size_t flipsLeft = metrics_.empty() ? SIZE_MAX : 16 * edges_.size();
  while (!suspects_.empty()) {
    const Index edge = suspects_.back();
    suspects_.pop_back();
    if (flipsLeft == 0 || !shouldFlip(edge)) continue;
    --flipsLeft;
    const Index twin = edges_[edge].twin;
    flip(edge);
    suspects_.push_back(edge);
    suspects_.push_back(next(twin));
    if (aroundNewVertex) continue;
    suspects_.push_back(twin);
    suspects_.push_back(next(edge));
  }
}

Triangulation::Index Triangulation::findEdge(Index from, Index to) const {
  // A frame vertex's fan is open, so it cannot be walked around.
  if (from < kFrameVertices && to >= kFrameVertices) return edges_[findEdge(to, from)].twin;
  for (Index edge = 0; from < kFrameVertices; ++edge)
    if (edges_[edge].origin == from && target(edge) == to) return edge;
  Index edge = outgoing_[from];
  do {
    if (target(edge) == to) return edge;
    edge = edges_[previous(edge)].twin;
  } while (edge != outgoing_[from]);
  return kNone;
}

std::optional<Triangulation::Obstacle> Triangulation::findCrossings(
    Index from, Index to, std::vector<std::pair<Index, Index>>& crossings) const {
  const auto side = [&](Index vertex) { return orient(points_[from], points_[to], points_[vertex]); };
  Index edge = outgoing_[from];
  while (side(target(edge)) > 0 || side(edges_[previous(edge)].origin) <= 0)
    edge = edges_[previous(edge)].twin;
  if (side(target(edge)) == 0) return Obstacle{.vertex = target(edge)};
  for (edge = next(edge);;) {
    if (edges_[edge].tag != kNone) return Obstacle{.halfEdge = edge};
    crossings.emplace_back(edges_[edge].origin, target(edge));
    const Index twin = edges_[edge].twin;
    const Index ahead = edges_[previous(twin)].origin;
    if (ahead == to) return std::nullopt;
    if (side(ahead) == 0) return Obstacle{.vertex = ahead};
    edge = side(ahead) > 0 ? next(twin) : previous(twin);
  }
}

void Triangulation::flipAway(Index from, Index to, std::vector<std::pair<Index, Index>>& crossings) {
  const auto side = [&](Index vertex) { return orient(points_[from], points_[to], points_[vertex]); };
  std::vector<std::pair<Index, Index>> waiting;
  for (; !crossings.empty(); crossings.swap(waiting), waiting.clear())
    for (const auto& [a, b] : crossings) {
      const Index edge = findEdge(a, b);
      if (!canFlip(edge)) {
        waiting.emplace_back(a, b);
        continue;
      }
      const Index twin = edges_[edge].twin;
      flip(edge);
      const Index c = edges_[twin].origin;
      const Index d = edges_[edge].origin;
      if ((side(c) < 0 && side(d) > 0) || (side(c) > 0 && side(d) < 0)) waiting.emplace_back(c, d);
      suspects_.insert(suspects_.end(), {edge, next(edge), previous(edge), twin, next(twin)});
    }
}

std::optional<Triangulation::Obstacle> Triangulation::constrain(Index from, Index to, Index tag, int step) {
  Index edge = findEdge(from, to);
  if (edge == kNone) {
    std::vector<std::pair<Index, Index>> crossings;
    if (const auto obstacle = findCrossings(from, to, crossings)) return obstacle;
    flipAway(from, to, crossings);
    edge = findEdge(from, to);
  }
  HalfEdge& twin = edges_[edges_[edge].twin];
  if (twin.tag == kNone) edges_[edge].tag = twin.tag = tag;
  edges_[edge].step += step;
  twin.step -= step;
  restoreDelaunay(false);
  return std::nullopt;
}

void Triangulation::release(Index halfEdge) {
  for (const Index side : {halfEdge, edges_[halfEdge].twin})
    edges_[side] = {edges_[side].origin, edges_[side].twin};
  suspects_.push_back(halfEdge);
  restoreDelaunay(false);
}

void Triangulation::computeWindings() {
  constexpr int kUnknown = std::numeric_limits<int>::min();
  windings_.assign(windings_.size(), kUnknown);
  std::vector<Index> reached{triangleAt(0)};
  reached.reserve(windings_.size());
  windings_[reached.front()] = 0;
  for (std::size_t i = 0; i < reached.size(); ++i)
    for (Index side = 3 * reached[i]; side < 3 * reached[i] + 3; ++side) {
      const HalfEdge& edge = edges_[side];
      if (edge.twin == kNone || windings_[edge.twin / 3] != kUnknown) continue;
      windings_[edge.twin / 3] = windings_[side / 3] - edge.step;
      reached.push_back(edge.twin / 3);
    }
}

}  // namespace carreau
