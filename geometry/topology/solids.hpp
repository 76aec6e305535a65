// Sorts a part's exact faces into shells, solids and voids, and turns each the right way out.
#pragma once

#include "geometry/model/loop_roles.hpp"
#include "geometry/topology/topology.hpp"

namespace carreau {

struct SortedBody {
  /// Lists of subfaces. A solid has its outer shell, and then its voids. A sheet has one list.
  std::vector<std::vector<std::uint32_t>> shells;
  bool solid = false;
  /// The part's body that it is, or is a piece of.
  std::uint32_t declared = kNoIndex;
};

struct SortedBodies {
  /// By their first faces.
  std::vector<SortedBody> bodies;
  /// For each subface.
  std::vector<std::vector<LoopRole>> roles;
};

/// Whether the faces' outer sides mean anything.
enum class Sides { Meant, Arbitrary };

/// Sets each subface's `reversed`, so that faces which meet agree, closed shells face outward and voids
/// inward. A closed shell is a void if it lies inside an odd number of others of the same declared body, or
/// of none. With arbitrary sides, an open shell that nearly encloses a volume is turned outward too.
SortedBodies sortIntoBodies(const Part& part, Topology& topology, Sides sides);

/// Whether a loop with its subface on the left, seen from the outer side, runs along the border's edge.
inline bool runsAlongEdge(const Border& border, const LoopRole& role, const Subface& subface) {
  return ((border.reversed == border.opposed) != role.backward) != subface.reversed;
}

}  // namespace carreau
