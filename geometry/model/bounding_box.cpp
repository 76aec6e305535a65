// Branch and bound: points of the model grow the box, and a Bézier piece is split only while its control
// points stick out of it.
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <carreau/model.hpp>

#include <glm/mat3x3.hpp>

#include <algorithm>
#include <array>
#include <deque>
#include <map>

namespace carreau {
namespace {

class BoxSearch {
public:
  explicit BoxSearch(const glm::dmat3& linear) : linear_(linear) {}

  Box run(const Part& part) {
    for (const Wire& wire : part.wires) addCurve(wire.curve);
    std::vector<bool> seen(part.edges.size());
    for (const Face& face : part.faces)
      for (const Loop& loop : face.loops)
        for (const Trim& trim : loop)
          if (trim.edge && !seen[*trim.edge]) {
            seen[*trim.edge] = true;
            addCurve(part.edges[*trim.edge].curve);
          }
    for (const Face& face : part.faces) addFace(face);
    while (!pending_.empty()) {
      Subpatch piece = std::move(pending_.front());
      pending_.pop_front();
      if (sticksOut(piece)) split(std::move(piece));
    }
    return box_;
  }

private:
  /// A curve is a subpatch with one row.
  struct Subpatch {
    std::vector<Vec4> net;
    std::size_t columns = 0;
    Interval u;
    Interval v;
    const TrimRegion* region = nullptr;
    int depth = 0;
  };

  // A face's loops add their own error, so each of the two gets part of the promised 1e-4.
  static constexpr double kShortfall = 2e-5;
  static constexpr double kLoopAccuracy = 1e-5;
  static constexpr int kMaxDepth = 40;

  void addCurve(const Curve& curve) {
    const std::vector<double> breaks = curve.knots().breakpoints();
    const std::size_t columns = curve.knots().degree() + 1;
    for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
      Subpatch piece{std::vector<Vec4>(columns), columns, {breaks[i], breaks[i + 1]}};
      bezierNet(curve, piece.u, Vec3(0), piece.net.data());
      transformAndQueue(std::move(piece));
    }
  }

  void addFace(const Face& face) {
    const Surface& surface = face.surface;
    const bool hasEdges = !face.loops.empty() && std::ranges::all_of(face.loops, [](const Loop& loop) {
      return std::ranges::all_of(loop, [](const Trim& trim) { return trim.edge.has_value(); });
    });
    // Through each point of a ruled face runs a straight line to its edges, so those hold its extremes.
    const auto ruled = [](const KnotVector& knots) { return knots.basisCount() == 2; };
    if (hasEdges && (ruled(surface.u()) || ruled(surface.v()))) return;

    const TrimRegion* region = face.loops.empty() ? nullptr : &regions_.emplace_back(face, kLoopAccuracy);
    if (region != nullptr && !hasEdges) addLoopPoints(surface, *region);
    const std::vector<double> breaksU = surface.u().breakpoints();
    const std::vector<double> breaksV = surface.v().breakpoints();
    const std::size_t columns = surface.u().degree() + 1;
    for (std::size_t j = 0; j + 1 < breaksV.size(); ++j)
      for (std::size_t i = 0; i + 1 < breaksU.size(); ++i) {
        Subpatch piece{std::vector<Vec4>(columns * (surface.v().degree() + 1)),
                       columns,
                       {breaksU[i], breaksU[i + 1]},
                       {breaksV[j], breaksV[j + 1]},
                       region};
        bezierNet(surface, piece.u, piece.v, Vec3(0), piece.net.data());
        transformAndQueue(std::move(piece));
      }
  }

  void addLoopPoints(const Surface& surface, const TrimRegion& region) {
    for (const std::vector<Vec2>& polygon : region.polygons())
      for (const Vec2& uv : polygon) box_.add(linear_ * clampedPointAt(surface, uv));
  }

  void transformAndQueue(Subpatch piece) {
    for (Vec4& point : piece.net) point = {linear_ * Vec3(point), point.w};
    queue(std::move(piece));
  }

  void queue(Subpatch piece) {
    const auto addCorner = [&](std::size_t index, Vec2 uv) {
      const Vec3 point = euclidean(piece.net[index]);
      if (outside(point, 0) && (piece.region == nullptr || piece.region->contains(uv))) box_.add(point);
    };
    addCorner(0, {piece.u.min, piece.v.min});
    addCorner(piece.columns - 1, {piece.u.max, piece.v.min});
    addCorner(piece.net.size() - piece.columns, {piece.u.min, piece.v.max});
    addCorner(piece.net.size() - 1, {piece.u.max, piece.v.max});
    if (piece.depth < kMaxDepth && sticksOut(piece)) pending_.push_back(std::move(piece));
  }

  bool outside(const Vec3& point, double margin) const {
    const Vec3 excess = glm::max(point - box_.max, box_.min - point);
    return std::max({excess.x, excess.y, excess.z}) > margin;
  }

  bool sticksOut(const Subpatch& piece) const {
    // Of the coordinates' magnitude. No split can settle a smaller difference.
    constexpr double kRounding = 1e-14;
    const double margin = kShortfall * box_.diagonal() + kRounding * glm::length(box_.center());
    return std::ranges::any_of(piece.net,
                               [&](const Vec4& point) { return outside(euclidean(point), margin); });
  }

  void split(Subpatch later) {
    if (later.region != nullptr && !later.region->mayOverlap(later.u, later.v)) return;
    const std::size_t columns = later.columns;
    const std::size_t rows = later.net.size() / columns;
    const bool alongU = rows == 1 || later.depth % 2 == 0;
    ++later.depth;
    Subpatch earlier = later;
    const std::size_t lineStep = alongU ? columns : 1;
    for (std::size_t line = 0; line < (alongU ? rows : columns); ++line)
      splitBezier(static_cast<int>(alongU ? columns : rows) - 1, 0.5, &later.net[line * lineStep],
                  &earlier.net[line * lineStep], alongU ? 1 : columns);
    Interval& rest = alongU ? later.u : later.v;
    (alongU ? earlier.u : earlier.v).max = rest.min = rest.at(0.5);
    queue(std::move(earlier));
    queue(std::move(later));
  }

  glm::dmat3 linear_;
  Box box_;
  std::deque<TrimRegion> regions_;
  std::deque<Subpatch> pending_;
};

}  // namespace

Box boundingBox(const Model& model) {
  // Placements that differ only by a shift share one search.
  std::map<std::pair<std::size_t, std::array<double, 9>>, Box> searched;
  Box result;
  for (const Placement& placement : model.placements()) {
    const glm::dmat3 linear(placement.worldFromPart);
    std::array<double, 9> key{};
    for (int i = 0; i < 9; ++i) key[i] = linear[i / 3][i % 3];
    const auto [entry, isNew] = searched.try_emplace({placement.part, key});
    if (isNew) entry->second = BoxSearch(linear).run(model.parts()[placement.part]);
    if (entry->second.empty()) continue;
    result.add(entry->second.min + Vec3(placement.worldFromPart[3]));
    result.add(entry->second.max + Vec3(placement.worldFromPart[3]));
  }
  return result;
}

}  // namespace carreau
