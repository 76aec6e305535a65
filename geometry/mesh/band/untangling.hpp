// Triangulates a face whose outline crosses itself a little: at a cusp between edges with gaps, or where a
// trim wavers on a surface that is all but degenerate.
#pragma once

#include "geometry/mesh/band/band.hpp"

#include <memory>

namespace carreau {

struct Untangled {
  /// Within an outline that cuts the tangles short.
  std::unique_ptr<Band> band;
  /// The triangles between those short cuts and the outline, and a bound on their error.
  std::vector<Triangle> ears;
  double deviation = 0;
  bool folded = false;
};

/// The slivers of a tangled band keep the mesh closed, but put more than two triangles on some edges. This
/// makes a manifold instead. None if that would not keep the tolerance.
std::optional<Untangled> untangle(const Band& tangled, const FaceTask& task,
                                  const std::vector<OutlinePoint>& outline, const GridCells& cells,
                                  FaceVertices& vertices);

}  // namespace carreau
