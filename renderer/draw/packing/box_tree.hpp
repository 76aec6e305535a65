// A bounding volume hierarchy, so that the host looks only at what is near the eye or in a deep zoom's view.
#pragma once

#include <carreau/types.hpp>

#include <cstdint>
#include <vector>

namespace carreau::draw {

class BoxTree {
public:
  /// Of an item, or of all items below a node.
  struct Bound {
    void add(const Bound& other);

    Box box;
    /// The device can keep no finer tolerance than this.
    double leastTolerance = 0;
  };

  BoxTree() = default;
  explicit BoxTree(const std::vector<Bound>& items);

  Bound root() const { return nodes_.empty() ? Bound() : nodes_.front(); }
  /// Makes the nodes above an item hold its new bound, as well as its old one.
  void grow(std::size_t item, const Bound& bound);

  /// Calls `visit` with the index of each item for whose nodes `enters` is true, from the root down.
  template <class Enters, class Visit>
  void search(const Enters& enters, const Visit& visit) const {
    if (!order_.empty()) searchFrom(0, 0, order_.size(), enters, visit);
  }

private:
  /// Larger leaves make the tree small, and testing an item costs little more than testing a node.
  static constexpr std::size_t kLeafItems = 8;

  void build(std::size_t node, std::size_t first, std::size_t end, const std::vector<Bound>& items);

  template <class Enters, class Visit>
  void searchFrom(std::size_t node, std::size_t first, std::size_t end, const Enters& enters,
                  const Visit& visit) const {
    if (!enters(nodes_[node])) return;
    if (end - first <= kLeafItems) {
      for (std::size_t i = first; i < end; ++i) visit(order_[i]);
      return;
    }
    searchFrom(2 * node + 1, first, (first + end) / 2, enters, visit);
    searchFrom(2 * node + 2, (first + end) / 2, end, enters, visit);
  }

  /// As in a binary heap. Each node has a range of `order_`, and its children the two halves of that.
  std::vector<Bound> nodes_;
  std::vector<std::uint32_t> order_;
  /// The inverse of `order_`.
  std::vector<std::uint32_t> places_;
};

}  // namespace carreau::draw
