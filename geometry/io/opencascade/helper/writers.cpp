#include "geometry/io/opencascade/helper/part_export.hpp"
#include "geometry/io/opencascade/helper/reading.hpp"
#include "geometry/io/opencascade/helper/translators.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/support/text.hpp"

#include <IGESCAFControl_Writer.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <Interface_FloatWriter.hxx>
#include <Interface_Static.hxx>
#include <Quantity_ColorRGBA.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepAP214.hxx>
#include <StepAP214_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TDataStd_Name.hxx>
#include <TopLoc_Location.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>
#include <sstream>

namespace carreau::cad {
namespace {

/// The most digits that fit the translators' buffers; their default is 12 for STEP and 9 for IGES.
constexpr const char* kNumberFormat = "%.15E";

bool isRigid(const Instance& instance) {
  constexpr double kRounding = 1e-12;  // Allows for a long chain of rotations, and for no intended scale.
  const glm::dmat3 linear(instance.parentFromLocal);
  const glm::dmat3 error = glm::transpose(linear) * linear - glm::dmat3(1);
  return !mirrors(instance.parentFromLocal) &&
         glm::length(error[0]) + glm::length(error[1]) + glm::length(error[2]) < kRounding;
}

/// An XDE document with the model's parts, instances, names and colours.
class DocumentExporter {
public:
  /// Without `keepTree`, each placement becomes a part of its own.
  DocumentExporter(const Model& model, bool keepTree)
      : shapes_(XCAFDoc_DocumentTool::ShapeTool(document->Main())),
        colors_(XCAFDoc_DocumentTool::ColorTool(document->Main())) {
    const bool moved = std::ranges::any_of(model.instances(), [](const Instance& instance) {
      return instance.parent || instance.parentFromLocal != Mat4(1);
    });
    // A file can only turn and shift an instance.
    if (keepTree && moved && std::ranges::all_of(model.instances(), isRigid)) {
      addTree(model);
      return;
    }
    for (const Placement& placement : model.placements()) {
      Part part = placedPart(model.parts()[placement.part], placement.worldFromPart);
      part.name = placedName(model, placement, "");
      part.color = placement.color;
      addPart(part);
    }
  }

  Handle(TDocStd_Document) document = newDocument();
  bool hasVoids = false;

private:
  void style(const TDF_Label& label, const std::string& name, const std::optional<Color>& color,
             XCAFDoc_ColorType kind = XCAFDoc_ColorSurf) const {
    if (label.IsNull()) return;
    if (!name.empty()) TDataStd_Name::Set(label, TCollection_ExtendedString(printable(name).c_str(), true));
    if (!color) return;
    const glm::vec3 rgb = glm::clamp(glm::vec3(color->red, color->green, color->blue), 0.0F, 1.0F);
    colors_->SetColor(
        label, Quantity_ColorRGBA(Quantity_Color(rgb.r, rgb.g, rgb.b, Quantity_TOC_sRGB), color->alpha),
        kind);
  }

  TDF_Label addPart(const Part& part) {
    const ExportedPart exported = exportPart(part);
    hasVoids = hasVoids || exported.hasVoids;
    const TDF_Label label = shapes_->AddShape(exported.shape, false);
    style(label, part.name.empty() ? "part" : part.name, part.color,
          part.faces.empty() ? XCAFDoc_ColorCurv : XCAFDoc_ColorSurf);
    for (const auto& [shape, face] : exported.faces)
      if (face->color || !face->name.empty())
        style(shapes_->AddSubShape(label, shape), face->name, face->color);
    for (const auto& [shape, wire] : exported.wires)
      if (wire->color || !wire->name.empty())
        style(shapes_->AddSubShape(label, shape), wire->name, wire->color, XCAFDoc_ColorCurv);
    return label;
  }

  void addTree(const Model& model) {
    const std::span<const Instance> instances = model.instances();
    std::vector<bool> groups(instances.size());
    std::size_t roots = 0;
    for (const Instance& instance : instances) {
      if (instance.parent) groups[*instance.parent] = true;
      roots += instance.parent ? 0 : 1;
    }
    std::vector<TDF_Label> parts(model.parts().size());
    for (const Placement& placement : model.placements())
      if (parts[placement.part].IsNull()) parts[placement.part] = addPart(model.parts()[placement.part]);

    const bool hasTop = roots == 1 && groups[0] && instances[0].parentFromLocal == Mat4(1);
    const TDF_Label top = shapes_->NewShape();
    style(top, "assembly", std::nullopt);
    std::vector<TDF_Label> labels(instances.size());
    for (std::size_t i = 0; i < instances.size(); ++i) {
      const Instance& instance = instances[i];
      if (!groups[i] && !instance.part) continue;
      labels[i] = !groups[i] ? parts[*instance.part] : hasTop && i == 0 ? top : shapes_->NewShape();
      if (groups[i]) style(labels[i], instance.name, instance.color);
      if (groups[i] && instance.part) shapes_->AddComponent(labels[i], parts[*instance.part], {});
      if (labels[i] == top) continue;
      const Mat4& m = instance.parentFromLocal;
      gp_Trsf move;
      move.SetValues(m[0][0], m[1][0], m[2][0], m[3][0], m[0][1], m[1][1], m[2][1], m[3][1], m[0][2], m[1][2],
                     m[2][2], m[3][2]);
      move.SetScaleFactor(1);
      style(shapes_->AddComponent(instance.parent ? labels[*instance.parent] : top, labels[i],
                                  TopLoc_Location(move)),
            instance.name, groups[i] ? std::nullopt : instance.color);
    }
    shapes_->UpdateAssemblies();
  }

  Handle(XCAFDoc_ShapeTool) shapes_;
  Handle(XCAFDoc_ColorTool) colors_;
};

void requireTranslated(bool succeeded) {
  if (!succeeded) throw InvalidArgument("Open CASCADE cannot translate this model");
}

}  // namespace

std::string stepTextOf(const Model& model) {
  const DocumentExporter exporter(model, true);
  STEPCAFControl_Writer translator;
  requireTranslated(translator.Transfer(exporter.document));
  StepData_StepWriter writer(translator.ChangeWriter().Model());
  writer.FloatWriter().SetFormat(kNumberFormat);
  writer.SendModel(StepAP214::Protocol());
  std::ostringstream text;
  requireTranslated(writer.Print(text));
  return std::move(text).str();
}

std::string igesTextOf(const Model& model) {
  // The IGES translator would copy each instance anyway, and crashes on the names in a tree.
  const DocumentExporter exporter(model, false);
  IGESControl_Controller::Init();
  // Loose trimmed surfaces are what every program reads, but only IGES's solids can hold a void.
  Interface_Static::SetIVal("write.iges.brep.mode", exporter.hasVoids ? 1 : 0);
  // The file's resolution must cover the widest gap, or a reader will not sew the faces again.
  Interface_Static::SetIVal("write.precision.mode", 1);
  IGESCAFControl_Writer translator;
  requireTranslated(translator.Transfer(exporter.document));
  translator.ComputeModel();
  IGESData_IGESWriter writer(translator.Model());
  writer.FloatWriter().SetFormat(kNumberFormat);
  writer.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
  std::ostringstream text;
  requireTranslated(writer.Print(text));
  return std::move(text).str();
}

}  // namespace carreau::cad
