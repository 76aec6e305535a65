// Branch and bound: points of the model grow the box, and a Bézier piece is split only while its control
// points stick out of it.
#include "geometry/model/bounding_box.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/curve_on_surface.hpp"

#include <glm/mat3x3.hpp>
#include <glm/vector_relational.hpp>

#include <algorithm>
#include <array>
#include <deque>
#include <map>

namespace carreau {
namespace {

class BoxSearch {
public:
  BoxSearch(const glm::dmat3& linear, double shortfall) : linear_(linear), shortfall_(shortfall) {}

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
    // A ridge takes some hundreds of splits. Only a loop that encloses nothing, far from its edges, takes
    // them all, and what is then left undecided is no part of the face.
    constexpr std::size_t kSplitsEach = 200;
    constexpr std::size_t kSpareSplits = 50'000;
    for (std::size_t left = kSpareSplits + kSplitsEach * pending_.size(); left > 0 && !pending_.empty();
         --left) {
      Subpatch piece = std::move(pending_.front());
      pending_.pop_front();
      if (sticksOut(piece)) split(std::move(piece));
    }
    return box_;
  }

private:
  /// A curve is a subpatch with one row or one column.
  struct Subpatch {
    std::vector<Vec4> net;
    std::size_t columns = 0;
    Interval u;
    Interval v;
    const TrimRegion* region = nullptr;
    int depth = 0;
  };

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
      // Beside edges, a trim without one is a pole, where they end.
      return std::ranges::any_of(loop, [](const Trim& trim) { return trim.edge.has_value(); });
    });
    // Most faces lie within the box of the edges, and so do their control points.
    std::vector<bool> isOutside(surface.points().size());
    for (std::size_t i = 0; i < isOutside.size(); ++i) isOutside[i] = outside(linear_ * surface.points()[i]);
    if (std::ranges::count(isOutside, true) == 0) return;
    if (!hasEdges) addBorders(face);
    // Through each point of a ruled face runs a straight line to its borders, so those hold its extremes.
    const auto ruled = [](const KnotVector& knots) { return knots.basisCount() == 2; };
    if (!face.loops.empty() && (ruled(surface.u()) || ruled(surface.v()))) return;

    const TrimRegion* region = face.loops.empty() ? nullptr : &regions_.emplace_back(face, kLoopAccuracy);
    const std::size_t columns = surface.u().degree() + 1;
    const std::size_t rows = surface.v().degree() + 1;
    forEachSpan(surface.v(), surface.v().domain(), [&](Interval v) {
      const std::size_t firstRow = findSpan(surface.v(), v.min) + 1 - rows;
      forEachSpan(surface.u(), surface.u().domain(), [&](Interval u) {
        const std::size_t first =
            firstRow * surface.u().basisCount() + findSpan(surface.u(), u.min) + 1 - columns;
        bool mayStickOut = false;
        for (std::size_t j = 0; j < rows; ++j)
          for (std::size_t i = 0; i < columns; ++i)
            mayStickOut = mayStickOut || isOutside[first + j * surface.u().basisCount() + i];
        if (!mayStickOut) return;
        Subpatch piece{std::vector<Vec4>(columns * rows), columns, u, v, region};
        bezierNet(surface, u, v, Vec3(0), piece.net.data());
        transformAndQueue(std::move(piece));
      });
    });
  }

  void addBorders(const Face& face) {
    // Of the surface's size. The box must not come out too large by more than rounding would make it.
    constexpr double kBorderAccuracy = 1e-12;
    const double slack = face.loops.empty() ? 0 : kBorderAccuracy * boxOf(face.surface.points()).diagonal();
    const auto addImage = [&](const Curve& path) {
      CurveOnSurface{face.surface, path}.forEachPiece(
          path.domain(), Vec3(0), slack, [&](const ImagePiece& image) {
            transformAndQueue({{image.net.begin(), image.net.end()}, image.net.size()});
          });
    };
    for (const Loop& loop : face.loops) {
      Vec2 reached = endOf(loop.back());
      for (const Trim& trim : loop) {
        if (reached != startOf(trim)) addImage(Curve::bezier({{reached, 0}, {startOf(trim), 0}}));
        addImage(trim.path);
        reached = endOf(trim);
      }
    }
  }

  void transformAndQueue(Subpatch piece) {
    for (Vec4& point : piece.net) point = {linear_ * Vec3(point), point.w};
    queue(std::move(piece));
  }

  void queue(Subpatch piece) {
    const auto addCorner = [&](std::size_t index, Vec2 uv) {
      const Vec3 point = euclidean(piece.net[index]);
      if (outside(point) && (piece.region == nullptr || piece.region->contains(uv))) box_.add(point);
    };
    addCorner(0, {piece.u.min, piece.v.min});
    addCorner(piece.columns - 1, {piece.u.max, piece.v.min});
    addCorner(piece.net.size() - piece.columns, {piece.u.min, piece.v.max});
    addCorner(piece.net.size() - 1, {piece.u.max, piece.v.max});
    if (piece.depth < kMaxDepth && sticksOut(piece)) pending_.push_back(std::move(piece));
  }

  bool outside(const Vec3& point) const { return point != glm::min(glm::max(point, box_.min), box_.max); }

  /// The coordinates in which the control points leave the box.
  glm::bvec3 axesOut(const Subpatch& piece) const {
    // Of the coordinates' magnitude. No split can settle a smaller difference.
    constexpr double kRounding = 1e-14;
    const Vec3 margin(shortfall_ * box_.diagonal() + kRounding * glm::length(box_.center()));
    const Box hull = hullOf(piece);
    return glm::greaterThan(glm::max(hull.max - box_.max, box_.min - hull.min), margin);
  }

  bool sticksOut(const Subpatch& piece) const { return glm::any(axesOut(piece)); }

  static Box hullOf(const Subpatch& piece) {
    Box hull;
    for (const Vec4& point : piece.net) hull.add(euclidean(point));
    return hull;
  }

  /// Whether a coordinate x = X / w only rises, or only falls, along u or along v. Its slope has the sign of
  /// dX - x dw.
  static bool isMonotonic(const Subpatch& piece, int axis) {
    const Box hull = hullOf(piece);
    return std::ranges::any_of(std::array{std::size_t{1}, piece.columns}, [&](std::size_t step) {
      Interval slopes{0, 0};
      for (std::size_t i = step; i < piece.net.size(); ++i) {
        if (step == 1 && i % piece.columns == 0) continue;
        const Vec4 rise = piece.net[i] - piece.net[i - step];
        for (const double x : {hull.min[axis], hull.max[axis]})
          slopes = {std::min(slopes.min, rise[axis] - x * rise.w),
                    std::max(slopes.max, rise[axis] - x * rise.w)};
      }
      return slopes.min == 0 || slopes.max == 0;
    });
  }

  /// Without a summit inside, a trimmed patch has its extremes on the trims or on its own sides. Splitting it
  /// would follow the trims in ever smaller steps.
  bool replaceBySides(const Subpatch& piece) {
    const glm::bvec3 out = axesOut(piece);
    for (const int axis : {0, 1, 2})
      if (out[axis] && !isMonotonic(piece, axis)) return false;
    const std::size_t rows = piece.net.size() / piece.columns;
    for (const std::size_t end : {0, 1}) {
      const Vec2 at(piece.u.at(static_cast<double>(end)), piece.v.at(static_cast<double>(end)));
      Subpatch row{{}, piece.columns, piece.u, {at.y, at.y}, piece.region};
      Subpatch column{{}, 1, {at.x, at.x}, piece.v, piece.region};
      for (std::size_t i = 0; i < piece.columns; ++i)
        row.net.push_back(piece.net[end * (rows - 1) * piece.columns + i]);
      for (std::size_t j = 0; j < rows; ++j)
        column.net.push_back(piece.net[j * piece.columns + end * (piece.columns - 1)]);
      queue(std::move(row));
      queue(std::move(column));
    }
    return true;
  }

  void split(Subpatch later) {
    if (later.region != nullptr && !later.region->mayOverlap(later.u, later.v)) return;
    const std::size_t columns = later.columns;
    const std::size_t rows = later.net.size() / columns;
    if (later.region != nullptr && rows > 1 && columns > 1 && replaceBySides(later)) return;
    const bool alongU = rows == 1 || (columns > 1 && later.depth % 2 == 0);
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
  double shortfall_;
  Box box_;
  std::deque<TrimRegion> regions_;
  std::deque<Subpatch> pending_;
};

