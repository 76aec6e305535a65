#include "geometry/io/opencascade/helper/reading.hpp"

#include "geometry/support/text.hpp"

#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <fmt/core.h>

namespace carreau::cad {

Handle(TDocStd_Document) newDocument() {
  constexpr double kMetresPerMillimetre = 0.001;
  XCAFDoc_ShapeTool::SetAutoNaming(false);
  Handle(TDocStd_Document) document = new TDocStd_Document("MDTV-XCAF");
  XCAFDoc_DocumentTool::SetLengthUnit(document, kMetresPerMillimetre);
  return document;
}

void addSplineFaults(const Warnings& faults, ReadResult& result) {
  if (faults.empty()) return;
  if (result.model.parts().empty()) throw InvalidArgument(faults.front());
  result.warnings.push_back(
      fmt::format("{} ({} in all)", faults.front(), counted(faults.size(), "faulty spline")));
}

void requireGeometry(const ReadResult& result, const std::string& otherwise) {
  if (!result.model.parts().empty()) return;
  if (result.unreadFaces.empty())
    throw InvalidArgument(result.warnings.empty() ? otherwise
                                                  : "nothing can be read: " + result.warnings.front());
  throw InvalidArgument(
      fmt::format("no face can be read; {}: {}", result.unreadFaces[0].name, result.unreadFaces[0].cause));
}

std::string firstFailure(const Handle(Interface_Check) & check) {
  if (!check || !check->HasFailed()) return "";
  const std::string_view message = trimmed(check->CFail(1));
  // The IGES translator lacks the texts of some of its messages.
  return std::string(message.starts_with("Unknown message") ? "its data is malformed" : message);
}

}  // namespace carreau::cad
