#include "geometry/io/opencascade/helper/assembly_import.hpp"
#include "geometry/io/opencascade/helper/reading.hpp"
#include "geometry/io/opencascade/helper/step_splines.hpp"
#include "geometry/io/opencascade/helper/translators.hpp"
#include "geometry/support/text.hpp"

#include <BRep_Tool.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_Face.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <sstream>

namespace carreau::cad {
namespace {

/// The parser's "Undefined Parsing: Line 9: ..." counts one line too many.
std::string tidySyntaxFault(const std::string& message) {
  constexpr std::string_view kMark = "Line ";
  const std::size_t start = message.find(kMark);
  const std::size_t end = message.find(':', start);
  if (end == std::string::npos) return message;
  const auto line =
      toInteger(std::string_view(message).substr(start + kMark.size(), end - start - kMark.size()));
  return line ? fmt::format("line {}{}", *line - 1, message.substr(end)) : message;
}

void parseStep(STEPControl_Reader& reader, const std::string& text, const Session& session) {
  if (text.find("ISO-10303-21") == std::string::npos)
    throw InvalidArgument("this is not a STEP file: it lacks 'ISO-10303-21'");
  if (text.rfind("END-ISO-10303-21") == std::string::npos)
    throw InvalidArgument(fmt::format("the file is cut short: it stops on line {} without 'END-ISO-10303-21'",
                                      std::ranges::count(text, '\n') + 1));
  std::istringstream stream(text);
  if (reader.ReadStream("", stream) == IFSelect_RetDone) return;
  throw InvalidArgument(session.failures().empty() ? "its STEP syntax is broken"
                                                   : tidySyntaxFault(session.failures().front()));
}

/// The translator goes on without a face that it cannot make, so the file's faces are compared with its
/// results.
void listLostStepFaces(const STEPControl_Reader& reader, ReadResult& result) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  std::size_t unused = 0;
  std::size_t damaged = 0;
  std::string firstDamage;
  for (int i = 1; i <= model->NbEntities(); ++i) {
    const Handle(Standard_Transient)& entity = model->Value(i);
    const std::string damage = firstFailure(model->Check(i, true));
    if (!damage.empty() && entity->IsKind(STANDARD_TYPE(StepRepr_RepresentationItem)) &&
        (result.model.parts().empty() || (process && process->IsBound(entity))) && damaged++ == 0)
      firstDamage = fmt::format("#{}: {}", model->IdentLabel(entity), damage);
    if (!entity->IsKind(STANDARD_TYPE(StepShape_FaceSurface))) continue;
    const Handle(Transfer_Binder) binder = process ? process->Find(entity) : nullptr;
    const std::string failure = binder ? firstFailure(binder->Check()) : "";
    if (!binder)
      ++unused;
    else if (!binder->HasResult())
      result.unreadFaces.push_back({fmt::format("face #{}", model->IdentLabel(entity)),
                                    failure.empty() ? "it cannot be built" : failure});
  }
  if (damaged > 0)
    result.warnings.push_back(fmt::format("{} ({} in all)", firstDamage, counted(damaged, "damaged record")));
  if (unused > 0)
    result.warnings.push_back(
        fmt::format("{} left out, since no product's shape holds them", counted(unused, "face")));
}

DeclaredSolids declaredSolids(const STEPControl_Reader& reader) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  DeclaredSolids solids;
  for (int i = 1; process && i <= model->NbEntities(); ++i)
    if (model->Value(i)->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep)))
      for (TopExp_Explorer faces(TransferBRep::ShapeResult(process, model->Value(i)), TopAbs_FACE);
           faces.More(); faces.Next())
        solids[faces.Current().TShape().get()] = i;
  return solids;
}

bool runsThroughTwoPoles(const TopoDS_Shape& face) {
  int poles = 0;
  for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next())
    poles += BRep_Tool::Degenerated(TopoDS::Edge(edges.Current())) ? 1 : 0;
  return poles >= 2;
}

