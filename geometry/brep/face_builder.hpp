// The face builder, for every CAD format: from a surface and loops of edges in space to a trimmed spline.
#pragma once

#include "geometry/brep/brep.hpp"

#include <functional>

namespace carreau::brep {

struct BuiltFace {
  /// A trim may cover only a part of its edge's domain, where a seam or a pole cuts the edge. Its edge is one
  /// of the part's or, counting on from those, one of `seams`.
  Face face;
  std::vector<Edge> seams;
};

SurfaceShape shapeOf(const FaceSurface& surface);

/// With no loops, the face is the whole surface. `reversed` says that its outer side is opposite to the
/// file's normal. A small face of a large part needs less accurate trims. Throws InvalidArgument, with a
/// cause that goes on from the face's name.
BuiltFace buildFace(const FaceSurface& surface, std::span<const EdgeLoop> loops, bool reversed,
                    std::span<const Edge> edges, double partSize = 0);

/// Whether a face lies to the left of its outer loop, seen from the side of the file's normal.
using SideQuestion = std::function<bool()>;

/// The face inside an outer loop that may run either way. The question is asked only where both sides could
/// be the inside: if a loop passes a pole, or goes around the surface.
BuiltFace buildEnclosedFace(const FaceSurface& surface, std::span<const EdgeLoop> loops,
                            const SideQuestion& isOnLeft, std::span<const Edge> edges, double partSize);

/// All of a surface that is closed in itself, but for holes that may run either way.
BuiltFace buildPerforatedFace(const FaceSurface& surface, std::span<const EdgeLoop> holes,
                              std::span<const Edge> edges, double partSize);

}  // namespace carreau::brep
