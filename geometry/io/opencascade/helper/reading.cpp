#include "geometry/io/opencascade/helper/reading.hpp"

#include "geometry/io/opencascade/result_archive.hpp"
#include "geometry/support/child_process.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <fmt/core.h>

namespace carreau::cad {
namespace {

constexpr char kResultMark = 'R';
constexpr char kFaultMark = 'F';

/// Many times what sound files take. Open CASCADE reads a byte in about 2 µs, and may stall for 15 times
/// that.
ChildLimits limitsFor(std::size_t fileBytes) {
  const char* seconds = std::getenv("CARREAU_CAD_SECONDS");
  const double chosen = toReal(seconds != nullptr ? seconds : "").value_or(0);
  return {chosen > 0 ? std::clamp(chosen, 1e-3, 1e9) : 10 + 3e-5 * static_cast<double>(fileBytes),
          (std::size_t{2} << 30) + 500 * fileBytes};
}

std::string packedOutcome(const std::function<ReadResult()>& read) {
  std::string bytes(1, kResultMark);
  try {
    const std::optional<std::string> fault = faultOf([&] { appendResult(read(), bytes); });
    return fault ? kFaultMark + *fault : bytes;
  } catch (const std::bad_alloc&) {
    return kFaultMark + std::string("Open CASCADE ran out of memory; a count in the file may be wrong");
  } catch (const std::exception& error) {
    return kFaultMark + std::string(error.what());
  }
}

ReadResult translateInChild(const std::string& text, const ReadOptions& options, const Translate& translate) {
  Session session;
  const ChildLimits limits = limitsFor(text.size());
  const ChildOutcome outcome = runInChild(
      [&](const ReportProgress& report) {
        session.reportProgressTo(report);
        return packedOutcome([&] { return translate(text, session); });
      },
      limits, options.progress);
  if (outcome.end == ChildOutcome::End::Crashed)
    throw InvalidArgument("Open CASCADE crashed on this file, which is probably damaged; export it again");
  if (outcome.end == ChildOutcome::End::Stalled)
    throw InvalidArgument(fmt::format(
        "Open CASCADE made no progress for {:.3g} s, so the file is probably damaged; if it is not, set "
        "CARREAU_CAD_SECONDS to more",
        limits.stallSeconds));
  const std::string_view content = std::string_view(outcome.result).substr(1);
  if (outcome.result.front() != kResultMark) throw InvalidArgument(std::string(content));
  return resultFrom(content);
}

}  // namespace

ReadResult readCadFile(const std::filesystem::path& path, const ReadOptions& options, const Prepare& prepare,
                       const Translate& translate, std::optional<std::string> content) {
  const auto named = [&](std::string_view text) { return fmt::format("{}: {}", path.string(), text); };
  try {
    std::string bytes = content ? std::move(*content) : readFileBytes(path);
    if (bytes.empty()) throw InvalidArgument("the file is empty");
    ReadResult result = translateInChild(prepare(std::move(bytes)), options, translate);
    for (std::string& warning : result.warnings) warning = named(warning);
    result.reader = Reader::OpenCascade;
    return result;
  } catch (const InvalidArgument& fault) {
    throw FileError(named(fault.what()));
  } catch (const std::system_error& fault) {
    throw FileError(named(fault.what()));
  }
}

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
