// Unfolds the graph of an assembly, over all of its files, into a model's tree of instances.
#pragma once

#include "geometry/io/cad/findings.hpp"

#include <cstdint>

namespace carreau::cad {

/// Identifies a link among those of all the files.
using LinkKey = std::pair<std::size_t, std::uint32_t>;

struct AssemblyLink {
  std::size_t node = 0;
  std::string name;
  Mat4 parentFromChild{1};
  std::optional<Color> color;
  bool hidden = false;
  LinkKey key;
  /// Styles that hold here if all the other links that they name lie on the way from the root.
  struct Override {
    std::vector<LinkKey> path;
    std::optional<Color> color;
    bool hidden = false;
  };
  std::vector<Override> overrides;
};

/// Its children come before it in the list of nodes.
struct AssemblyNode {
  std::string name;
  /// May be empty.
  Part part;
  std::vector<AssemblyLink> children;
};

/// Real assemblies nest a dozen deep.
inline constexpr std::size_t kDeepestAssembly = 256;

/// A large vehicle has a million. Each takes about a kilobyte on its way to a picture.
inline constexpr std::size_t kMaxInstances = 10'000'000;

/// Parts are numbered in the order of their first instances. Throws InvalidArgument, before any is made, if
/// there would be more instances than kMaxInstances or than the memory holds.
/// `hiddenCount` are the hidden shapes that the reader has left out already.
Translation unfold(std::vector<AssemblyNode> nodes, std::span<const AssemblyLink> roots, bool takeHidden,
                   std::size_t hiddenCount, Findings findings);

}  // namespace carreau::cad
