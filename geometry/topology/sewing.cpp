#include "geometry/topology/sewing.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/numeric/disjoint_sets.hpp"
#include "geometry/numeric/point_tree.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/closest_point.hpp"
#include "geometry/topology/border_curve.hpp"

#include <oneapi/tbb/parallel_sort.h>

#include <algorithm>
#include <numeric>

namespace carreau {
namespace {

/// A free border, or a piece of one, and its curve in space.
struct Side {
  /// The border in its loop that this is, or is cut from.
  const Border* source = nullptr;
  Border border;
  const Curve* curve = nullptr;
  double tolerance = 0;
  std::array<std::uint32_t, 2> corners{};
  /// The side whose edge this one uses: its own index if it has met no earlier one.
  std::uint32_t leader = 0;
  bool matched = false;
  std::uint32_t subface = 0;
  /// Bounds the distance between `curve` and the border.
  double fitError = 0;

  Vec3 at(double fraction) const { return curve->pointAt(border.range.at(fraction)); }
  bool holds(double t, const Vec3& point, double limit) const {
    return glm::distance(curve->pointAt(t), point) <= limit;
  }
};

Box widened(const Box& box, double margin) {
  return {box.min - margin, box.max + margin};
}

class Sewing {
public:
  Sewing(std::vector<Subface>& subfaces, double partSize, SewnGeometry& sewn)
      : subfaces_(subfaces), partSize_(partSize), sewn_(sewn) {}

  void run(std::vector<SharedEdge>& edges) {
    collectSides();
    if (sides_.empty() && needlessBridges_.empty()) return;
    mergeCorners();
    matchSides();
    if (cutAtCorners()) matchSides();
    for (std::uint32_t i = 0; i < sides_.size(); ++i) {
      Side& side = sides_[i];
      if (side.leader != i) continue;
      side.border.edge = static_cast<std::uint32_t>(edges.size());
      edges.push_back({side.curve, side.border.range});
    }
    for (Side& side : sides_) side.border.edge = sides_[side.leader].border.edge;
    rewriteLoops();
  }

private:
  void collectSides() {
    // Files with six or seven digits meet this closely. The second limit spares the features of a small face.
    constexpr double kOfPart = 1e-6;
    constexpr double kOfFace = 1e-4;
    constexpr double kRounding = 1e-14;
    for (std::uint32_t subface = 0; subface < subfaces_.size(); ++subface) {
      const Box face = boxOf(subfaces_[subface].surface->points());
      const double tolerance =
          std::min(kOfPart * partSize_, kOfFace * face.diagonal()) + kRounding * glm::length(face.center());
      for (const std::vector<Border>& loop : subfaces_[subface].loops) collectLoop(subface, loop, tolerance);
    }
  }

  void collectLoop(std::uint32_t subface, const std::vector<Border>& loop, double tolerance) {
    // The two ends of a gap this short may each join a neighbour's corner, and so each other.
    constexpr double kShortBridge = 4;
    // In a loop that names its edges, the other borders only bridge the ends of those.
    if (std::ranges::any_of(loop, [](const Border& border) { return border.edge != kNoIndex; })) return;
    const Surface& surface = *subfaces_[subface].surface;
    const Vec2 domain(surface.u().domain().length(), surface.v().domain().length());
    for (const Border& border : loop) {
      auto [curve, error] = borderCurve(surface, border);
      const double extent = boxOf(curve.points()).diagonal();
      const bool bridgesNarrowGap = border.path == nullptr && loop.front().path != nullptr &&
                                    glm::length(border.direction / domain) <= kWideGap;
      if (bridgesNarrowGap && extent <= kShortBridge * tolerance) {
        subfaces_[subface].sewingError.merge({error, extent});
        needlessBridges_.push_back(&border);
        continue;
      }
      subfaces_[subface].sewingError.merge({error + (extent <= tolerance ? extent : 0)});
      if (extent <= tolerance) continue;
      const auto index = static_cast<std::uint32_t>(sides_.size());
      const Side& side = sides_.emplace_back(Side{.source = &border,
                                                  .border = border,
                                                  .curve = &sewn_.curves.emplace_back(std::move(curve)),
                                                  .tolerance = tolerance,
                                                  .corners = {2 * index, 2 * index + 1},
                                                  .leader = index,
                                                  .subface = subface,
                                                  .fitError = error});
      corners_.push_back(side.at(0));
      corners_.push_back(side.at(1));
    }
  }

  /// If `side` coincides with `leader`, notes how their parameters relate, and how far apart they are.
  bool follow(Side& side, const Side& leader) {
    const double limit = std::min(side.tolerance, leader.tolerance);
    for (const auto matcher : {matchProportionally, matchByNearestPoints})
      for (const bool opposed : {true, false}) {
        if (side.corners[opposed ? 1 : 0] != leader.corners[0]) continue;
        std::optional<CurveMatch> match =
            matcher({*leader.curve, leader.border.range}, {*side.curve, side.border.range}, opposed, limit);
        if (!match) continue;
        side.border.opposed = opposed;
        if (match->map) side.border.fromEdge = &sewn_.maps.emplace_back(std::move(*match->map));
        subfaces_[side.subface].sewingError.merge(
            {side.fitError + leader.fitError + match->bound - match->gap});
        side.border.gap = match->gap;
        return true;
      }
    return false;
  }

