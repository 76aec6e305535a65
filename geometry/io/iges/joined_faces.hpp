// IGES's boundary representation: solids, shells and faces that share lists of edges and vertices.
#pragma once

#include "geometry/io/cad/findings.hpp"
#include "geometry/io/iges/listed_shape.hpp"
#include "geometry/support/progress.hpp"

namespace carreau::iges {

/// The faces of some solids and shells, not yet built.
struct JoinedFaces {
  std::vector<ListedShape> faces;
  /// For each face, whether its outer side is opposite to its surface's normal.
  std::vector<bool> reversed;
  /// Still without their faces.
  std::vector<Body> bodies;
};

JoinedFaces listJoinedFaces(std::span<const ListedShape> shapes, cad::Findings& findings);

/// Into a part that has no faces yet.
void addJoinedFaces(const JoinedFaces& joined, Part& part, ParallelProgress& progress,
                    cad::Findings& findings);

}  // namespace carreau::iges
