// Turns a CAD file into a binary STL with Open CASCADE alone, as its manual describes: the XCAF reader,
// BRepMesh on all cores, and the STL writer. It prints its times as JSON. cad_benchmark.py runs it beside
// `carreau mesh`.
#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <StlAPI_Writer.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <numbers>
#include <utility>

namespace {

/// In millimetres, as Carreau reads it.
TopoDS_Shape readAssembly(const std::filesystem::path& path, bool isIges) {
  Handle(TDocStd_Document) document = new TDocStd_Document("MDTV-XCAF");
  XCAFDoc_DocumentTool::SetLengthUnit(document, 0.001);
  if (!(isIges ? IGESCAFControl_Reader().Perform(path.c_str(), document)
               : STEPCAFControl_Reader().Perform(path.c_str(), document)))
    throw std::runtime_error("the file cannot be read");
  TDF_LabelSequence roots;
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
  TopoDS_Compound all;
  BRep_Builder().MakeCompound(all);
  for (const TDF_Label& root : roots) BRep_Builder().Add(all, XCAFDoc_ShapeTool::GetShape(root));
  return all;
}

TopoDS_Shape readShape(const std::filesystem::path& path) {
  std::string extension = path.extension();
  std::ranges::transform(extension, extension.begin(), [](unsigned char c) { return std::tolower(c); });
  if (extension != ".brep" && extension != ".brp" && extension != ".rle")
    return readAssembly(path, extension.starts_with(".ig"));
  TopoDS_Shape shape;
  if (!BRepTools::Read(shape, path.c_str(), BRep_Builder()))
    throw std::runtime_error("the file cannot be read");
  BRepTools::Clean(shape);  // BRepMesh would keep a mesh that the file holds.
  return shape;
}

/// `text` is a length, or a percentage of the shape's diagonal.
double toleranceFor(const TopoDS_Shape& shape, const std::string& text) {
  if (!text.ends_with('%')) return std::stod(text);
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  return std::stod(text) / 100 * std::sqrt(box.SquareExtent());
}

int countFacesWithoutMesh(const TopoDS_Shape& shape) {
  int count = 0;
  TopLoc_Location location;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next())
    if (!BRep_Tool::Triangulation(TopoDS::Face(faces.Current()), location)) ++count;
  return count;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 5) {
    std::cerr << "Usage: cascade_peer INPUT OUTPUT.stl TOLERANCE[%] DEGREES\n";
    return 2;
  }
  Message::DefaultMessenger()->ChangePrinters().Clear();  // They write to standard output.
  auto lap = [last = std::chrono::steady_clock::now()]() mutable {
    const auto now = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(now - std::exchange(last, now)).count();
  };

  const TopoDS_Shape shape = readShape(argv[1]);
  const double readSeconds = lap();
  const double tolerance = toleranceFor(shape, argv[3]);
  const BRepMesh_IncrementalMesh mesher(shape, tolerance, /*isRelative=*/false,
                                        std::stod(argv[4]) * std::numbers::pi / 180, /*isInParallel=*/true);
  const double meshSeconds = lap();
  StlAPI_Writer writer;
  writer.ASCIIMode() = false;
  if (!writer.Write(shape, argv[2])) throw std::runtime_error("no STL file was written");
  const double writeSeconds = lap();

  std::cout.precision(17);
  std::cout << R"({"tolerance": )" << tolerance << R"(, "failed_faces": )" << countFacesWithoutMesh(shape)
            << R"(, "seconds": {"read": )" << readSeconds << R"(, "mesh": )" << meshSeconds
            << R"(, "write": )" << writeSeconds << "}}\n";
} catch (const Standard_Failure& failure) {
  std::cerr << failure.DynamicType()->Name() << ": " << failure.GetMessageString() << '\n';
  return 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
