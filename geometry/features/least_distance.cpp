#include "geometry/features/least_distance.hpp"

#include "geometry/features/nearest_pair.hpp"
#include "geometry/model/exact_region.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/topology/border_curve.hpp"

#include <carreau/edit.hpp>

#include <queue>

namespace carreau {
namespace {

Surface asSurface(const Curve& curve) {
  std::vector<Vec3> points(curve.points().begin(), curve.points().end());
  std::vector<double> weights(curve.weights().begin(), curve.weights().end());
  points.insert(points.end(), curve.points().begin(), curve.points().end());
  weights.insert(weights.end(), curve.weights().begin(), curve.weights().end());
  return {curve.knots(), KnotVector::bezier(1), std::move(points), std::move(weights)};
}

/// How far a patch's control polygons along one direction stray from their chords, and the longest chord.
std::pair<double, double> bendAndLength(const Surface& patch, Direction direction) {
  const std::size_t count = patch.knots(direction).basisCount();
  const std::size_t step = direction == Direction::U ? 1 : patch.u().basisCount();
  const std::span<const Vec3> points = patch.points();
  double bend = 0;
  double length = 0;
  for (std::size_t line = 0; line < points.size() / count; ++line) {
    const Vec3* first = &points[direction == Direction::U ? line * count : line];
    const Vec3 chord = first[(count - 1) * step] - *first;
    length = std::max(length, glm::length(chord));
    for (std::size_t i = 1; i + 1 < count; ++i) {
      const Vec3 offset = first[i * step] - *first;
      const double along =
          chord == Vec3(0) ? 0 : std::clamp(glm::dot(offset, chord) / glm::dot(chord, chord), 0.0, 1.0);
      bend = std::max(bend, glm::distance(offset, along * chord));
    }
  }
  return {bend, length};
}

/// How far a patch's corners are from a plane.
double warpOf(const Surface& patch) {
  const std::span<const Vec3> points = patch.points();
  const std::size_t columns = patch.u().basisCount();
  const Vec3 normal =
      glm::cross(points.back() - points.front(), points[points.size() - columns] - points[columns - 1]);
  return std::abs(glm::dot(points[columns - 1] - points.front(), unitOrZero(normal)));
}

/// A piece of a face's inside, of a curve, or a point.
struct SearchCell {
  SearchCell(Surface piece, bool inside)
      : surface(std::move(piece)), box(boxOf(surface.points())), isInside(inside) {
    const std::array spans{surface.u().breakpoints().size() - 1, surface.v().breakpoints().size() - 1};
    isBezier = spans[0] + spans[1] == 2;
    const auto [bendU, lengthU] = bendAndLength(surface, Direction::U);
    const auto [bendV, lengthV] = bendAndLength(surface, Direction::V);
    const double warp = warpOf(surface);
    bend = isBezier ? std::max({bendU, bendV, warp}) : std::numeric_limits<double>::infinity();
    const bool alongU = !isBezier ? spans[0] >= spans[1] : bend == warp ? lengthU >= lengthV : bendU >= bendV;
    toSplit = alongU ? Direction::U : Direction::V;
    // So flat a patch has one valley at most.
    constexpr double kNearlyFlat = 0.01;
    isNearlyFlat = bendU <= kNearlyFlat * lengthU && bendV <= kNearlyFlat * lengthV &&
                   warp <= kNearlyFlat * std::max(lengthU, lengthV);
  }

  Surface surface;
  Box box;
  /// The face's trims apply to it.
  bool isInside;
  bool isBezier = false;
  bool isNearlyFlat = false;
  double bend = 0;
  Direction toSplit = Direction::U;
  /// Without those that are trimmed away.
  std::optional<std::vector<SearchCell*>> halves;
};

/// The cells of one feature, which are made as the search needs them.
class SearchTree {
public:
  explicit SearchTree(const Feature& feature) {
    if (const Vec3* point = std::get_if<Vec3>(&feature))
      addRoot(asSurface(Curve::bezier({*point, *point})), false);
    if (const Edge* edge = std::get_if<Edge>(&feature)) addRoot(asSurface(edge->curve), false);
    const Face* face = std::get_if<Face>(&feature);
    if (face == nullptr) return;
    addRoot(face->surface, !face->loops.empty());
    exact_.emplace(*face);
    coarse_.emplace(*face, kCoarseAccuracy);
    margin_ =
        2 * kCoarseAccuracy * Vec2(face->surface.u().domain().length(), face->surface.v().domain().length());
    for (const Loop& loop : face->loops)
      for (std::size_t i = 0; i < loop.size(); ++i) {
        addBorder(*face, {.path = &loop[i].path, .range = loop[i].path.domain()});
        if (const Vec2 gap = startOf(loop[(i + 1) % loop.size()]) - endOf(loop[i]);
            glm::any(glm::greaterThan(glm::abs(gap), margin_)))
          addBorder(*face, {.origin = endOf(loop[i]), .direction = gap});
      }
  }

  bool keeps(const SearchCell& cell, const Vec2& uv) const { return !cell.isInside || exact_->contains(uv); }

