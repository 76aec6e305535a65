// Turns one of Open CASCADE's shapes into a Part.
#pragma once

#include <carreau/io.hpp>

#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>

#include <unordered_map>

namespace carreau::cad {

struct Style {
  std::string name;
  std::optional<Color> color;
};

/// For faces and free edges.
using Styles = NCollection_DataMap<TopoDS_Shape, Style, TopTools_ShapeMapHasher>;

/// For each face that the file puts in a solid, a number for that solid. The translator makes a mere shell of
/// a solid that it cannot close.
using DeclaredSolids = std::unordered_map<const TopoDS_TShape*, int>;

/// The faces and free edges of `shape`. Those that cannot be converted are listed in `result`.
Part importPart(const TopoDS_Shape& shape, const Styles& styles, const std::string& name, ReadResult& result,
                const DeclaredSolids& declared = {});

}  // namespace carreau::cad
