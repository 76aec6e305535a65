// Builds Open CASCADE's boundary representation of a Part, for the STEP and IGES writers.
#pragma once

#include <carreau/model.hpp>

#include <TopoDS_Shape.hxx>

namespace carreau::cad {

struct ExportedPart {
  /// Solids, open shells and free edges.
  TopoDS_Shape shape;
  /// A face with several regions becomes several.
  std::vector<std::pair<TopoDS_Shape, const Face*>> faces;
  std::vector<std::pair<TopoDS_Shape, const Wire*>> wires;
  bool hasVoids = false;
};

/// Faces share edges as they do in a mesh, and closed shells become solids. The result points into `part`.
ExportedPart exportPart(const Part& part);

}  // namespace carreau::cad
