// Turns one of Open CASCADE's shapes into a Part.
#pragma once

#include <carreau/io.hpp>

#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>

namespace carreau::cad {

struct Style {
  std::string name;
  std::optional<Color> color;
};

/// For faces and free edges.
using Styles = NCollection_DataMap<TopoDS_Shape, Style, TopTools_ShapeMapHasher>;

/// The faces and free edges of `shape`. Those that cannot be converted are listed in `result`.
Part importPart(const TopoDS_Shape& shape, const Styles& styles, const std::string& name, ReadResult& result);

}  // namespace carreau::cad
