#include "app/files.hpp"

#include "app/console.hpp"

#include <fmt/core.h>

namespace carreau::app {

ReadResult readInput(const std::filesystem::path& path) {
  ReadResult input = [&] {
    Progress progress("Reading " + path.filename().string());
    return readModel(path, {.progress = [&](double share) { progress.show(share); }});
  }();
  printWarnings(input.warnings);
  for (const UnreadFace& face : input.unreadFaces)
    printWarning(fmt::format("{}: {} could not be read: {}", path.string(), face.name, face.cause));
  return input;
}

ExitStatus statusOf(const ReadResult& input) {
  return input.unreadFaces.empty() ? ExitStatus::Done : ExitStatus::Incomplete;
}

void refuseToOverwrite(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code eitherIsMissing;
  if (std::filesystem::equivalent(input, output, eitherIsMissing))
    throw UsageError(
        fmt::format("{} is an input, and would be overwritten; choose another name", output.string()));
}

}  // namespace carreau::app
