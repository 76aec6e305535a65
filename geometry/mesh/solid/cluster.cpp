#include "geometry/mesh/solid/cluster.hpp"

#include "geometry/model/box_pairs.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// A cluster with what the search within a face needs. The chart's z is 0.
struct ChartCluster : Cluster {
  Box normals;
  Box inChart;
};

Box boxOfTriangle(const FaceMesh& mesh, std::uint32_t triangle) {
  const auto [a, b, c] = cornersOf(mesh, triangle);
  return {glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c))};
}

ChartCluster inChart(const FaceMesh& mesh, const Cluster& cluster) {
  ChartCluster result{cluster};
  for (std::uint32_t i = cluster.first; i < cluster.first + cluster.count; ++i) {
    const auto [a, b, c] = cornersOf(mesh, i);
    const Vec3 across = glm::cross(b - a, c - a);
    if (const double length = glm::length(across); length > 0) result.normals.add(across * (1 / length));
    for (const std::uint32_t corner : mesh.triangles[i]) result.inChart.add({mesh.uv[corner], 0});
  }
  return result;
}

template <class Item, class Member>
Box boxOver(std::span<Item> items, Member member) {
  Box box;
  for (const Item& item : items) box = united(box, item.*member);
  return box;
}

/// Splits in the middle of the centres, along the axis in which they spread most, by `scale`.
template <class Item, class Member>
std::array<std::span<Item>, 2> halves(std::span<Item> items, Member member, const Vec3& scale = Vec3(1)) {
  Box centers;
  for (const Item& item : items) centers.add((item.*member).min + (item.*member).max);
  const Vec3 spread = (centers.max - centers.min) * scale;
  const int axis = std::ranges::max({0, 1, 2}, {}, [&](int i) { return spread[i]; });
  const double middle = centers.center()[axis];
  const auto isLow = [&](const Item& item) {
    return (item.*member).min[axis] + (item.*member).max[axis] < middle;
  };
  auto size = static_cast<std::size_t>(std::partition(items.begin(), items.end(), isLow) - items.begin());
  // Where that is lopsided, any split will do, and the depth stays logarithmic.
  if (std::min(size, items.size() - size) <= items.size() / 64) size = items.size() / 2;
  return {items.first(size), items.subspan(size)};
}

template <class Item>
class Collider {
public:
  static constexpr bool kWithinFace = std::is_same_v<Item, ChartCluster>;

  Collider(const FaceMesh& a, const FaceMesh& b, double margin, std::vector<TrianglePair>& found)
      : a_(a),
        b_(b),
        margin_(margin),
        found_(found),
        testsLeft_(kTestsPerTriangle * (std::ssize(a.triangles) + std::ssize(b.triangles)) + kSpareTests) {}

  void between(std::span<Item> a, std::span<Item> b) {
    // Fewer pairs of boxes are quicker to compare than to sort.
    constexpr std::size_t kFewPairs = 200;
    if (isSettled()) return;
    b = overlapping(b, boxOver(a, &Item::box));
    a = overlapping(a, boxOver(b, &Item::box));
    if (a.empty()) return;
    if constexpr (kWithinFace)
      if (overlapBy(boxOver(a, &Item::inChart), boxOver(b, &Item::inChart), -1e-300) &&
          faceOneWay(united(boxOver(a, &Item::normals), boxOver(b, &Item::normals))))
        return;
    if (a.size() * b.size() <= kFewPairs) {
      compareAll(a, b);
    } else if (a.size() > b.size()) {
      for (const std::span<Item> half : halves(a, &Item::box)) between(half, b);
    } else {
      for (const std::span<Item> half : halves(b, &Item::box)) between(a, half);
    }
  }

  /// `scale` makes the face's rectangle a square.
  void within(std::span<Item> items, const Vec3& scale) {
    if (isSettled() || faceOneWay(boxOver(items, &Item::normals))) return;
    if (items.size() == 1) {
      if (items.front().count == 1) return;
      std::vector<Item> singles;
      addSingles(a_, items.front(), singles);
      return within(singles, scale);
    }
    const auto [low, high] = halves(items, &Item::inChart, scale);
    within(low, scale);
    within(high, scale);
    between(low, high);
  }

  void markIfStopped() {
    for (TrianglePair& pair : found_) pair.inTangle = isSettled();
  }

private:
  /// Two walls that lie close all over take about half as many.
  static constexpr std::ptrdiff_t kTestsPerTriangle = 10;
  static constexpr std::ptrdiff_t kSpareTests = 50'000;

  /// Where a surface is pinched, thousands of needles all meet each other. Once some clearly cross, the rest
  /// of that quadratic work would only add to their count.
  bool isSettled() const { return testsLeft_ < 0 && clearlyCrosses_; }

