#include "renderer/draw/levels/shared_levels.hpp"

#include <algorithm>
#include <cmath>

namespace carreau::draw {

void SharedLevels::demand(Directed strip, Interval range, double steps) {
  const auto [root, isNew] = roots_.try_emplace(strip.index, nodes_.size());
  if (isNew) nodes_.emplace_back();
  for (const bool flipped : {false, true}) {
    if (flipped != strip.flipped && !set_.twistedStrips[strip.index]) continue;
    const Interval wanted = directed(range, flipped);
    std::size_t node = root->second;
    for (Interval covered; covered != wanted;) {
      if (nodes_[node].children == 0) {
        nodes_[node].children = nodes_.size();
        nodes_.resize(nodes_.size() + 2);
      }
      const bool upper = wanted.min >= covered.at(0.5);
      node = nodes_[node].children + (upper ? 1 : 0);
      covered = half(covered, upper);
    }
    nodes_[node].steps = std::max(nodes_[node].steps, steps);
  }
}

void SharedLevels::divide(Directed strip, Interval range, std::vector<Stretch>& out) const {
  out.clear();
  collect(roots_.at(strip.index), {}, 1, directed(range, strip.flipped), out);
  for (Stretch& stretch : out) stretch.range = directed(stretch.range, strip.flipped);
}

void SharedLevels::collect(std::size_t node, Interval covered, double steps, Interval wanted,
                           std::vector<Stretch>& out) const {
  if (covered.max <= wanted.min || covered.min >= wanted.max) return;
  steps = std::max(steps, nodes_[node].steps);
  if (const std::size_t children = nodes_[node].children; children != 0) {
    collect(children, half(covered, false), steps / 2, wanted, out);
    collect(children + 1, half(covered, true), steps / 2, wanted, out);
  } else {
    out.push_back({covered, static_cast<std::uint32_t>(std::ceil(steps))});
  }
}

}  // namespace carreau::draw
