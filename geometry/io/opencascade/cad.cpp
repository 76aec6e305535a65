// Hands reading to the helper program, since Open CASCADE is slow to load, and crashes or loops
// on some damaged files.
#include "geometry/io/opencascade/cad.hpp"

#include "geometry/io/iges/records.hpp"
#include "geometry/io/opencascade/helper_path.hpp"
#include "geometry/io/opencascade/iges_layout.hpp"
#include "geometry/io/opencascade/protocol.hpp"
#include "geometry/io/opencascade/result_archive.hpp"
#include "geometry/support/child_process.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::cad {
namespace {

/// Many times what sound files take. Open CASCADE reads a byte in about 2 µs, and may stall for 15 times
/// that.
ChildLimits limitsFor(std::size_t fileBytes) {
  const char* seconds = std::getenv("CARREAU_CAD_SECONDS");
  const double chosen = toReal(seconds != nullptr ? seconds : "").value_or(0);
  return {chosen > 0 ? std::clamp(chosen, 1e-3, 1e9) : 10 + 3e-5 * static_cast<double>(fileBytes),
          (std::size_t{2} << 30) + 500 * fileBytes};
}

/// The helper's answer, without its Verdict. Throws InvalidArgument with the cause if it gives none.
std::string askHelper(const ChildJob& job, const ReportProgress& onProgress, const char* ifCrashed) try {
  ChildOutcome outcome = runInChild(job, onProgress);
  if (outcome.end == ChildOutcome::End::NoGreeting)
    throw InvalidArgument(
        fmt::format("{} does not answer as the Open CASCADE helper of Carreau {}: it is of another version, "
                    "or cannot load Open CASCADE's libraries; install Carreau again",
                    job.program.string(), kVersion));
  if (outcome.end == ChildOutcome::End::Stalled)
    throw InvalidArgument(fmt::format(
        "Open CASCADE made no progress for {:.3g} s, so the file is probably damaged; if it is not, set "
        "CARREAU_CAD_SECONDS to more",
        job.limits.stallSeconds));
  if (outcome.result.empty()) throw InvalidArgument(ifCrashed);
  const auto verdict = static_cast<Verdict>(outcome.result.front());
  outcome.result.erase(0, 1);
  if (verdict != Verdict::Done) throw InvalidArgument(outcome.result);
  return std::move(outcome.result);
} catch (const std::system_error& fault) {
  throw InvalidArgument(fault.what());
}

/// `prepare` turns the file's bytes into the text that Open CASCADE wants. Puts the file's name before every
/// message.
ReadResult readByHelper(Task task, std::string_view format, const std::filesystem::path& path,
                        std::optional<std::string> bytes, std::string (*prepare)(std::string),
                        const ReadOptions& options) {
  const auto named = [&](std::string_view text) { return fmt::format("{}: {}", path.string(), text); };
  try {
    if (!bytes) bytes = readFileBytes(path);
    if (bytes->empty()) throw InvalidArgument("the file is empty");
    ChildJob job{requireHelper(format), helperGreeting(), prepare(std::move(*bytes))};
    job.limits = limitsFor(job.request.size());
    job.request.insert(job.request.begin(), static_cast<char>(task));
    ReadResult result = resultFrom(
        askHelper(job, options.progress,
                  "Open CASCADE crashed on this file, which is probably damaged; export it again"));
    for (std::string& warning : result.warnings) warning = named(warning);
    result.reader = Reader::OpenCascade;
    return result;
  } catch (const InvalidArgument& fault) {
    throw FileError(named(fault.what()));
  }
}

std::string prepareIges(std::string bytes) {
  return strictIgesLayout(iges::plainText(std::move(bytes)));
}

/// The BREP parser compares whole lines, so they must end in a bare line feed.
std::string withBareLineEnds(std::string bytes) {
  const std::string text = decodeText(std::move(bytes));
  std::string bare;
  for (const char c : trimmed(text)) {
    const bool endsLine = c == '\r' || c == '\n';
    while (endsLine && !bare.empty() && kBlanks.find(bare.back()) != std::string_view::npos) bare.pop_back();
    bare += endsLine ? '\n' : c;
  }
  return bare + '\n';
}

}  // namespace
}  // namespace carreau::cad

namespace carreau {

bool hasOpenCascade() {
  return cad::findHelper().has_value();
}

ReadResult readStepByOpenCascade(const std::filesystem::path& path, std::string bytes,
                                 const ReadOptions& options) {
  return cad::readByHelper(cad::Task::ReadStep, "this way of reading STEP", path, std::move(bytes),
                           decodeText, options);
}

ReadResult readIgesByOpenCascade(const std::filesystem::path& path, std::string bytes,
                                 const ReadOptions& options) {
  return cad::readByHelper(cad::Task::ReadIges, "this way of reading IGES", path, std::move(bytes),
                           cad::prepareIges, options);
}

ReadResult readBrep(const std::filesystem::path& path, const ReadOptions& options) {
  return cad::readByHelper(cad::Task::ReadBrep, "BREP", path, std::nullopt, cad::withBareLineEnds, options);
}

}  // namespace carreau
