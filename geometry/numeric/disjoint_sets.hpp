// Groups indices into connected components.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace carreau {

/// Union-find in which a set is named by its least member, whatever the order of the joins.
class DisjointSets {
public:
  explicit DisjointSets(std::size_t size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }

  std::uint32_t find(std::uint32_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  void join(std::uint32_t a, std::uint32_t b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace carreau
