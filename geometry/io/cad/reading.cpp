#include "geometry/io/cad/reading.hpp"

#include "geometry/io/file_content.hpp"
#include "geometry/io/text.hpp"

#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <fmt/core.h>

namespace carreau::cad {

ReadResult readInSession(const std::filesystem::path& path, const ReadOptions& options,
                         const std::function<ReadResult(std::string, const Session&)>& read) {
  const auto named = [&](std::string_view text) { return fmt::format("{}: {}", path.string(), text); };
  const Session session(options.progress);
  try {
    std::string bytes = readFileBytes(path);
    if (bytes.empty()) throw InvalidArgument("the file is empty");
    ReadResult result = read(std::move(bytes), session);
    for (std::string& warning : result.warnings) warning = named(warning);
    return result;
  } catch (const InvalidArgument& fault) {
    throw FileError(named(fault.what()));
  } catch (const Standard_Failure& failure) {
    throw FileError(named(describe(failure)));
  }
}

Handle(TDocStd_Document) newDocument() {
  constexpr double kMetresPerMillimetre = 0.001;
  XCAFDoc_ShapeTool::SetAutoNaming(false);
  Handle(TDocStd_Document) document = new TDocStd_Document("MDTV-XCAF");
  XCAFDoc_DocumentTool::SetLengthUnit(document, kMetresPerMillimetre);
  return document;
}

void requireGeometry(const ReadResult& result, const std::string& otherwise) {
  if (!result.model.parts().empty()) return;
  if (result.unreadFaces.empty()) throw InvalidArgument(otherwise);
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