/// A loop through both poles bounds two parts of a sphere, and healing sometimes takes the wrong one. It then
/// has to turn that face against the others of its shell, which gives it away.
void listMistakenLunes(const STEPControl_Reader& reader, ReadResult& result) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  std::map<const TopoDS_TShape*, std::pair<int, TopAbs_Orientation>> asRead;
  for (int i = 1; process && i <= model->NbEntities(); ++i)
    if (model->Value(i)->IsKind(STANDARD_TYPE(StepShape_FaceSurface)))
      if (const TopoDS_Shape face = TransferBRep::ShapeResult(process, model->Value(i)); !face.IsNull())
        asRead[face.TShape().get()] = {model->IdentLabel(model->Value(i)), face.Orientation()};
  for (TopExp_Explorer shells(reader.OneShape(), TopAbs_SHELL); shells.More(); shells.Next()) {
    std::array<std::vector<std::pair<int, TopoDS_Shape>>, 2> byTurn;
    for (TopExp_Explorer faces(shells.Current(), TopAbs_FACE); faces.More(); faces.Next())
      if (const auto entry = asRead.extract(faces.Current().TShape().get()))
        byTurn[entry.mapped().second == faces.Current().Orientation() ? 0 : 1].emplace_back(
            entry.mapped().first, faces.Current());
    for (const auto& [label, face] : byTurn[byTurn[0].size() < byTurn[1].size() ? 0 : 1])
      if (runsThroughTwoPoles(face))
        result.unreadFaces.push_back(
            {fmt::format("face #{}", label),
             "Open CASCADE has put the rest of its sphere in its place, so the solid is wrong"});
  }
}

void listSyntaxFaults(const Interface_Check& check, Warnings& warnings) {
  std::vector<std::string> faults;
  for (int i = 1; i <= check.NbFails(); ++i)
    // The others are about the author and the like, in the header.
    if (!std::string_view(check.CFail(i)).starts_with("Parameter")) faults.emplace_back(check.CFail(i));
  if (!faults.empty())
    warnings.push_back(
        fmt::format("{} ({} in all)", tidySyntaxFault(faults.front()), counted(faults.size(), "such fault")));
}

bool mentionsTriangles(const std::string& text) {
  return std::ranges::any_of(std::array{"TESSELLATED_SOLID", "TESSELLATED_SHELL", "TRIANGULATED_FACE"},
                             [&](const char* type) { return text.find(type) != std::string::npos; });
}

}  // namespace

ReadResult readStepText(const std::string& text, const Session& session) {
  STEPCAFControl_Reader reader;
  reader.SetGDTMode(false);
  reader.SetLayerMode(false);
  reader.SetMatMode(false);
  reader.SetPropsMode(false);
  reader.SetViewMode(false);
  parseStep(reader.ChangeReader(), text, session);
  Handle(TDocStd_Document) document = newDocument();
  reader.Transfer(document, session.startProgress());
  ReadResult result = importDocument(*document, std::nullopt, declaredSolids(reader.Reader()));
  addSplineFaults(checkStepSplines(*reader.Reader().StepModel()), result);
  listLostStepFaces(reader.Reader(), result);
  listMistakenLunes(reader.Reader(), result);
  listSyntaxFaults(*reader.Reader().StepModel()->GlobalCheck(), result.warnings);

  const bool hasFaces =
      std::ranges::any_of(result.model.parts(), [](const Part& part) { return !part.faces.empty(); });
  if (mentionsTriangles(text)) {
    if (!hasFaces && result.unreadFaces.empty())
      throw InvalidArgument(
          "this STEP file holds only triangles (tessellated geometry); Carreau reads exact curves and "
          "surfaces, so export it as a B-rep");
    result.warnings.emplace_back("its tessellated geometry is ignored");
  }
  requireGeometry(
      result, "this STEP file holds no curve or surface; if it is an assembly of other files, open those");
  return result;
}

}  // namespace carreau::cad
