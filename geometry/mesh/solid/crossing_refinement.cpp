#include "geometry/mesh/solid/crossing_refinement.hpp"

#include "geometry/mesh/bound/chord_bound.hpp"
#include "geometry/mesh/face/outline.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace carreau {
namespace {

class CrossingRefiner {
public:
  CrossingRefiner(const MeshedFaces& faces, const std::function<FaceTask(std::uint32_t)>& taskOf)
      : faces_(faces), taskOf_(taskOf) {}

  /// All the crossings between two subfaces.
  void refine(std::span<const Crossing> crossings) {
    // Neighbouring triangles share the blame for a crossing, and its depth is measured along their planes
    // too.
    constexpr double kExplainedSags = 8;
    // One halving brings the worst side down to this.
    constexpr double kWorthHalving = 0.25;
    double deepest = 0;
    double worstOfAll = 0;
    for (const auto& [subfaces, pair] : crossings) {
      deepest = std::max(deepest, pair.penetration.depth);
      worstOfAll = std::max({worstOfAll, worstSag(sidesOf(subfaces[0], pair.triangles[0])),
                             worstSag(sidesOf(subfaces[1], pair.triangles[1]))});
    }
    if (deepest > kExplainedSags * worstOfAll) return;
    for (const auto& [subfaces, pair] : crossings) {
      const std::array sides{&sidesOf(subfaces[0], pair.triangles[0]),
                             &sidesOf(subfaces[1], pair.triangles[1])};
      const double worst = std::max(worstSag(*sides[0]), worstSag(*sides[1]));
      if (kExplainedSags * worst < pair.penetration.depth) continue;
      for (const int which : {0, 1}) halve(subfaces[which], *sides[which], kWorthHalving * worst);
    }
  }

  CrossingRefinement result;

private:
  struct Side {
    double sag = 0;
    /// Set on the outline.
    std::optional<SharedPoint> segment;
    Vec2 middle{0};
  };
  using Sides = std::array<Side, 3>;

  static double worstSag(const Sides& sides) { return std::ranges::max(sides, {}, &Side::sag).sag; }

  /// A triangle can be in thousands of crossings.
  const Sides& sidesOf(std::uint32_t subface, std::uint32_t triangle) {
    const auto [known, isNew] = sides_.try_emplace(std::uint64_t{subface} << 32 | triangle);
    if (isNew) known->second = measureSides(subface, triangle);
    return known->second;
  }

  Sides measureSides(std::uint32_t subface, std::uint32_t triangle) {
    const FaceMesh& mesh = faces_.meshes[subface];
    const FaceTask task = taskOf_(subface);
    const auto [known, isNew] = outlines_.try_emplace(subface);
    if (isNew) known->second = traceOutline(task).points;
    const std::vector<OutlinePoint>& outline = known->second;
    const Triangle& normals = mesh.normalIndices()[triangle];
    Sides sides;
    for (int to = 0, from = 2; to < 3; from = to++) {
      std::uint32_t a = mesh.triangles[triangle][from];
      std::uint32_t b = mesh.triangles[triangle][to];
      const Vec3 run = mesh.positions[b] - mesh.positions[a];
      if (b < outline.size() && outline[b].next == a) std::swap(a, b);
      if (a < outline.size() && outline[a].next == b && outline[a].border->edge != kNoIndex) {
        const std::uint32_t edge = outline[a].border->edge;
        const double* t = &task.edges[edge].parameters[outline[a].segment];
        sides[to] = {boundChord(*task.topology.edges[edge].curve, {t[0], t[1]}).deviation,
                     SharedPoint{edge, outline[a].segment}};
      } else if (!task.plan.isFlat()) {
        // Exact for a circle: each end's tangent plane is four times the sag from the other end.
        const double slopes = std::abs(glm::dot(mesh.normals[normals[from]], run)) +
                              std::abs(glm::dot(mesh.normals[normals[to]], run));
        sides[to] = {.sag = slopes / 8, .middle = (mesh.uv[a] + mesh.uv[b]) / 2.0};
      }
    }
    return sides;
  }

  void halve(std::uint32_t subface, const Sides& sides, double leastSag) {
    // In a strip, the diagonals shorten with the outline's segments, and need no vertex of their own.
    constexpr double kComparable = 0.5;
    const GridLines& grid = faces_.plans[subface]->grid;
    const bool outlineIsEnough = std::min(grid.cellCount(0), grid.cellCount(1)) == 1 &&
                                 std::ranges::any_of(sides, [&](const Side& side) {
                                   return side.segment && side.sag >= kComparable * worstSag(sides);
                                 });
    for (const Side& side : sides) {
      if (side.sag <= leastSag) continue;
      if (side.segment)
        result.segments.push_back(*side.segment);
      else if (!outlineIsEnough)
        result.points.emplace_back(subface, side.middle);
    }
  }

  const MeshedFaces& faces_;
  const std::function<FaceTask(std::uint32_t)>& taskOf_;
  std::map<std::uint32_t, std::vector<OutlinePoint>> outlines_;
  std::unordered_map<std::uint64_t, Sides> sides_;
};

}  // namespace

void CrossingProgress::dropStalled(std::vector<Crossing>& crossings, const MeshedFaces& faces) {
  // A round should quarter the depth. A few crossings that move along a wall do not, and cost little.
  constexpr double kProgress = 0.6;
  constexpr double kFew = 50;
  constexpr double kMany = 1000;
  constexpr int kMostStalls = 2;
  // Between sound walls the depth can rise for a while too, so only what is near the model's own gaps is
  // given up.
  constexpr double kGaps = 4;
  for (auto first = crossings.begin(); first != crossings.end();) {
    const auto end =
        std::ranges::upper_bound(first, crossings.end(), first->subfaces, {}, &Crossing::subfaces);
    Record now{static_cast<double>(end - first), 0};
    for (auto each = first; each != end; ++each)
      now.depth = std::max(now.depth, each->pair.penetration.depth);
    Record& best = records_[first->subfaces];
    const bool stalled =
        now.count > std::max(kProgress * best.count, kFew) && now.depth > kProgress * best.depth;
    const bool hopeless = now.count > std::max(best.count, kMany) && now.depth > best.depth;
    best = {std::min(best.count, now.count), std::min(best.depth, now.depth), stalled ? best.stalls + 1 : 0};
    if ((stalled && first->pair.inTangle) || ((hopeless || best.stalls >= kMostStalls) &&
                                              now.depth < kGaps * crossingMargin(faces, first->subfaces, 0)))
      givenUp_.insert(first->subfaces.begin(), first->subfaces.end());
    first = end;
  }
  std::erase_if(crossings, [&](const Crossing& crossing) {
    return givenUp_.contains(crossing.subfaces[0]) || givenUp_.contains(crossing.subfaces[1]);
  });
}

CrossingRefinement refineCrossings(std::span<const Crossing> crossings, const MeshedFaces& faces,
                                   const std::function<FaceTask(std::uint32_t)>& taskOf) {
  CrossingRefiner refiner(faces, taskOf);
  while (!crossings.empty()) {
    const auto end = std::ranges::upper_bound(crossings, crossings.front().subfaces, {}, &Crossing::subfaces);
    refiner.refine({crossings.begin(), end});
    crossings = {end, crossings.end()};
  }
  std::vector<std::pair<std::uint32_t, Vec2>>& points = refiner.result.points;
  std::ranges::sort(
      points, {}, [](const auto& point) { return std::tuple(point.first, point.second.x, point.second.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return std::move(refiner.result);
}

}  // namespace carreau
