#include "geometry/io/opencascade/helper/part_import.hpp"

#include "geometry/io/opencascade/helper/face_import.hpp"
#include "geometry/io/opencascade/helper/session.hpp"

#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS.hxx>
#include <fmt/core.h>

#include <map>

namespace carreau::cad {
namespace {

std::string nameInPart(std::string_view kind, std::size_t index, const std::string& own,
                       const std::string& part) {
  return fmt::format("{} {}{}{}", kind, index, own.empty() ? "" : fmt::format(" \"{}\"", own),
                     part.empty() ? "" : fmt::format(" of \"{}\"", part));
}

/// Gives each face of a solid the index of its body, and returns the bodies, still without faces.
std::vector<Body> findSolids(const TopoDS_Shape& shape, const DeclaredSolids& declared,
                             TopTools_DataMapOfShapeInteger& bodyOf) {
  int count = 0;
  for (TopExp_Explorer solids(shape, TopAbs_SOLID); solids.More(); solids.Next(), ++count)
    for (TopExp_Explorer faces(solids.Current(), TopAbs_FACE); faces.More(); faces.Next())
      bodyOf.Bind(faces.Current(), count);
  std::map<int, int> unclosed;
  for (TopExp_Explorer faces(shape, TopAbs_FACE, TopAbs_SOLID); faces.More(); faces.Next())
    if (const auto solid = declared.find(faces.Current().TShape().get()); solid != declared.end())
      bodyOf.Bind(faces.Current(), count + unclosed.emplace(solid->second, unclosed.size()).first->second);
  return std::vector(count + unclosed.size(), Body{.solid = true});
}

}  // namespace

Part importPart(const TopoDS_Shape& shape, const Styles& styles, const std::string& name, ReadResult& result,
                const DeclaredSolids& declared) {
  const auto styleOf = [&](const TopoDS_Shape& member) {
    return styles.IsBound(member) ? styles.Find(member) : Style{};
  };
  TopTools_DataMapOfShapeInteger bodyOf;
  Part part{.name = name, .bodies = findSolids(shape, declared, bodyOf)};
  FaceImporter importer;
  std::size_t index = 0;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next(), ++index) {
    const Style style = styleOf(faces.Current());
    const auto fault = faultOf([&] {
      Face& face = part.faces.emplace_back(importer.import(TopoDS::Face(faces.Current())));
      face.name = style.name;
      face.color = style.color;
      if (const int* body = bodyOf.Seek(faces.Current()))
        part.bodies[*body].faces.push_back(part.faces.size() - 1);
    });
    if (fault) result.unreadFaces.push_back({nameInPart("face", index, style.name, name), *fault});
  }
  part.edges = std::move(importer).takeEdges();
  std::erase_if(part.bodies, [](const Body& body) { return body.faces.empty(); });

  index = 0;
  for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next(), ++index) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
    if (BRep_Tool::Degenerated(edge)) continue;
    const Style style = styleOf(edge);
    if (const auto fault = faultOf([&] {
          part.wires.push_back({importEdge(edge).curve.curve, style.name, style.color});
        }))
      result.warnings.push_back(
          fmt::format("{} is left out: {}", nameInPart("curve", index, style.name, name), *fault));
  }
  return part;
}

}  // namespace carreau::cad
