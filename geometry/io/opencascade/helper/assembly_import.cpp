#include "geometry/io/opencascade/helper/assembly_import.hpp"

#include "geometry/io/opencascade/helper/curve_import.hpp"
#include "geometry/io/opencascade/helper/face_sewing.hpp"

#include <BRep_Builder.hxx>
#include <Quantity_ColorRGBA.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDF_Tool.hxx>
#include <TDataStd_Name.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>
#include <map>

namespace carreau::cad {
namespace {

std::string nameOf(const TDF_Label& label) {
  Handle(TDataStd_Name) name;
  return label.FindAttribute(TDataStd_Name::GetID(), name) ? TCollection_AsciiString(name->Get()).ToCString()
                                                           : "";
}

TDF_Label definitionOf(const TDF_Label& label) {
  TDF_Label referred;
  return XCAFDoc_ShapeTool::GetReferredShape(label, referred) ? referred : label;
}

bool contains(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
  return TopExp_Explorer(shape, kind).More();
}

class DocumentImporter {
public:
  DocumentImporter(const TDocStd_Document& document, std::optional<double> sewingTolerance,
                   const DeclaredSolids& declared)
      : shapes_(XCAFDoc_DocumentTool::ShapeTool(document.Main())),
        colors_(XCAFDoc_DocumentTool::ColorTool(document.Main())),
        sewingTolerance_(sewingTolerance),
        declared_(declared) {}

  ReadResult run() {
    TDF_LabelSequence roots;
    shapes_->GetFreeShapes(roots);
    addChildren(roots, std::nullopt);
    if (!parts_.empty()) result_.model = Model(std::move(parts_), std::move(instances_), Unit::Millimetre);
    return std::move(result_);
  }

private:
  std::optional<Color> colorOf(const TDF_Label& label, bool forCurves) const {
    Quantity_ColorRGBA color;
    if (!colors_->GetColor(label, forCurves ? XCAFDoc_ColorCurv : XCAFDoc_ColorSurf, color) &&
        !colors_->GetColor(label, XCAFDoc_ColorGen, color))
      return std::nullopt;
    Vec3 rgb;
    color.GetRGB().Values(rgb.r, rgb.g, rgb.b, Quantity_TOC_sRGB);
    // Open CASCADE keeps linear floats; rounding undoes the noise of the way there and back.
    const glm::vec3 rounded = glm::round(rgb * 1e6) / 1e6;
    return Color{rounded.r, rounded.g, rounded.b, color.Alpha()};
  }

  /// Gives the label's style to the faces and free edges of `shape`, over any that they have.
  void spreadStyle(const TDF_Label& label, const TopoDS_Shape& shape, Styles& styles) const {
    for (const TopAbs_ShapeEnum kind : {TopAbs_FACE, TopAbs_EDGE}) {
      const std::optional<Color> color = colorOf(label, kind == TopAbs_EDGE);
      const std::string name = shape.ShapeType() >= TopAbs_FACE ? nameOf(label) : "";
      if (!color && name.empty()) continue;
      for (TopExp_Explorer member(shape, kind, kind == TopAbs_EDGE ? TopAbs_FACE : TopAbs_SHAPE);
           member.More(); member.Next()) {
        Style& style =
            styles.IsBound(member.Current()) ? styles(member.Current()) : *styles.Bound(member.Current(), {});
        if (color) style.color = color;
        if (!name.empty()) style.name = name;
      }
    }
  }

  /// Solids first, then shells, then faces, so that the most particular style wins.
  void spreadMemberStyles(const TDF_Label& definition, Styles& styles) const {
    TDF_LabelSequence sequence;
    XCAFDoc_ShapeTool::GetSubShapes(definition, sequence);
    std::vector<std::pair<TopoDS_Shape, TDF_Label>> members;
    for (const TDF_Label& label : sequence)
      if (const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(label); !shape.IsNull())
        members.emplace_back(shape, label);
    std::ranges::stable_sort(members, {}, [](const auto& member) { return member.first.ShapeType(); });
    for (const auto& [shape, label] : members) spreadStyle(label, shape, styles);
    TDF_LabelSequence components;
    XCAFDoc_ShapeTool::GetComponents(definition, components);
    for (const TDF_Label& component : components) spreadLooseStyles(component, styles);
  }

