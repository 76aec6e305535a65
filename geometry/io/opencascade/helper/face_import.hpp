// Turns Open CASCADE's faces and edges into trimmed splines.
#pragma once

#include "geometry/io/opencascade/helper/curve_import.hpp"

#include <carreau/model.hpp>

#include <Geom_Surface.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <deque>

namespace carreau::cad {

struct ImportedEdge {
  ImportedCurve curve;
  /// In the file's parameter.
  Interval range;
};

/// Throws InvalidArgument, or Open CASCADE's own exceptions, for an edge that it cannot convert.
ImportedEdge importEdge(const TopoDS_Edge& edge);

/// Converts the faces of one part, and each of their edges once.
class FaceImporter {
public:
  /// Throws as importEdge does.
  Face import(const TopoDS_Face& face);
  std::vector<Edge> takeEdges() &&;

private:
  struct FileUse;

  std::size_t edgeIndex(const TopoDS_Edge& edge);
  FileUse readUse(const TopoDS_Edge& edge, const TopoDS_Face& face, const Handle(Geom_Surface) & surface);

  TopTools_IndexedMapOfShape indices_;
  std::deque<ImportedEdge> edges_;
};

}  // namespace carreau::cad
