// Prints what Open CASCADE makes of a STEP or IGES file, as JSON. It shares no code with Carreau.
#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <IGESControl_Reader.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <cstdio>
#include <string_view>

namespace {

template <class Reader>
TopoDS_Shape shapeOf(const char* path) {
  Reader reader;
  if (reader.ReadFile(path) != IFSelect_RetDone) return {};
  reader.TransferRoots();
  return reader.OneShape();
}

template <class Test>
int countOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind, const Test& test) {
  int count = 0;
  for (TopExp_Explorer member(shape, kind); member.More(); member.Next())
    count += test(member.Current()) ? 1 : 0;
  return count;
}

}  // namespace

int main(int argc, char** argv) {
  constexpr double kAccuracy = 1e-9;
  if (argc != 2) return 2;
  Message::DefaultMessenger()->ChangePrinters().Clear();
  const std::string_view path = argv[1];
  const TopoDS_Shape shape = path.ends_with(".igs") || path.ends_with(".iges")
                                 ? shapeOf<IGESControl_Reader>(argv[1])
                                 : shapeOf<STEPControl_Reader>(argv[1]);
  if (shape.IsNull()) return 1;
  GProp_GProps area;
  GProp_GProps volume;
  BRepGProp::SurfaceProperties(shape, area, kAccuracy);
  BRepGProp::VolumeProperties(shape, volume, kAccuracy);
  const auto any = [](const TopoDS_Shape& /*member*/) { return true; };
  const auto isAnalytic = [](const TopoDS_Shape& face) {
    return BRepAdaptor_Surface(TopoDS::Face(face), false).GetType() <= GeomAbs_Torus;
  };
  const auto isFreeForm = [](const TopoDS_Shape& edge) {
    return !BRep_Tool::Degenerated(TopoDS::Edge(edge)) &&
           BRepAdaptor_Curve(TopoDS::Edge(edge)).GetType() > GeomAbs_Circle;
  };
  double tolerance = 0;
  for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next())
    tolerance = std::max(tolerance, BRep_Tool::Tolerance(TopoDS::Edge(edge.Current())));
  std::printf(
      R"({"valid": %s, "solids": %d, "shells": %d, "faces": %d, "analytic_faces": %d, "free_form_edges": %d, "area": %.17g, "volume": %.17g, "tolerance": %g})",
      BRepCheck_Analyzer(shape).IsValid() ? "true" : "false", countOf(shape, TopAbs_SOLID, any),
      countOf(shape, TopAbs_SHELL, any), countOf(shape, TopAbs_FACE, any),
      countOf(shape, TopAbs_FACE, isAnalytic), countOf(shape, TopAbs_EDGE, isFreeForm), area.Mass(),
      volume.Mass(), tolerance);
}
