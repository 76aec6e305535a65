// Lets the patches that the host splits agree on their divisions, so that they meet vertex to vertex.
#pragma once

#include "renderer/draw/patches/patch_set.hpp"

#include <unordered_map>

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
  explicit SharedLevels(const PatchSet& set) : set_(set) {}

  /// Asks that `range` be cut off from its neighbours, and be divided into at least `steps`.
  void demand(Directed strip, Interval range, double steps);
  /// Replaces `out` with the stretches that make up a demanded range, once all demands are in.
  void divide(Directed strip, Interval range, std::vector<Stretch>& out) const;

private:
  struct Node {
    double steps = 1;
    /// The first of two, or 0 for none.
    std::size_t children = 0;
  };

  void collect(std::size_t node, Interval covered, double steps, Interval wanted,
               std::vector<Stretch>& out) const;

  const PatchSet& set_;
  std::vector<Node> nodes_;
  /// By strip. Only those in sight have one.
  std::unordered_map<std::uint32_t, std::size_t> roots_;
};

}  // namespace carreau::draw