  std::optional<std::size_t> addPart(TopoDS_Shape shape, Styles& styles, const std::string& name,
                                     std::optional<Color> color) {
    if (sewingTolerance_ && !contains(shape, TopAbs_SOLID))
      shape = sewFaces(shape, *sewingTolerance_, styles, result_.warnings);
    Part part = importPart(shape, styles, name, result_, declared_);
    if (part.faces.empty() && part.wires.empty()) return std::nullopt;
    // A colour that all faces have is the part's, so that an instance's can replace it.
    if (!part.faces.empty() && part.faces[0].color && !color &&
        std::ranges::all_of(part.faces,
                            [&](const Face& face) { return face.color == part.faces[0].color; })) {
      color = part.faces[0].color;
      for (Face& face : part.faces) face.color.reset();
    }
    part.color = color;
    parts_.push_back(std::move(part));
    return parts_.size() - 1;
  }

  std::optional<std::size_t> partFor(const TDF_Label& definition) {
    TCollection_AsciiString entry;
    TDF_Tool::Entry(definition, entry);
    if (!partIndices_.contains(entry)) {
      const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(definition);
      Styles styles;
      spreadMemberStyles(definition, styles);
      partIndices_.emplace(entry, shape.IsNull()
                                      ? std::nullopt
                                      : addPart(shape, styles, nameOf(definition),
                                                colorOf(definition, !contains(shape, TopAbs_FACE))));
    }
    return partIndices_.at(entry);
  }

  /// Faces and curves that stand where they are defined, alone or in mere groups.
  bool isLoose(const TDF_Label& label) const {
    if (!sewingTolerance_ || !XCAFDoc_ShapeTool::GetLocation(label).IsIdentity()) return false;
    const TDF_Label definition = definitionOf(label);
    TDF_LabelSequence components;
    if (XCAFDoc_ShapeTool::GetComponents(definition, components))
      return std::all_of(components.begin(), components.end(),
                         [&](const TDF_Label& component) { return isLoose(component); });
    return !contains(XCAFDoc_ShapeTool::GetShape(definition), TopAbs_SOLID);
  }

  void spreadLooseStyles(const TDF_Label& label, Styles& styles) const {
    const TDF_Label definition = definitionOf(label);
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(definition);
    spreadStyle(definition, shape, styles);
    spreadStyle(label, shape, styles);
    spreadMemberStyles(definition, styles);
  }

  void addChildren(const TDF_LabelSequence& labels, std::optional<std::size_t> parent) {
    TopoDS_Compound loose;
    BRep_Builder().MakeCompound(loose);
    Styles styles;
    for (const TDF_Label& label : labels) {
      if (isLoose(label)) {
        spreadLooseStyles(label, styles);
        BRep_Builder().Add(loose, XCAFDoc_ShapeTool::GetShape(label));
      } else {
        addInstance(label, parent);
      }
    }
    if (loose.NbChildren() == 0) return;
    if (const auto part = addPart(loose, styles, "", std::nullopt))
      instances_.push_back({.part = part, .parent = parent});
  }

  void addInstance(const TDF_Label& label, std::optional<std::size_t> parent) {
    const TDF_Label definition = definitionOf(label);
    Instance instance{.name = nameOf(label), .parent = parent};
    if (instance.name.empty()) instance.name = nameOf(definition);
    if (label != definition) {
      instance.parentFromLocal = toMat4(XCAFDoc_ShapeTool::GetLocation(label).Transformation());
      instance.color = colorOf(label, false);
    }
    TDF_LabelSequence components;
    if (XCAFDoc_ShapeTool::GetComponents(definition, components) &&
        !(label != definition && isLoose(definition))) {
      if (!instance.color) instance.color = colorOf(definition, false);
      instances_.push_back(std::move(instance));
      addChildren(components, instances_.size() - 1);
    } else {
      instance.part = partFor(definition);
      if (instance.part) instances_.push_back(std::move(instance));
    }
  }

  Handle(XCAFDoc_ShapeTool) shapes_;
  Handle(XCAFDoc_ColorTool) colors_;
  std::optional<double> sewingTolerance_;
  const DeclaredSolids& declared_;
  /// By the path of the definition's label, such as "0:1:1:2".
  std::map<TCollection_AsciiString, std::optional<std::size_t>> partIndices_;
  std::vector<Part> parts_;
  std::vector<Instance> instances_;
  ReadResult result_;
};

}  // namespace

ReadResult importDocument(const TDocStd_Document& document, std::optional<double> sewingTolerance,
                          const DeclaredSolids& declared) {
  return DocumentImporter(document, sewingTolerance, declared).run();
}

}  // namespace carreau::cad
