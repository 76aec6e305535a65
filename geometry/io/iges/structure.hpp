// Lists the parts of an IGES file and the subfigures that place them, without building anything.
#pragma once

#include "geometry/io/cad/instances.hpp"
#include "geometry/io/iges/listed_shape.hpp"

namespace carreau::iges {

struct Structure {
  /// Still without their parts.
  std::vector<cad::AssemblyNode> nodes;
  /// For each node.
  std::vector<PartContents> contents;
  std::vector<cad::AssemblyLink> roots;
  /// Shapes that were left out because the file hides them.
  std::size_t hiddenCount = 0;
};

/// A subfigure is a part with all that it holds. At the top, each solid is a part, and all else forms one
/// more. Throws InvalidArgument at a cycle, or beyond cad::kDeepestAssembly.
Structure readStructure(const IgesFile& file, bool takeHidden, cad::Findings& findings);

}  // namespace carreau::iges
