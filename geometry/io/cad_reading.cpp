#include "geometry/io/cad_reading.hpp"

#include "geometry/io/iges/translator.hpp"
#include "geometry/io/opencascade/cad.hpp"
#include "geometry/io/step/translator.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/threads.hpp"
#include "geometry/support/unpack.hpp"

#include <fmt/core.h>

namespace carreau {
namespace {

struct CadReaders {
  std::string_view format;
  cad::Translation (*ours)(const std::filesystem::path&, std::string, const ReadOptions&);
  ReadResult (*byOpenCascade)(const std::filesystem::path&, std::string, const ReadOptions&);
};

std::string unpackedBytes(Input input) {
  std::string bytes = unpackIfCompressed(input.takeBytes());
  if (bytes.empty()) throw InvalidArgument("the file is empty");
  return bytes;
}

/// Open CASCADE's reading, if it loses less than ours.
std::optional<ReadResult> fallBack(const CadReaders& readers, const std::filesystem::path& path,
                                   const ReadOptions& options, const cad::Translation& ours) try {
  // The file is read again rather than kept, which a pipe does not allow.
  std::error_code unreachable;
  if (!hasOpenCascade() || !std::filesystem::is_regular_file(path, unreachable)) return std::nullopt;
  ReadResult result = readers.byOpenCascade(path, unpackedBytes({path}), options);
  if (result.unreadFaces.size() >= ours.result.unreadFaces.size()) return std::nullopt;
  result.warnings.insert(result.warnings.begin(), fmt::format("{}: read by Open CASCADE, because of {}",
                                                              path.string(), *ours.unknownEntity));
  return result;
} catch (const FileError&) {
  return std::nullopt;
}

[[noreturn]] void refuseAsEmpty(const ReadResult& result, std::string_view format) {
  if (!result.unreadFaces.empty())
    throw InvalidArgument(
        fmt::format("nothing can be read; {}: {}", result.unreadFaces[0].name, result.unreadFaces[0].cause));
  throw InvalidArgument(result.warnings.empty()
                            ? fmt::format("this {} file holds no curve or surface", format)
                            : "nothing can be read: " + result.warnings.back());
}

ReadResult readCadFile(const CadReaders& readers, Input input, const ReadOptions& options) {
  const std::filesystem::path path = inputName(input.path);
  const bool canReadAgain = !input.bytes;
  checkThreadCount(options.threads);
  try {
    if (options.reader == Reader::OpenCascade)
      return readers.byOpenCascade(path, unpackedBytes(std::move(input)), options);
    cad::Translation translation;
    withThreads(options.threads,
                [&] { translation = readers.ours(path, unpackedBytes(std::move(input)), options); });
    if (translation.unknownEntity && options.reader == Reader::Auto && canReadAgain)
      if (std::optional<ReadResult> other = fallBack(readers, path, options, translation))
        return std::move(*other);
    ReadResult& result = translation.result;
    if (result.model.parts().empty()) refuseAsEmpty(result, readers.format);
    for (std::string& warning : result.warnings) warning = fmt::format("{}: {}", path.string(), warning);
    if (options.progress) options.progress(1);
    return std::move(result);
  } catch (const InvalidArgument& fault) {
    throw FileError(fmt::format("{}: {}", path.string(), fault.what()));
  }
}

}  // namespace

ReadResult readStep(Input input, const ReadOptions& options) {
  return readCadFile({"STEP", step::translate, readStepByOpenCascade}, std::move(input), options);
}

ReadResult readIges(Input input, const ReadOptions& options) {
  const auto translate = [](const std::filesystem::path& /*path*/, std::string bytes,
                            const ReadOptions& chosen) { return iges::translate(std::move(bytes), chosen); };
  return readCadFile({"IGES", translate, readIgesByOpenCascade}, std::move(input), options);
}

}  // namespace carreau
