#include "app/support/files.hpp"

#include "app/support/summary.hpp"
#include "app/support/values.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace carreau::app {

ReadResult readInput(const std::filesystem::path& path, ReadOptions options) {
  ReadResult input = [&] {
    Progress progress("Reading " + path.filename().string());
    options.progress = [&](double fraction) { progress.show(fraction); };
    return readModel(path, options);
  }();
  for (const std::string& failure : describeFailures(input))
    input.warnings.push_back(path.string() + ": " + failure);
  printWarnings(input.warnings);
  return input;
}

std::vector<Option> withReadOptions(std::vector<Option> options, ReadOptions& target) {
  std::vector<std::pair<std::string, Reader>> readers;
  for (const Reader reader : {Reader::Auto, Reader::Carreau, Reader::OpenCascade})
    readers.emplace_back(readerName(reader), reader);
  options.push_back(choiceOption(
      "--reader", "Who reads STEP and IGES; auto (the default) is carreau, with opencascade as a fallback",
      target.reader, readers));
  options.push_back({"--hidden", "", "Also take the shapes that the file hides", storeFlag(target.hidden)});
  return options;
}

Option selectOption(std::vector<std::string>& patterns) {
  return {
      .names = "--select",
      .valueName = "PATTERN",
      .help =
          "Take only the instances, parts and bodies of this name, in which * is any text; may be repeated",
      .store = appendText(patterns),
      .repeatable = true};
}

ReadResult readSelection(const std::filesystem::path& path, const ReadOptions& options,
                         std::span<const std::string> patterns) {
  ReadResult input = readInput(path, options);
  try {
    if (!patterns.empty()) input.model = selected(input.model, patterns);
  } catch (const InvalidArgument& error) {
    throw FileError(fmt::format("{}: {}", path.string(), error.what()));
  }
  return input;
}

std::string readerName(Reader reader) {
  if (reader == Reader::Auto) return "auto";
  return reader == Reader::Carreau ? "carreau" : "opencascade";
}

ExitStatus statusOf(const ReadResult& input) {
  return input.unreadFaces.empty() ? ExitStatus::Done : ExitStatus::Incomplete;
}

PointFile readPointInput(const std::filesystem::path& path) {
  PointFile input = readPoints(path);
  printWarnings(input.warnings);
  return input;
}

ObjectRef objectAt(const Model& model, std::size_t index) {
  const std::vector<ObjectRef> objects = model.objects();
  if (index >= objects.size())
    throw InvalidArgument(fmt::format("there is no object {}: the file has {}, counted from 0", index,
                                      counted(objects.size(), "object")));
  return objects[index];
}

std::vector<Wire> placedWires(const Model& model, const std::string& file) {
  std::vector<Wire> wires;
  std::size_t faces = 0;
  for (const Placement& placement : model.placements()) {
    const Part& part = model.parts()[placement.part];
    faces += part.faces.size();
    for (const Wire& wire : part.wires)
      wires.push_back({transformed(wire.curve, placement.worldFromPart), wire.name, wire.color});
  }
  if (wires.empty())
    throw FileError(
        file +
        ": there are only surfaces, and a curve is needed; 'carreau edit --iso' takes one from a surface");
  if (faces > 0)
    printWarning(fmt::format("{}: only the curves are used, not the {}", file, counted(faces, "surface")));
  return wires;
}

void Product::notePoints(PointFile& data) {
  std::ranges::move(data.warnings, std::back_inserter(warnings));
  if (data.millimetresPerUnit) unit = Unit::Millimetre;
}

void Product::noteInput(const ReadResult& input) {
  if (input.model.unit() != Unit::Unspecified) unit = input.model.unit();
  inputWarnings.insert(inputWarnings.end(), input.warnings.begin(), input.warnings.end());
  if (reader != Reader::OpenCascade) reader = input.reader;
}

void deliver(const Product& product, const std::string& output, const Json* json) {
  const Stopwatch stopwatch;
  Warnings warnings = product.warnings;
  std::ranges::move(writeModel(output, product.model), std::back_inserter(warnings));
  const double seconds = stopwatch.seconds();
  printWarnings(warnings);
  warnings.insert(warnings.begin(), product.inputWarnings.begin(), product.inputWarnings.end());
  const ModelSummary summary(product.model);
  if (json == nullptr) {
    printLine("Wrote " + output);
    summary.printObjects();
    std::ranges::for_each(product.notes, printLine);
    return;
  }
  Json result = *json;
  result.update({{"output", output},
                 {"objects", summary.objectsAsJson()},
                 {"notes", product.notes},
                 {"warnings", warnings}});
  if (product.reader) result["reader"] = readerName(*product.reader);
  if (result.contains("seconds")) result["seconds"]["write"] = seconds;
  printJson(result);
}

void refuseToOverwrite(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code eitherIsMissing;
  if (std::filesystem::equivalent(input, output, eitherIsMissing))
    throw UsageError(
        fmt::format("{} is an input, and would be overwritten; choose another name", output.string()));
}

}  // namespace carreau::app