  void test(const Item& first, const Item& second) {
    --testsLeft_;
    const auto crossing = penetration(cornersOf(a_, first.first), cornersOf(b_, second.first), margin_);
    if (!crossing) return;
    found_.push_back({{first.first, second.first}, *crossing});
    clearlyCrosses_ = clearlyCrosses_ || crossing->depth > 2 * margin_;
  }

  std::span<Item> overlapping(std::span<Item> items, const Box& box) const {
    const auto overlaps = [&](const Item& item) { return overlapBy(item.box, box, margin_ / 2); };
    return {items.begin(), std::partition(items.begin(), items.end(), overlaps)};
  }

  static void addSingles(const FaceMesh& mesh, const Item& cluster, std::vector<Item>& items) {
    for (std::uint32_t i = 0; i < cluster.count; ++i) {
      const Cluster single{boxOfTriangle(mesh, cluster.first + i), cluster.first + i};
      if constexpr (kWithinFace)
        items.push_back(inChart(mesh, single));
      else
        items.push_back(single);
    }
  }

  bool mayCross(const Item& first, const Item& second) const {
    if (!overlapBy(first.box, second.box, margin_ / 2)) return false;
    if constexpr (kWithinFace)
      return first.count + second.count == 2 || !overlapBy(first.inChart, second.inChart, -1e-300) ||
             !faceOneWay(united(first.normals, second.normals));
    return true;
  }

  /// Around a pole each cluster meets many others, so it is taken apart once for them all.
  void compareAll(std::span<Item> a, std::span<Item> b) {
    const auto isSingle = [](const Item& item) { return item.count == 1; };
    if (std::ranges::all_of(a, isSingle) && std::ranges::all_of(b, isSingle)) {
      for (const Item& first : a)
        for (const Item& second : b)
          if (mayCross(first, second)) test(first, second);
      return;
    }
    std::vector<Item> inA;
    std::vector<Item> inB;
    for (const Item& first : a)
      if (std::ranges::any_of(b, [&](const Item& second) { return mayCross(first, second); }))
        addSingles(a_, first, inA);
    if (inA.empty()) return;
    for (const Item& second : b)
      if (std::ranges::any_of(a, [&](const Item& first) { return mayCross(first, second); }))
        addSingles(b_, second, inB);
    between(inA, inB);
  }

  const FaceMesh& a_;
  const FaceMesh& b_;
  double margin_;
  std::vector<TrianglePair>& found_;
  std::ptrdiff_t testsLeft_;
  bool clearlyCrosses_ = false;
};

}  // namespace

bool faceOneWay(const Box& normals) {
  if (normals.empty()) return true;
  const Vec3 direction = normals.min + normals.max;
  const Vec3 least = glm::min(normals.min * direction, normals.max * direction);
  return least.x + least.y + least.z > 0;
}

std::vector<Cluster> clustersOf(const FaceMesh& mesh) {
  constexpr std::size_t kClustersWanted = 256;
  constexpr std::size_t kLongestRun = 32;
  const std::size_t longest =
      std::clamp<std::size_t>(mesh.triangles.size() / kClustersWanted, 1, kLongestRun);
  std::vector<Cluster> clusters;
  clusters.reserve(mesh.triangles.size() / longest + 1);
  for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
    const Triangle& own = mesh.triangles[i];
    const Box box = boxOfTriangle(mesh, i);
    if (i > 0 && clusters.back().count < longest &&
        std::ranges::find_first_of(own, mesh.triangles[i - 1]) != own.end())
      clusters.back() = {united(clusters.back().box, box), clusters.back().first, clusters.back().count + 1};
    else
      clusters.push_back({box, i});
  }
  return clusters;
}

void findCrossingsBetween(const FaceMesh& a, std::span<Cluster> inA, const FaceMesh& b,
                          std::span<Cluster> inB, double margin, std::vector<TrianglePair>& found) {
  Collider<Cluster> collider(a, b, margin, found);
  collider.between(inA, inB);
  collider.markIfStopped();
}

void findCrossingsWithin(const FaceMesh& mesh, std::span<const Cluster> clusters, double margin,
                         std::vector<TrianglePair>& found) {
  std::vector<ChartCluster> items(clusters.size());
  std::ranges::transform(clusters, items.begin(),
                         [&](const Cluster& cluster) { return inChart(mesh, cluster); });
  const Box rectangle = boxOver(std::span(items), &ChartCluster::inChart);
  const Vec3 scale(1.0 / (Vec2(rectangle.max - rectangle.min) + 1e-300), 0);
  Collider<ChartCluster> collider(mesh, mesh, margin, found);
  collider.within(items, scale);
  collider.markIfStopped();
}

}  // namespace carreau
