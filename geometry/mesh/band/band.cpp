#include "geometry/mesh/band/band.hpp"

#include "geometry/mesh/bound/face_fault.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace carreau {
namespace {

/// The tag of the constraints that are not outline segments.
constexpr Triangulation::Index kInnerTag = Triangulation::kNone - 1;

void appendRepeated(std::vector<Triangle>& triangles, Triangle corners, int times) {
  if (times < 0) std::swap(corners[1], corners[2]);
  for (int i = std::abs(times); i > 0; --i) triangles.push_back(corners);
}

}  // namespace

Band::Band(const FaceTask& task, const std::vector<OutlinePoint>& outline, const GridCells& cells,
           FaceVertices& vertices, std::span<const std::uint32_t> shortCuts)
    : plan_(task.plan),
      vertices_(vertices),
      outlineSize_(outline.size()),
      origin_(plan_.bounds.low()),
      latticeScale_(static_cast<double>(Triangulation::kExtent) / (plan_.bounds.high() - origin_)),
      triangulation_(plan_.grid.metric / latticeScale_, outline.size() + cells.bandVertices.size(),
                     plan_.isotropic ? metricInSpace(*task.subface.surface) : nullptr),
      locals_(Triangulation::kFrameVertices, kNoIndex) {
  std::vector<std::uint32_t> all(outline.size());
  std::iota(all.begin(), all.end(), 0);
  if (!shortCuts.empty())
    std::erase_if(all, [&](std::uint32_t point) { return shortCuts[point] == kNoIndex; });
  all.insert(all.end(), cells.bandVertices.begin(), cells.bandVertices.end());
  const std::vector<Index> inserted = insertAll(all);
  const auto vertexOf = [&](std::uint32_t local) {
    return inserted[local < outline.size() && shortCuts.empty()
                        ? local
                        : std::ranges::lower_bound(all, local) - all.begin()];
  };
  const auto link = [&](std::uint32_t from, std::uint32_t to, Index tag) {
    const Index a = vertexOf(from);
    const Index b = vertexOf(to);
    // Of points on the same spot only one is in the triangulation.
    if (locals_[b] != to) slivers_.push_back({from, to, locals_[b]});
    if (locals_[a] != from) slivers_.push_back({from, locals_[b], locals_[a]});
    constrain({a, b, tag});
  };
  for (const auto& [from, to] : cells.rim) link(from, to, kInnerTag);
  for (std::uint32_t i = 0; i < outline.size(); ++i)
    if (const std::uint32_t next = shortCuts.empty() ? outline[i].next : shortCuts[i]; next != kNoIndex)
      link(i, next, i);
  constrainCreases();
  triangulation_.computeWindings();
}

Triangulation::LocalMetric Band::metricInSpace(const Surface& surface) const {
  // Of the squared speeds. It keeps the metric definite at a pole.
  constexpr double kLeast = 1e-6;
  const Vec2 speed = plan_.bounds.whole().speed;
  const Vec3 least = kLeast * Vec3(speed.x * speed.x, 0, speed.y * speed.y);
  const Vec2 step = 1.0 / latticeScale_;
  return [this, &surface, least,
          scale = Vec3(step.x * step.x, step.x * step.y, step.y * step.y)](Triangulation::Point point) {
    return (plan_.metricAt(surface, inChart(Vec2(point))) + least) * scale;
  };
}

Triangulation::Point Band::latticePoint(Vec2 uv) const {
  return Triangulation::Point((uv - origin_) * latticeScale_ + 0.5);
}

// Coarse to fine along the list, each point searched from its neighbour: in plain order the points of two
// long parallel borders would take quadratically many flips.
std::vector<Band::Index> Band::insertAll(const std::vector<std::uint32_t>& locals) {
  std::vector<Index> inserted(locals.size());
  locals_.reserve(locals_.size() + locals.size());
  const auto insertOne = [&](std::size_t i, Index start) {
    inserted[i] = triangulation_.insert(latticePoint(vertices_.uv(locals[i])), start);
    if (inserted[i] == Triangulation::kNone) throw InternalError("the outline could not be triangulated");
    if (inserted[i] == locals_.size()) locals_.push_back(locals[i]);
  };
  insertOne(0, 0);
  for (std::size_t stride = std::bit_floor(locals.size()); stride > 0; stride /= 2)
    for (std::size_t i = stride; i < locals.size(); i += 2 * stride)
      insertOne(i, triangulation_.triangleAt(inserted[i - stride]));
  return inserted;
}

void Band::constrain(const Constraint& constraint) {
  // A grazing contact takes a few. Only a tangle takes this many for one segment.
  constexpr int kMostDetours = 2000;
  std::vector<Constraint> pending;
  Constraint now = constraint;
  for (int detours = 0; detours < kMostDetours; ++detours) {
    if (const auto obstacle = now.from == now.to
                                  ? std::nullopt
                                  : triangulation_.constrain(now.from, now.to, now.tag, now.step)) {
      if (obstacle->vertex == Triangulation::kNone) {
        resolveCrossing(now, obstacle->halfEdge, pending);
      } else {
        if (now.tag != kInnerTag) crossings_.push_back({now.tag});
        detour(now, obstacle->vertex, pending);
      }
    }
    if (pending.empty()) return;
    now = pending.back();
    pending.pop_back();
  }
  throw FaceFault("its loops cross each other");
}