bool liesWithin(const Box& box, const Mat4& matrix, const Box& outer) {
  if (box.empty()) return false;
  const Vec3 center(matrix * glm::dvec4(box.center(), 1));
  Vec3 reach(0);
  for (const int axis : {0, 1, 2}) reach += glm::abs(Vec3(matrix[axis])) * ((box.max - box.min)[axis] / 2);
  return glm::all(
      glm::greaterThanEqual(glm::min(center - reach - outer.min, outer.max - center - reach), Vec3(0)));
}

}  // namespace

Box boundingBox(const Model& model) {
  return boundingBox(model.parts(), {model.placements().begin(), model.placements().end()});
}

Box tightBox(const Part& part, const Mat3& linear) {
  constexpr double kShortfall = 1e-10;
  return BoxSearch(linear, kShortfall).run(part);
}

Box boundingBox(std::span<const Part> parts, std::vector<Placement> placements) {
  // A face's loops add their own error, so each of the two gets part of the promised 1e-4.
  constexpr double kShortfall = 2e-5;
  // Placements that differ only by a shift share one search.
  std::map<std::pair<std::size_t, std::array<double, 9>>, Box> searched;
  Box result;
  std::vector<Box> controlBoxes(parts.size());
  if (placements.size() > 1)
    std::ranges::transform(parts, controlBoxes.begin(), [](const Part& part) { return controlBox(part); });
  // The large parts first, since most of the others lie within their box and need no search.
  std::ranges::stable_sort(placements, std::greater(),
                           [&](const Placement& each) { return controlBoxes[each.part].diagonal(); });
  for (const Placement& placement : placements) {
    if (liesWithin(controlBoxes[placement.part], placement.worldFromPart, result)) continue;
    const glm::dmat3 linear(placement.worldFromPart);
    std::array<double, 9> key{};
    for (int i = 0; i < 9; ++i) key[i] = linear[i / 3][i % 3];
    const auto [entry, isNew] = searched.try_emplace({placement.part, key});
    if (isNew) entry->second = BoxSearch(linear, kShortfall).run(parts[placement.part]);
    if (entry->second.empty()) continue;
    result.add(entry->second.min + Vec3(placement.worldFromPart[3]));
    result.add(entry->second.max + Vec3(placement.worldFromPart[3]));
  }
  return result;
}

}  // namespace carreau
