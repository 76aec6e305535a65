#include "app/support/destination.hpp"

#include "app/support/console.hpp"
#include "app/support/values.hpp"
#include "geometry/support/text.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

namespace carreau::app {
namespace {

/// The first is the default for standard output.
std::vector<std::string> extensionsFor(Content content) {
  if (content == Content::Picture) return {".png"};
  if (content == Content::Chart) return {".svg"};
  return fileExtensions(content == Content::Mesh ? FileOperation::WriteMesh : FileOperation::WriteModel);
}

bool holds(Content content, const std::string& extension) {
  return std::ranges::count(extensionsFor(content), extension) > 0;
}

std::string ruleFor(Content content) {
  if (content == Content::Picture) return "pictures are written as PNG, so the name must end in .png";
  if (content == Content::Chart) return "plots are written as SVG, so the name must end in .svg";
  return fmt::format("the extension must be one of {}", fmt::join(extensionsFor(content), ", "));
}

std::string adviceFor(const std::string& extension) {
  if (extension == ".svg")
    return "; 'carreau convert' writes plane curves as SVG, and 'carreau plot' charts them";
  if (holds(Content::Mesh, extension)) return "; 'carreau mesh' writes meshes";
  if (holds(Content::Splines, extension)) return "; 'carreau convert' writes that format";
  return extension == ".png" || extension == ".jpg" || extension == ".jpeg"
             ? "; 'carreau render' draws a model to PNG"
             : "";
}

}  // namespace

Option Destination::pathOption(const std::string& help) {
  const char* value = content == Content::Picture ? "OUT.png" : content == Content::Chart ? "OUT.svg" : "OUT";
  return {"-o,--output", value, help, storeText(path), true};
}

Option Destination::formatOption(const std::string& help) {
  std::vector<std::pair<std::string, std::string>> formats;
  for (const std::string& each : extensionsFor(content)) formats.emplace_back(each.substr(1), each);
  Option option = choiceOption("--format", help, extension, formats);
  option.store = [store = option.store](const std::string& text) {
    try {
      store(text);
    } catch (const UsageError& error) {
      throw UsageError(error.what() + adviceFor(std::string(".").append(lowerCase(text))));
    }
  };
  return option;
}

bool Destination::namesFolder() const {
  const std::filesystem::path place = path;
  return !isStandardOutput() &&
         (!place.has_filename() || isFolder(place) || (!extension.empty() && !place.has_extension()));
}

bool Destination::hasOwnExtension() const {
  return holds(content, extensionOf(path));
}

void Destination::settleAsFile(bool printsJson) {
  if (!isStandardOutput()) {
    const std::string own = extensionOf(path);
    if (!hasOwnExtension()) throw UsageError(fmt::format("{}: {}{}", path, ruleFor(content), adviceFor(own)));
    if (!extension.empty() && extension != own)
      throw UsageError("--format disagrees with the extension of " + path);
    extension = own;
    return;
  }
  if (printsJson) throw UsageError("--json and -o - cannot both have standard output");
  if (extension.empty()) extension = extensionsFor(content).front();
  if (isatty(STDOUT_FILENO) != 0 && (content == Content::Picture || content == Content::Mesh))
    throw UsageError("-o -: standard output is a terminal; send it to a file or to another command");
  yieldStandardOutput();
}

std::vector<Option> withSplineOutput(std::vector<Option> positionals, Destination& target,
                                     std::vector<Option> others) {
  positionals.push_back(
      target.pathOption("The file to write: .obj, .bpt, .step, .iges or .svg; - is standard output"));
  positionals.push_back(target.formatOption("The format of standard output (obj)"));
  std::ranges::move(others, std::back_inserter(positionals));
  return positionals;
}

void refuseToOverwrite(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code eitherIsMissing;
  if (input != "-" && output != "-" && std::filesystem::equivalent(input, output, eitherIsMissing))
    throw UsageError(
        fmt::format("{} is an input, and would be overwritten; choose another name", output.string()));
}

bool isFolder(const std::filesystem::path& path) {
  std::error_code unreachable;
  return path != "-" && std::filesystem::is_directory(path, unreachable);
}

}  // namespace carreau::app
