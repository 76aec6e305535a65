// Trimmed faces from a boundary representation: surfaces, and loops of edges in space. It is the face builder
// of Carreau's own readers, for the formats that a program reads by itself.
#pragma once

#include <carreau/io.hpp>

namespace carreau {

struct BrepEdgeUse {
  std::size_t edge = 0;
  bool reversed = false;
};

struct BrepFace {
  Surface surface;
  /// Seen from the side of Su x Sv, the face lies to the left of each. Poles have no edge, and seams need
  /// none. With no loops it is the whole surface.
  std::vector<std::vector<BrepEdgeUse>> loops;
  /// The outer side is opposite to Su x Sv.
  bool reversed = false;
};

struct BuiltPart {
  /// One body with the faces that could be built, in order; or nothing.
  Part part;
  Warnings warnings;
  /// Each is named by its index, as in "face 3".
  std::vector<UnreadFace> unbuiltFaces;
};

/// Projects the edges onto the surfaces, in parallel, and adds seams and poles. Splines that are planes,
/// quadrics, tori, lines or circles become those, with their `shape`. `solid` is as in Body. A bad face costs
/// no other; an index beyond `edges` throws InvalidArgument.
BuiltPart buildPart(std::span<const BrepFace> faces, std::span<const Curve> edges, bool solid);

}  // namespace carreau
