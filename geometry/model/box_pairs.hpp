// Finds the boxes that overlap, by sweeping along one axis.
#pragma once

#include "geometry/model/extent.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace carreau {

/// Whether each box reaches more than `margin` past the other's start, along all axes. A negative margin
/// allows a gap.
inline bool overlapBy(const Box& a, const Box& b, double margin) {
  const Vec3 overlap = glm::min(a.max - b.min, b.max - a.min);
  return std::min(overlap.x, std::min(overlap.y, overlap.z)) > margin;
}

struct NumberedBox {
  Box box;
  std::uint32_t number = 0;
};

/// Calls `visit` with the numbers of each pair that overlaps by `margin`. Reorders the boxes.
template <class Visit>
void forEachOverlap(std::span<NumberedBox> boxes, double margin, const Visit& visit) {
  // The axis along which the boxes are shortest, for their spread, leaves the fewest candidates.
  Box all;
  Vec3 lengths(0);
  for (const NumberedBox& each : boxes) {
    all = united(all, each.box);
    lengths += each.box.max - each.box.min;
  }
  const Vec3 sparseness = (all.max - all.min) / (lengths + 1e-300);
  const int axis = std::ranges::max({0, 1, 2}, {}, [&](int i) { return sparseness[i]; });
  std::ranges::sort(boxes, {}, [axis](const NumberedBox& each) { return each.box.min[axis]; });
  for (auto first = boxes.begin(); first != boxes.end(); ++first) {
    const double end = first->box.max[axis] - margin;
    for (auto other = first + 1; other != boxes.end() && other->box.min[axis] < end; ++other)
      if (overlapBy(first->box, other->box, margin)) visit(first->number, other->number);
  }
}

}  // namespace carreau