  const std::vector<SearchCell*>& halvesOf(SearchCell& cell) {
    if (cell.halves) return *cell.halves;
    cell.halves.emplace();
    const KnotVector& knots = cell.surface.knots(cell.toSplit);
    const std::vector<double> breaks = knots.breakpoints();
    const double middle = breaks.size() > 2 ? breaks[breaks.size() / 2] : knots.domain().at(0.5);
    if (middle == breaks.front() || middle == breaks.back()) return *cell.halves;
    auto [first, second] = split(cell.surface, cell.toSplit, middle);
    for (Surface* half : {&first, &second}) {
      const Interval u = half->u().domain();
      const Interval v = half->v().domain();
      if (!cell.isInside ||
          coarse_->mayOverlap({u.min - margin_.x, u.max + margin_.x}, {v.min - margin_.y, v.max + margin_.y}))
        cell.halves->push_back(&cells_.emplace_back(std::move(*half), cell.isInside));
    }
    return *cell.halves;
  }

  std::vector<SearchCell*> roots;
  Box box;

private:
  /// Of the domain.
  static constexpr double kCoarseAccuracy = 1e-4;

  void addRoot(const Surface& surface, bool isInside) {
    const Surface clamped = restrictTo(restrictTo(surface, Direction::U, surface.u().domain()), Direction::V,
                                       surface.v().domain());
    roots.push_back(&cells_.emplace_back(clamped, isInside));
    box = united(box, roots.back()->box);
  }

  void addBorder(const Face& face, const Border& border) {
    addRoot(asSurface(borderCurve(face.surface, border).curve), false);
  }

  std::deque<SearchCell> cells_;
  std::optional<ExactRegion> exact_;
  std::optional<TrimRegion> coarse_;
  Vec2 margin_{0};
};

/// The gap that the cells' control points leave along a direction. No two points of them are nearer.
double gapAlong(const SearchCell& first, const SearchCell& second, const Vec3& direction) {
  const Vec3 unit = unitOrZero(direction);
  const Vec3 origin = first.box.center();
  const auto height = [&](const Vec3& point) { return glm::dot(point - origin, unit); };
  return height(std::ranges::min(second.surface.points(), {}, height)) -
         height(std::ranges::max(first.surface.points(), {}, height));
}

class DistanceSearch {
public:
  DistanceSearch(const Feature& first, const Feature& second)
      : trees_{SearchTree(first), SearchTree(second)},
        tolerance_(1e-10 * united(trees_[0].box, trees_[1].box).diagonal()) {}

  Separation run() && {
    constexpr int kMostSteps = 20'000;
    // The last roots are never trimmed, so their corners are a first answer.
    best_ = {trees_[0].roots.back()->surface.points().front(),
             trees_[1].roots.back()->surface.points().front()};
    for (SearchCell* first : trees_[0].roots)
      for (SearchCell* second : trees_[1].roots) offer({first, second}, 0);
    for (int steps = 0; !open_.empty() && mayImprove(open_.top().bound) && steps < kMostSteps; ++steps) {
      const CellPair pair = open_.top();
      open_.pop();
      const int side = pair.cells[0]->bend >= pair.cells[1]->bend ? 0 : 1;
      // Cutting at knots ends by itself.
      if (!pair.cells[side]->isBezier) --steps;
      for (SearchCell* half : trees_[side].halvesOf(*pair.cells[side])) {
        std::array cells = pair.cells;
        cells[side] = half;
        offer(cells, pair.bound);
      }
    }
    return best_;
  }

private:
  struct CellPair {
    bool operator<(const CellPair& other) const { return bound > other.bound; }

    std::array<SearchCell*, 2> cells;
    /// No two points of them are nearer.
    double bound;
  };

  bool mayImprove(double bound) const { return bound < best_.distance() - tolerance_; }

  void offer(const std::array<SearchCell*, 2>& cells, double bound) {
    const SearchCell& first = *cells[0];
    const SearchCell& second = *cells[1];
    const Vec3 boxGap =
        glm::max(glm::max(first.box.min - second.box.max, second.box.min - first.box.max), 0.0);
    bound = std::max(bound, glm::length(boxGap));
    if (mayImprove(bound))
      bound = std::max(bound, gapAlong(first, second, second.box.center() - first.box.center()));
    if (!mayImprove(bound)) return;
    if (first.isBezier && second.isBezier) {
      const NearestPair nearest = findNearestPair(first.surface, second.surface);
      const Separation found{nearest.points[0], nearest.points[1]};
      if (found.distance() < best_.distance() && trees_[0].keeps(first, nearest.parameters[0]) &&
          trees_[1].keeps(second, nearest.parameters[1]))
        best_ = found;
      bound = std::max(bound, gapAlong(first, second, found.to - found.from));
      // If the one valley of the pair is trimmed away, what is left is nearest at a trim, which has cells of
      // its own.
      if (found.distance() <= bound + tolerance_ && first.isNearlyFlat && second.isNearlyFlat) return;
    }
    if (mayImprove(bound)) open_.push({cells, bound});
  }

  std::array<SearchTree, 2> trees_;
  double tolerance_;
  Separation best_;
  std::priority_queue<CellPair> open_;
};

}  // namespace

Separation leastSeparation(const Feature& first, const Feature& second) {
  return DistanceSearch(first, second).run();
}

}  // namespace carreau
