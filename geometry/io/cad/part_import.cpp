#include "geometry/io/cad/part_import.hpp"

#include "geometry/io/cad/face_import.hpp"
#include "geometry/io/cad/session.hpp"
#include "geometry/io/text.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Precision.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <fmt/core.h>

namespace carreau::cad {
namespace {

/// Why `work` failed, if it did.
template <class Work>
std::optional<std::string> faultOf(const Work& work) {
  try {
    work();
    return std::nullopt;
  } catch (const InvalidArgument& fault) {
    return fault.what();
  } catch (const Standard_Failure& failure) {
    return describe(failure);
  }
}

std::string nameInPart(std::string_view kind, std::size_t index, const std::string& own,
                       const std::string& part) {
  return fmt::format("{} {}{}{}", kind, index, own.empty() ? "" : fmt::format(" \"{}\"", own),
                     part.empty() ? "" : fmt::format(" of \"{}\"", part));
}

}  // namespace

Part importPart(const TopoDS_Shape& shape, const Styles& styles, const std::string& name,
                ReadResult& result) {
  const auto styleOf = [&](const TopoDS_Shape& member) {
    return styles.IsBound(member) ? styles.Find(member) : Style{};
  };
  Part part{.name = name};
  FaceImporter importer;
  std::size_t index = 0;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next(), ++index) {
    const Style style = styleOf(faces.Current());
    const auto fault = faultOf([&] {
      Face& face = part.faces.emplace_back(importer.import(TopoDS::Face(faces.Current())));
      face.name = style.name;
      face.color = style.color;
    });
    if (fault) result.unreadFaces.push_back({nameInPart("face", index, style.name, name), *fault});
  }
  part.edges = std::move(importer).takeEdges();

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

TopoDS_Shape sewFaces(const TopoDS_Shape& shape, double tolerance, Styles& styles, Warnings& warnings) {
  // Some files state a resolution that would swallow whole features.
  constexpr double kLargestShare = 1e-4;
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  BRepBuilderAPI_Sewing sewing(
      std::max(Precision::Confusion(), std::min(tolerance, kLargestShare * std::sqrt(box.SquareExtent()))));
  int count = 0;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next(), ++count)
    sewing.Add(faces.Current());
  // Unsewn faces are still right, only not watertight.
  if (count == 0 || faultOf([&] { sewing.Perform(); }) || sewing.SewedShape().IsNull()) return shape;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next())
    if (styles.IsBound(faces.Current()) && !sewing.Modified(faces.Current()).IsNull())
      styles.Bind(sewing.Modified(faces.Current()), Style(styles.Find(faces.Current())));

  if (sewing.NbDeletedFaces() > 0)
    warnings.push_back(fmt::format("{} left out as thinner than the file's resolution",
                                   counted(sewing.NbDeletedFaces(), "face")));

  const BRep_Builder builder;
  TopoDS_Compound sewn;
  builder.MakeCompound(sewn);
  for (TopExp_Explorer shells(sewing.SewedShape(), TopAbs_SHELL); shells.More(); shells.Next()) {
    const TopoDS_Shell& shell = TopoDS::Shell(shells.Current());
    builder.Add(sewn, BRep_Tool::IsClosed(shell) ? TopoDS_Shape(ShapeFix_Solid().SolidFromShell(shell))
                                                 : shells.Current());
  }
  for (TopExp_Explorer faces(sewing.SewedShape(), TopAbs_FACE, TopAbs_SHELL); faces.More(); faces.Next())
    builder.Add(sewn, faces.Current());
  for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next())
    builder.Add(sewn, edges.Current());
  return sewn;
}

}  // namespace carreau::cad