/// Of the four ends, the one nearest to the other segment becomes that segment's detour.
void Band::resolveCrossing(const Constraint& blocked, Index halfEdge, std::vector<Constraint>& pending) {
  const Triangulation::HalfEdge& edge = triangulation_.halfEdge(halfEdge);
  const Constraint blocker{edge.origin, triangulation_.target(halfEdge), edge.tag, edge.step};
  const auto at = [&](Index vertex) { return Vec2(triangulation_.point(vertex)) / latticeScale_; };
  const Vec2 speed = plan_.bounds.over(origin_ + at(edge.origin), origin_ + at(edge.origin)).speed + 1e-300;
  const Vec2 scale = speed / std::max(speed.x, speed.y);
  const auto depthOf = [&](Index end) {
    const Constraint& other = end == blocked.from || end == blocked.to ? blocker : blocked;
    const Vec2 run = (at(other.to) - at(other.from)) * scale;
    const Vec2 offset = (at(end) - at(other.from)) * scale;
    return offset - run * std::clamp(glm::dot(offset, run) / glm::dot(run, run), 0.0, 1.0);
  };
  const Index via = std::ranges::min({blocker.from, blocker.to, blocked.from, blocked.to}, {},
                                     [&](Index end) { return glm::length(depthOf(end)); });
  for (const Index tag : {blocked.tag, blocker.tag})
    if (tag != kInnerTag) crossings_.push_back({tag, depthOf(via) / scale});
  if (via == blocker.from || via == blocker.to) return detour(blocked, via, pending);
  triangulation_.release(halfEdge);
  pending.push_back(blocked);
  detour(blocker, via, pending);
}

void Band::detour(const Constraint& constraint, Index via, std::vector<Constraint>& pending) {
  appendRepeated(slivers_, {locals_[constraint.from], locals_[constraint.to], locals_[via]}, constraint.step);
  pending.push_back({via, constraint.to, constraint.tag, constraint.step});
  pending.push_back({constraint.from, via, constraint.tag, constraint.step});
}

// A stretch that is blocked stays free. Triangles may then lie across it, and the bound counts its kink.
void Band::constrainCreases() {
  for (const int axis : {0, 1}) {
    const std::vector<double>& creases = plan_.bounds.creases(axis);
    std::vector<std::tuple<double, double, Index>> onCreases;
    for (Index vertex = Triangulation::kFrameVertices; vertex < locals_.size() && !creases.empty();
         ++vertex) {
      const Vec2 uv = vertices_.uv(locals_[vertex]);
      if (std::ranges::binary_search(creases, uv[axis]))
        onCreases.emplace_back(uv[axis], uv[1 - axis], vertex);
    }
    std::ranges::sort(onCreases);
    for (std::size_t i = 1; i < onCreases.size(); ++i)
      if (std::get<0>(onCreases[i - 1]) == std::get<0>(onCreases[i]))
        triangulation_.constrain(std::get<2>(onCreases[i - 1]), std::get<2>(onCreases[i]), kInnerTag, 0);
  }
}

Triangle Band::corners(Index triangle) const {
  const auto corner = [&](Index i) { return locals_[triangulation_.halfEdge(3 * triangle + i).origin]; };
  return {corner(0), corner(1), corner(2)};
}

bool Band::insert(Vec2 uv, Index triangle) {
  uv = plan_.snap(uv);
  if (triangulation_.insert(latticePoint(uv), triangle) != locals_.size()) return false;
  locals_.push_back(vertices_.add(uv));
  return true;
}

std::optional<std::uint32_t> Band::segmentOf(Index halfEdge) const {
  const Index tag = triangulation_.halfEdge(halfEdge).tag;
  return tag < outlineSize_ ? std::optional(tag) : std::nullopt;
}

bool Band::hasCrowdedEdge() const {
  if (crossings_.empty()) return false;
  std::vector<Triangle> triangles;
  appendTriangles(triangles);
  std::vector<std::uint64_t> sides;
  for (const Triangle& corners : triangles)
    for (int to = 0, from = 2; to < 3; from = to++)
      sides.push_back(std::uint64_t{corners[from]} << 32 | corners[to]);
  std::ranges::sort(sides);
  return std::ranges::adjacent_find(sides) != sides.end();
}

void Band::appendTriangles(std::vector<Triangle>& triangles) const {
  triangles.reserve(triangles.size() + triangulation_.triangleCount() + slivers_.size());
  for (Index triangle = 0; triangle < triangulation_.triangleCount(); ++triangle)
    if (const int winding = triangulation_.winding(triangle); winding != 0)
      appendRepeated(triangles, corners(triangle), winding);
  triangles.insert(triangles.end(), slivers_.begin(), slivers_.end());
}

}  // namespace carreau
