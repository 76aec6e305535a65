#include "geometry/mesh/solid/crossing_search.hpp"

#include "geometry/model/box_pairs.hpp"
#include "geometry/support/threads.hpp"

#include <algorithm>
#include <mutex>
#include <numbers>

namespace carreau {
namespace {

using SubfacePair = std::array<std::uint32_t, 2>;

Interval heightsOf(std::span<const Vec3> points, const Vec3& direction) {
  Interval heights{INFINITY, -INFINITY};
  for (const Vec3& point : points) {
    const double height = glm::dot(point, direction);
    heights = {std::min(heights.min, height), std::max(heights.max, height)};
  }
  return heights;
}

/// The space between two parallel planes that holds a face.
struct Slab {
  Vec3 normal{0};
  Interval heights;
};

/// What is found out about a face only when a pair needs it.
struct FaceDetail {
  std::once_flag hasSlabs;
  std::once_flag hasClusters;
  std::vector<Slab> slabs;
  std::vector<Cluster> clusters;
};

class CrossingSearch {
public:
  CrossingSearch(const MeshedFaces& faces, double resolution)
      : faces_(faces), resolution_(resolution), details_(faces.meshes.size()) {}

  bool mayCrossItself(std::uint32_t subface) const {
    // A seam's two sides may overlap by rounding.
    constexpr double kWholeTurn = 2 * std::numbers::pi + 1e-6;
    const FacePlan& plan = *faces_.plans[subface];
    if (plan.isFlat() || faceOneWay(faces_.meshes[subface].survey.normals)) return false;
    const RevolvedShape* shape = plan.chart.revolved();
    const Vec2 size = plan.bounds.high() - plan.bounds.low();
    // Unfolded triangles project onto the shape one to one.
    return shape == nullptr || faces_.meshes[subface].folded || std::max(size.x, size.y) > kWholeTurn;
  }

  void search(SubfacePair pair, std::vector<TrianglePair>& found) {
    const double margin = crossingMargin(faces_, pair, resolution_) / 2;
    const FaceMesh& a = faces_.meshes[pair[0]];
    const FaceMesh& b = faces_.meshes[pair[1]];
    if (pair[0] == pair[1]) return findCrossingsWithin(a, clustersOf(a), margin, found);
    const FlatShape* planeA = faces_.plans[pair[0]]->chart.flat();
    const FlatShape* planeB = faces_.plans[pair[1]]->chart.flat();
    if ((planeA != nullptr && !straddles(b.positions, *planeA, margin)) ||
        (planeB != nullptr && !straddles(a.positions, *planeB, margin)))
      return;
    if (planeA == nullptr && planeB == nullptr &&
        (continuesSmoothly(pair) || isBesideSlab(pair[0], b, margin) || isBesideSlab(pair[1], a, margin)))
      return;
    // A curved face has few triangles across a plane, and a plane can have many that are long.
    const std::size_t first = planeA != nullptr && planeB == nullptr ? 1 : 0;
    const std::array planes{planeA, planeB};
    std::array<std::vector<Cluster>, 2> near;
    for (const std::size_t side : {first, 1 - first}) {
      near[side] = candidates(pair[side], faces_.meshes[pair[1 - side]].survey.box, planes[1 - side], margin);
      if (near[side].empty()) return;
    }
    findCrossingsBetween(a, near[0], b, near[1], margin, found);
  }

private:
  static bool straddles(std::span<const Vec3> points, const FlatShape& plane, double margin) {
    const Interval heights = heightsOf(points, plane.normal);
    const double level = glm::dot(plane.origin, plane.normal);
    return heights.min < level - margin / 2 && heights.max > level + margin / 2;
  }

  /// Whether the faces share an edge, and together face one way.
  bool continuesSmoothly(SubfacePair pair) const {
    const Box& a = faces_.meshes[pair[0]].survey.normals;
    const Box& b = faces_.meshes[pair[1]].survey.normals;
    if (!faceOneWay(united(a, b))) return false;
    for (const std::vector<Border>& loop : faces_.topology.subfaces[pair[0]].loops)
      for (const Border& border : loop)
        if (border.edge != kNoIndex &&
            std::ranges::count(faces_.topology.edges[border.edge].uses, pair[1], &EdgeUse::subface) > 0)
          return true;
    return false;
  }

