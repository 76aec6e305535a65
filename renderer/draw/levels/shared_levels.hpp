#pragma once

#include "renderer/draw/patches/patch_set.hpp"

namespace carreau::draw {

/// A range of parameters, and the tessellation level that divides it evenly.
struct Stretch {
  Interval range;
  std::uint32_t level = 1;
};

/// How each strip of a PatchSet is divided in one view: a binary tree of halvings that is as fine as any
/// of its patches asks. Ranges are in a patch's own parameter, and must come from halving [0, 1].
class SharedLevels {
public:
  explicit SharedLevels(const PatchSet& set) : set_(set), nodes_(set.twistedStrips.size()) {}

  /// Asks that `range` be cut off from its neighbours, and be divided into at least `steps`.
  void demand(Directed strip, Interval range, double steps);
  /// Replaces `out` with the stretches that make up a demanded range, once all demands are in.
  void divide(Directed strip, Interval range, std::vector<Stretch>& out) const;

  /// Lets `change` alter each strip's level. No strip may be halved.
  template <class Change>
  void changeLevels(const Change& change) {
    std::vector<double> levels;
    levels.reserve(nodes_.size());
    for (const Node& node : nodes_) levels.push_back(node.steps);
    change(levels);
    for (std::size_t i = 0; i < levels.size(); ++i) nodes_[i].steps = levels[i];
  }

private:
  struct Node {
    double steps = 1;
    /// The first of two, or 0 for none.
    std::size_t children = 0;
  };

  void collect(std::size_t node, Interval covered, double steps, Interval wanted,
               std::vector<Stretch>& out) const;

  const PatchSet& set_;
  /// The roots come first.
  std::vector<Node> nodes_;
};

}  // namespace carreau::draw
