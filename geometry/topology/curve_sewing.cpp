#include "geometry/topology/curve_sewing.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/numeric/disjoint_sets.hpp"
#include "geometry/numeric/point_tree.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/closest_point.hpp"
#include "geometry/support/threads.hpp"

#include <oneapi/tbb/parallel_sort.h>

#include <algorithm>
#include <numeric>

namespace carreau {
namespace {

Box widened(const Box& box, double margin) {
  return {box.min - margin, box.max + margin};
}

class CurveSewing {
public:
  explicit CurveSewing(std::span<const LooseCurve> curves) : curves_(curves) {
    pieces_.reserve(curves.size());
    for (std::uint32_t i = 0; i < curves.size(); ++i) {
      const auto& [curve, range] = curves[i].along;
      pieces_.push_back({i, range, {2 * i, 2 * i + 1}, i});
      corners_.insert(corners_.end(), {curve.pointAt(range.min), curve.pointAt(range.max)});
    }
  }

  std::vector<SewnPiece> run() && {
    mergeCorners();
    matchPieces();
    if (cutAtCorners()) matchPieces();
    return std::move(pieces_);
  }

private:
  static constexpr std::size_t kCurvesPerTask = 16;

  /// If `piece` coincides with `leader`, notes how their parameters relate, and how far apart they are.
  bool follow(SewnPiece& piece, const SewnPiece& leader) const {
    const LooseCurve& own = curves_[piece.source];
    const LooseCurve& other = curves_[leader.source];
    if (own.group && own.group == other.group) return false;
    for (const auto matcher : {matchProportionally, matchByNearestPoints})
      for (const bool opposed : {true, false}) {
        if (piece.corners[opposed ? 1 : 0] != leader.corners[0]) continue;
        std::optional<CurveMatch> match =
            matcher({other.along.curve, leader.range}, {own.along.curve, piece.range}, opposed,
                    std::min(own.tolerance, other.tolerance));
        if (!match) continue;
        piece.opposed = opposed;
        piece.bound = match->bound;
        piece.gap = match->gap;
        if (match->map) piece.fromLeader = std::make_shared<Reparametrization>(std::move(*match->map));
        return true;
      }
    return false;
  }

  void mergeCorners() {
    const PointTree tree(corners_);
    DisjointSets sets(corners_.size());
    for (std::uint32_t i = 0; i < corners_.size(); ++i)
      // A corner that a short curve has claimed still reaches as far as its own curve allows.
      if (const std::uint32_t first = sets.find(i);
          first == i || curves_[first / 2].tolerance < curves_[i / 2].tolerance / 2)
        tree.forEachIn(widened({corners_[i], corners_[i]}, curves_[i / 2].tolerance),
                       [&](std::uint32_t other) {
                         if (glm::distance(corners_[i], corners_[other]) <= curves_[other / 2].tolerance)
                           sets.join(i, other);
                       });
    for (SewnPiece& piece : pieces_)
      piece.corners = {sets.find(piece.corners[0]), sets.find(piece.corners[1])};
  }

  void matchPieces() {
    std::vector<std::pair<std::uint64_t, std::uint32_t>> byCorners;
    for (std::uint32_t i = 0; i < pieces_.size(); ++i) {
      const auto [low, high] = std::ranges::minmax(pieces_[i].corners);
      if (!pieces_[i].matched) byCorners.emplace_back(std::uint64_t{low} << 32 | high, i);
    }
    tbb::parallel_sort(byCorners);
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < byCorners.size(); ++i)
      if (i == 0 || byCorners[i].first != byCorners[i - 1].first) starts.push_back(i);
    starts.push_back(byCorners.size());
    forRuns(starts.size() - 1, kCurvesPerTask, [&](std::size_t first, std::size_t end) {
      for (std::size_t group = first; group < end; ++group)
        matchAmong(std::span(byCorners).subspan(starts[group], starts[group + 1] - starts[group]));
    });
  }

  /// These pieces all run between the same two corners.
  void matchAmong(std::span<const std::pair<std::uint64_t, std::uint32_t>> group) {
    for (std::size_t i = 1; i < group.size(); ++i) {
      SewnPiece& piece = pieces_[group[i].second];
      for (std::size_t earlier = 0; earlier < i && !piece.matched; ++earlier) {
        const std::uint32_t leader = group[earlier].second;
        if (pieces_[leader].leader != leader || !follow(piece, pieces_[leader])) continue;
        piece.leader = leader;
        piece.matched = pieces_[leader].matched = true;
      }
    }
  }

  /// Cuts each unmatched piece where the corner of another lies on it. False if there is no such place.
  bool cutAtCorners() {
    std::vector<std::uint32_t> loose;
    for (const SewnPiece& piece : pieces_)
      if (!piece.matched) loose.insert(loose.end(), piece.corners.begin(), piece.corners.end());
    sortUnique(loose);
    std::vector<Vec3> points(loose.size());
    std::ranges::transform(loose, points.begin(), [&](std::uint32_t corner) { return corners_[corner]; });
    const PointTree tree(points);

    const std::size_t uncut = pieces_.size();
    std::vector<std::vector<std::pair<double, std::uint32_t>>> cuts(uncut);
    forRuns(uncut, kCurvesPerTask, [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < end; ++i) {
        const SewnPiece& piece = pieces_[i];
        if (piece.matched) continue;
        const Curve& curve = curves_[piece.source].along.curve;
        const double tolerance = curves_[piece.source].tolerance;
        tree.forEachIn(widened(boxOf(curve.points()), tolerance), [&](std::uint32_t found) {
          if (loose[found] == piece.corners[0] || loose[found] == piece.corners[1]) return;
          const double t = closestParameter(curve, piece.range, points[found]);
          if (glm::distance(curve.pointAt(t), points[found]) <= tolerance)
            cuts[i].emplace_back(t, loose[found]);
        });
        std::ranges::sort(cuts[i], std::greater{});
      }
    });
    for (std::size_t i = 0; i < uncut; ++i)
      for (const auto& [t, corner] : cuts[i]) cut(i, t, corner);
    return pieces_.size() > uncut;
  }

  void cut(std::size_t index, double t, std::uint32_t corner) {
    SewnPiece& earlier = pieces_[index];
    if (t <= earlier.range.min || t >= earlier.range.max) return;
    SewnPiece later = earlier;
    earlier.range.max = later.range.min = t;
    earlier.corners[1] = later.corners[0] = corner;
    later.leader = static_cast<std::uint32_t>(pieces_.size());
    pieces_.push_back(later);
  }

  std::span<const LooseCurve> curves_;
  std::vector<SewnPiece> pieces_;
  /// Two for each curve. Merged ones are named by the first.
  std::vector<Vec3> corners_;
};

}  // namespace

std::vector<SewnPiece> sewCurves(std::span<const LooseCurve> curves) {
  return curves.empty() ? std::vector<SewnPiece>() : CurveSewing(curves).run();
}

PiecesByCurve::PiecesByCurve(std::span<const SewnPiece> pieces) : order_(pieces.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, {},
                    [&](std::uint32_t i) { return std::pair(pieces[i].source, pieces[i].range.min); });
  for (std::uint32_t i = 0; i < order_.size(); ++i)
    if (pieces[order_[i]].source == starts_.size()) starts_.push_back(i);
  starts_.push_back(static_cast<std::uint32_t>(order_.size()));
}

std::span<const std::uint32_t> PiecesByCurve::of(std::uint32_t curve) const {
  return std::span(order_).subspan(starts_[curve], starts_[curve + 1] - starts_[curve]);
}

}  // namespace carreau