  void mergeCorners() {
    const PointTree tree(corners_);
    DisjointSets sets(corners_.size());
    for (std::uint32_t i = 0; i < corners_.size(); ++i)
      if (sets.find(i) == i)
        tree.forEachIn(widened({corners_[i], corners_[i]}, sides_[i / 2].tolerance),
                       [&](std::uint32_t other) {
                         if (glm::distance(corners_[i], corners_[other]) <= sides_[other / 2].tolerance)
                           sets.join(i, other);
                       });
    for (Side& side : sides_) side.corners = {sets.find(side.corners[0]), sets.find(side.corners[1])};
  }

  void matchSides() {
    std::vector<std::pair<std::uint64_t, std::uint32_t>> byCorners;
    for (std::uint32_t i = 0; i < sides_.size(); ++i) {
      const auto [low, high] = std::ranges::minmax(sides_[i].corners);
      if (!sides_[i].matched) byCorners.emplace_back(std::uint64_t{low} << 32 | high, i);
    }
    tbb::parallel_sort(byCorners);
    for (std::size_t first = 0, i = 0; i < byCorners.size(); ++i) {
      if (byCorners[i].first != byCorners[first].first) first = i;
      Side& side = sides_[byCorners[i].second];
      for (std::size_t earlier = first; earlier < i && !side.matched; ++earlier) {
        const std::uint32_t leader = byCorners[earlier].second;
        if (sides_[leader].leader != leader || !follow(side, sides_[leader])) continue;
        side.leader = leader;
        side.matched = sides_[leader].matched = true;
      }
    }
  }

  /// Cuts each unmatched side where the corner of another lies on it. False if there is no such place.
  bool cutAtCorners() {
    std::vector<std::uint32_t> loose;
    for (const Side& side : sides_)
      if (!side.matched) loose.insert(loose.end(), side.corners.begin(), side.corners.end());
    sortUnique(loose);
    std::vector<Vec3> points(loose.size());
    std::ranges::transform(loose, points.begin(), [&](std::uint32_t corner) { return corners_[corner]; });
    const PointTree tree(points);

    const std::size_t uncut = sides_.size();
    for (std::size_t i = 0; i < uncut; ++i) {
      const Side& side = sides_[i];
      if (side.matched) continue;
      std::vector<std::pair<double, std::uint32_t>> cuts;
      tree.forEachIn(widened(boxOf(side.curve->points()), side.tolerance), [&](std::uint32_t found) {
        if (loose[found] == side.corners[0] || loose[found] == side.corners[1]) return;
        const double t = closestParameter(*side.curve, side.border.range, points[found]);
        if (side.holds(t, points[found], side.tolerance)) cuts.emplace_back(t, loose[found]);
      });
      std::ranges::sort(cuts, std::greater{});
      for (const auto& [t, corner] : cuts) cut(i, t, corner);
    }
    return sides_.size() > uncut;
  }

  void cut(std::size_t index, double t, std::uint32_t corner) {
    Side& earlier = sides_[index];
    if (t <= earlier.border.range.min || t >= earlier.border.range.max) return;
    Side later = earlier;
    earlier.border.range.max = later.border.range.min = t;
    earlier.corners[1] = later.corners[0] = corner;
    later.leader = static_cast<std::uint32_t>(sides_.size());
    sides_.push_back(later);
  }

  void rewriteLoops() {
    // The uncut sides are in the order of the loops, and the pieces that were cut off follow.
    const auto firstCut = sides_.begin() + std::ssize(corners_) / 2;
    std::ranges::sort(firstCut, sides_.end(), std::less{}, &Side::source);
    auto next = sides_.begin();
    auto needless = needlessBridges_.begin();
    for (Subface& subface : subfaces_)
      for (std::vector<Border>& loop : subface.loops) {
        std::vector<Border> sewn;
        sewn.reserve(loop.size());
        for (const Border& border : loop) {
          if (needless != needlessBridges_.end() && *needless == &border) {
            ++needless;
            continue;
          }
          const bool isSide = next != firstCut && next->source == &border;
          const std::ptrdiff_t start = std::ssize(sewn);
          sewn.push_back(isSide ? (next++)->border : border);
          for (const Side& piece :
               std::ranges::equal_range(firstCut, sides_.end(), &border, std::less{}, &Side::source))
            sewn.push_back(piece.border);
          std::ranges::sort(sewn.begin() + start, sewn.end(), {}, [](const Border& piece) {
            return piece.reversed ? -piece.range.min : piece.range.min;
          });
        }
        loop = std::move(sewn);
      }
  }

  std::vector<Subface>& subfaces_;
  double partSize_;
  SewnGeometry& sewn_;
  /// In the order of the loops: lines across gaps so short that a corner can stand for them.
  std::vector<const Border*> needlessBridges_;
  std::vector<Side> sides_;
  /// Two for each uncut side. Merged ones are named by the first.
  std::vector<Vec3> corners_;
};

}  // namespace

void sewFreeBorders(std::vector<Subface>& subfaces, double partSize, std::vector<SharedEdge>& edges,
                    SewnGeometry& sewn) {
  Sewing(subfaces, partSize, sewn).run(edges);
}

}  // namespace carreau
