#include "renderer/draw/packing/box_tree.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace carreau::draw {

void BoxTree::Bound::add(const Bound& other) {
  box = {glm::min(box.min, other.box.min), glm::max(box.max, other.box.max)};
  leastTolerance = std::max(leastTolerance, other.leastTolerance);
}

BoxTree::BoxTree(const std::vector<Bound>& items)
    : nodes_(2 * std::bit_ceil((items.size() + kLeafItems - 1) / kLeafItems)),
      order_(items.size()),
      places_(items.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  build(0, 0, items.size(), items);
  for (std::uint32_t place = 0; place < order_.size(); ++place) places_[order_[place]] = place;
}

void BoxTree::build(std::size_t node, std::size_t first, std::size_t end, const std::vector<Bound>& items) {
  for (std::size_t i = first; i < end; ++i) nodes_[node].add(items[order_[i]]);
  if (end - first <= kLeafItems) return;
  const Vec3 size = nodes_[node].box.max - nodes_[node].box.min;
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  const std::size_t middle = (first + end) / 2;
  std::ranges::nth_element(&order_[first], &order_[middle], order_.data() + end, {},
                           [&](std::uint32_t i) { return items[i].box.min[axis] + items[i].box.max[axis]; });
  build(2 * node + 1, first, middle, items);
  build(2 * node + 2, middle, end, items);
}

void BoxTree::grow(std::size_t item, const Bound& bound) {
  for (std::size_t node = 0, first = 0, end = order_.size();;) {
    nodes_[node].add(bound);
    if (end - first <= kLeafItems) return;
    const std::size_t middle = (first + end) / 2;
    const bool isLater = places_[item] >= middle;
    (isLater ? first : end) = middle;
    node = 2 * node + (isLater ? 2 : 1);
  }
}

}  // namespace carreau::draw
