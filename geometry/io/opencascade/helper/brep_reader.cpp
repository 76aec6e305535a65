#include "geometry/io/opencascade/helper/part_import.hpp"
#include "geometry/io/opencascade/helper/reading.hpp"
#include "geometry/io/opencascade/helper/translators.hpp"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <ShapeFix_Shape.hxx>

#include <sstream>

namespace carreau::cad {

ReadResult readBrepText(const std::string& text, const Session& session) {
  std::istringstream stream(text);
  if (stream.view().find("CASCADE Topology") == std::string_view::npos)
    throw InvalidArgument("this is not a BREP file in text form: it lacks 'CASCADE Topology'");
  // The parser does not check its reads, and would go on with made-up numbers.
  stream.exceptions(std::ios::failbit);
  TopoDS_Shape shape;
  try {
    BRepTools::Read(shape, stream, BRep_Builder());
  } catch (const std::ios::failure&) {
    throw InvalidArgument(stream.eof() ? "the file is cut short"
                                       : "the file has a word where a number belongs");
  }
  ReadResult result;
  if (!shape.IsNull()) {
    // The other translators heal what they read: they add missing seams and curves on surfaces.
    ShapeFix_Shape healer(shape);
    healer.Perform(session.startProgress());
    std::vector<Part> parts;
    parts.push_back(importPart(healer.Shape(), {}, "", result));
    if (!parts[0].faces.empty() || !parts[0].wires.empty()) result.model = Model(std::move(parts));
  }
  requireGeometry(result, "this BREP file holds no curve or surface");
  return result;
}

}  // namespace carreau::cad
