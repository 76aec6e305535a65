#include "geometry/io/opencascade/helper/assembly_import.hpp"
#include "geometry/io/opencascade/helper/iges_splines.hpp"
#include "geometry/io/opencascade/helper/reading.hpp"
#include "geometry/io/opencascade/helper/translators.hpp"
#include "geometry/support/memory_file.hpp"
#include "geometry/support/text.hpp"

#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <fmt/core.h>

#include <algorithm>

namespace carreau::cad {
namespace {

bool isSurfaceOrFace(int type) {
  // Spline, ruled, revolved, tabulated, B-spline and offset surfaces; bounded and trimmed surfaces; faces.
  constexpr std::array kTypes{114, 118, 120, 122, 128, 140, 143, 144, 510};
  return std::ranges::find(kTypes, type) != kTypes.end();
}

/// An entity marked as part of another is never translated by itself, even if no other refers to it.
void adoptOrphans(const IGESCAFControl_Reader& reader) {
  const Handle(IGESData_IGESModel) model = reader.IGESModel();
  const Interface_Graph& graph = reader.WS()->Graph();
  for (int i = 1; i <= model->NbEntities(); ++i) {
    const Handle(IGESData_IGESEntity) entity = model->Entity(i);
    if (isSurfaceOrFace(entity->TypeNumber()) && entity->SubordinateStatus() != 0 &&
        graph.Sharings(entity).NbEntities() == 0)
      entity->InitStatus(entity->BlankStatus(), 0, entity->UseFlag(), entity->HierarchyStatus());
  }
}

/// The translator goes on without a face that it cannot make, or without the trim of one.
void listLostIgesFaces(const IGESCAFControl_Reader& reader, ReadResult& result) {
  const Handle(IGESData_IGESModel) model = reader.IGESModel();
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  const Interface_Graph& graph = reader.WS()->Graph();
  for (int i = 1; i <= model->NbEntities(); ++i) {
    const Handle(IGESData_IGESEntity) entity = model->Entity(i);
    const int type = entity->TypeNumber();
    const bool standsAlone = type == 143 || type == 144 || type == 510 ||
                             (isSurfaceOrFace(type) && graph.Sharings(entity).NbEntities() == 0);
    if (!standsAlone) continue;
    const Handle(Transfer_Binder) binder = process ? process->Find(entity) : nullptr;
    if (binder && binder->HasResult() &&
        TopExp_Explorer(TransferBRep::ShapeResult(binder), TopAbs_FACE).More())
      continue;
    std::string cause = firstFailure(model->Check(i, true));
    if (cause.empty() && binder) cause = firstFailure(binder->Check());
    if (cause.empty() && !binder) continue;
    result.unreadFaces.push_back(
        {fmt::format("entity {} at D{}", type, 2 * i - 1), cause.empty() ? "it cannot be built" : cause});
  }
}

}  // namespace

ReadResult readIgesText(const std::string& text, const Session& session) {
  const Warnings splineFaults = checkIgesSplines(text);
  const MemoryFile strict(text);
  IGESCAFControl_Reader reader;
  reader.SetLayerMode(false);
  if (reader.ReadFile(strict.path().c_str()) != IFSelect_RetDone)
    throw InvalidArgument(session.failures().empty() ? "its IGES structure is broken"
                                                     : session.failures().front());
  adoptOrphans(reader);
  Handle(TDocStd_Document) document = newDocument();
  reader.Transfer(document, session.startProgress());
  const IGESData_GlobalSection& header = reader.IGESModel()->GlobalSection();
  ReadResult result = importDocument(*document, header.Resolution() * header.UnitValue());
  listLostIgesFaces(reader, result);
  addSplineFaults(splineFaults, result);
  if (!header.UnitName() && header.UnitFlag() == 1)
    result.warnings.emplace_back("it names no unit, so its lengths are taken as inches, as IGES says");
  requireGeometry(result, "this IGES file holds no curve or surface");
  return result;
}

}  // namespace carreau::cad
