#include "geometry/io/opencascade/helper/face_sewing.hpp"

#include "geometry/io/opencascade/helper/curve_import.hpp"
#include "geometry/io/opencascade/helper/session.hpp"
#include "geometry/support/text.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace carreau::cad {
namespace {

Box roughBox(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  return box.IsVoid() ? Box() : Box{toVec3(box.CornerMin()), toVec3(box.CornerMax())};
}

/// The signed volume of the cone from `apex` to the faces.
double coneVolumeOf(const TopoDS_Shape& shape, const Vec3& apex) {
  double volume = 0;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    BRepGProp_Face face(TopoDS::Face(faces.Current()));
    BRepGProp_Domain domain(TopoDS::Face(faces.Current()));
    const gp_Pnt at(apex.x, apex.y, apex.z);
    volume += faces.Current().NbChildren() == 0 ? BRepGProp_Vinert(face, at).Mass()
                                                : BRepGProp_Vinert(face, domain, at).Mass();
  }
  return volume;
}

/// Whether the volume is negative from wherever in their box it is measured. Faces that are far from closed
/// never pass, since their volume changes sign.
bool enclosesInward(const TopoDS_Shape& shape) {
  const Box box = roughBox(shape);
  const double middle = coneVolumeOf(shape, box.center());
  double highest = middle;
  for (int axis = 0; axis < 3 && highest < 0; ++axis) {
    Vec3 apex = box.center();
    apex[axis] = box.max[axis];
    highest += std::abs(coneVolumeOf(shape, apex) - middle);
  }
  return highest < 0;
}

TopoDS_Shape turnedOutward(const TopoDS_Shape& sewn) {
  // Fewer faces may well be the wall of a hole that could not be sewn to the rest.
  constexpr int kFewestFaces = 4;
  const TopoDS_Shape all =
      TopExp_Explorer(sewn, TopAbs_SHELL).More() && enclosesInward(sewn) ? sewn.Reversed() : sewn;
  const BRep_Builder builder;
  TopoDS_Compound result;
  builder.MakeCompound(result);
  for (TopExp_Explorer shells(all, TopAbs_SHELL); shells.More(); shells.Next()) {
    const TopoDS_Shape& shell = shells.Current();
    const bool inward =
        (shell.NbChildren() >= kFewestFaces || BRep_Tool::IsClosed(shell)) && enclosesInward(shell);
    builder.Add(result, inward ? shell.Reversed() : shell);
  }
  for (TopExp_Explorer faces(all, TopAbs_FACE, TopAbs_SHELL); faces.More(); faces.Next())
    builder.Add(result, faces.Current());
  return result;
}

}  // namespace

TopoDS_Shape sewFaces(const TopoDS_Shape& shape, double tolerance, Styles& styles, Warnings& warnings) {
  // Some files state a resolution finer than their own digits, and some one that would swallow whole
  // features. So it is kept within these fractions of the diagonal.
  constexpr Interval kRelativeTolerances{1e-6, 1e-4};
  if (!TopExp_Explorer(shape, TopAbs_FACE).More()) return shape;
  const double size = roughBox(shape).diagonal();
  BRepBuilderAPI_Sewing sewing(
      std::max(Precision::Confusion(),
               std::clamp(tolerance, kRelativeTolerances.min * size, kRelativeTolerances.max * size)));
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) sewing.Add(faces.Current());
  TopoDS_Shape sewn;
  const auto fault = faultOf([&] {
    sewing.Perform();
    if (sewing.SewedShape().IsNull()) throw InvalidArgument("nothing is left of them");
    sewn = turnedOutward(sewing.SewedShape());
  });
  if (fault) {
    warnings.push_back("its faces could not be sewn: " + *fault);
    return shape;
  }
  if (sewing.NbDeletedFaces() > 0)
    warnings.push_back(fmt::format("{} left out as thinner than the file's resolution",
                                   counted(sewing.NbDeletedFaces(), "face")));
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next())
    if (styles.IsBound(faces.Current()) && !sewing.Modified(faces.Current()).IsNull())
      styles.Bind(sewing.Modified(faces.Current()), Style(styles.Find(faces.Current())));
  for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next())
    BRep_Builder().Add(sewn, edges.Current());
  return sewn;
}

}  // namespace carreau::cad
