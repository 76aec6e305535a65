// Finds the points of a fixed set that lie in a box.
#pragma once

#include <carreau/types.hpp>

#include <oneapi/tbb/parallel_invoke.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace carreau {

/// A k-d tree, stored as the points in median order.
class PointTree {
public:
  explicit PointTree(std::span<const Vec3> points) {
    nodes_.reserve(points.size());
    for (const Vec3& point : points) nodes_.push_back({point, static_cast<std::uint32_t>(nodes_.size())});
    build(nodes_);
  }

  /// Calls `visit` with the index of each point in the box.
  template <class Visit>
  void forEachIn(const Box& box, const Visit& visit) const {
    search(nodes_, box, visit);
  }

private:
  struct Node {
    Vec3 point;
    std::uint32_t index = 0;
    int axis = 0;
  };

  static void build(std::span<Node> nodes) {
    if (nodes.size() < 2) return;
    Box box;
    for (const Node& node : nodes) box.add(node.point);
    const Vec3 size = box.max - box.min;
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const std::size_t middle = nodes.size() / 2;
    std::ranges::nth_element(nodes, nodes.begin() + middle, {},
                             [&](const Node& node) { return node.point[axis]; });
    nodes[middle].axis = axis;
    // Smaller subtrees are built too quickly to be worth a task.
    constexpr std::size_t kLeastForThreads = 20'000;
    if (nodes.size() >= kLeastForThreads)
      return tbb::parallel_invoke([&] { build(nodes.first(middle)); },
                                  [&] { build(nodes.subspan(middle + 1)); });
    build(nodes.first(middle));
    build(nodes.subspan(middle + 1));
  }

  template <class Visit>
  static void search(std::span<const Node> nodes, const Box& box, const Visit& visit) {
    if (nodes.empty()) return;
    const std::size_t middle = nodes.size() / 2;
    const Node& node = nodes[middle];
    if (glm::clamp(node.point, box.min, box.max) == node.point) visit(node.index);
    if (box.min[node.axis] <= node.point[node.axis]) search(nodes.first(middle), box, visit);
    if (box.max[node.axis] >= node.point[node.axis]) search(nodes.subspan(middle + 1), box, visit);
  }

  std::vector<Node> nodes_;
};

}  // namespace carreau