  /// The neighbours of a revolved face mostly lie beyond its last parallel or meridian.
  bool isBesideSlab(std::uint32_t subface, const FaceMesh& other, double margin) {
    // Beyond this, a pass over all the vertices for each pair costs more than it saves.
    constexpr std::size_t kMostVertices = 2000;
    const FacePlan& plan = *faces_.plans[subface];
    const RevolvedShape* shape = plan.chart.revolved();
    if (shape == nullptr || other.positions.size() > kMostVertices) return false;
    FaceDetail& detail = details_[subface];
    std::call_once(detail.hasSlabs, [&] {
      detail.slabs = {{shape->axis()},
                      {shape->tangentAt(plan.bounds.low()[shape->around()])},
                      {shape->tangentAt(plan.bounds.high()[shape->around()])}};
      for (Slab& slab : detail.slabs) slab.heights = heightsOf(faces_.meshes[subface].positions, slab.normal);
    });
    return std::ranges::any_of(detail.slabs, [&](const Slab& slab) {
      const Interval heights = heightsOf(other.positions, slab.normal);
      return std::min(heights.max - slab.heights.min, slab.heights.max - heights.min) <= margin / 2;
    });
  }

  /// The clusters of a subface that reach into another's box, and across its plane if it has one.
  std::vector<Cluster> candidates(std::uint32_t subface, const Box& box, const FlatShape* plane,
                                  double margin) {
    const FaceMesh& mesh = faces_.meshes[subface];
    FaceDetail& detail = details_[subface];
    std::call_once(detail.hasClusters, [&] { detail.clusters = clustersOf(mesh); });
    std::vector<Cluster> near;
    for (const Cluster& cluster : detail.clusters)
      if (overlapBy(cluster.box, box, margin / 2) &&
          (plane == nullptr || cluster.count > 1 ||
           straddles(cornersOf(mesh, cluster.first), *plane, margin)))
        near.push_back(cluster);
    return near;
  }

  const MeshedFaces& faces_;
  double resolution_;
  std::vector<FaceDetail> details_;
};

}  // namespace

std::vector<Crossing> findCrossings(const MeshedFaces& faces, std::span<const std::uint32_t> groups,
                                    const std::vector<bool>& changed, double resolution) {
  CrossingSearch search(faces, resolution);
  std::vector<NumberedBox> boxes;
  std::vector<SubfacePair> pairs;
  boxes.reserve(groups.size());
  for (std::uint32_t subface = 0; subface < groups.size(); ++subface) {
    if (faces.meshes[subface].triangles.empty()) continue;
    boxes.push_back({faces.meshes[subface].survey.box, subface});
    if (changed[subface] && search.mayCrossItself(subface)) pairs.push_back({subface, subface});
  }
  const auto groupOf = [&](const NumberedBox& box) { return groups[box.number]; };
  if (!std::ranges::is_sorted(boxes, {}, groupOf)) std::ranges::sort(boxes, {}, groupOf);
  for (auto first = boxes.begin(); first != boxes.end();) {
    const auto end = std::ranges::upper_bound(first, boxes.end(), groupOf(*first), {}, groupOf);
    forEachOverlap({first, end}, resolution / 4, [&](std::uint32_t a, std::uint32_t b) {
      if (changed[a] || changed[b]) pairs.push_back({std::min(a, b), std::max(a, b)});
    });
    first = end;
  }

  std::vector<Crossing> crossings;
  std::mutex mutex;
  std::vector<double> costs(pairs.size());
  std::ranges::transform(pairs, costs.begin(), [&](const SubfacePair& pair) {
    return static_cast<double>(
        std::min(faces.meshes[pair[0]].triangles.size(), faces.meshes[pair[1]].triangles.size()));
  });
  forEachCostlyFirst(costs, [&](std::size_t i) {
    std::vector<TrianglePair> found;
    search.search(pairs[i], found);
    if (found.empty()) return;
    const std::scoped_lock lock(mutex);
    for (const TrianglePair& each : found) crossings.push_back({pairs[i], each});
  });
  std::ranges::stable_sort(crossings, {}, &Crossing::subfaces);
  return crossings;
}

}  // namespace carreau
