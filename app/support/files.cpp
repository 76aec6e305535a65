#include "app/support/files.hpp"

#include "app/support/summary.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/length_units.hpp"
#include "geometry/support/memory_file.hpp"
#include "geometry/support/model_format.hpp"
#include "geometry/support/output_file.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/unpack.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace carreau::app {

ReadResult readInput(const std::filesystem::path& path, ReadOptions options) {
  ReadResult input = [&] {
    Progress progress("Reading " + path.filename().string());
    options.progress = [&](double fraction) { progress.show(fraction); };
    try {
      return readModel(path, options);
    } catch (const FileError& error) {
      constexpr std::array kTables{".csv", ".tsv", ".dat", ".xyz"};
      if (std::ranges::count(kTables, extensionOf(path)) == 0 || headOfFile(path).empty() || holdsModel(path))
        throw;
      throw FileError(error.what() +
                      std::string("; if these are points, 'carreau fit' makes a model of them"));
    }
  }();
  for (const std::string& failure : describeFailures(input))
    input.warnings.push_back(inputName(path) + ": " + failure);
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
  options.push_back(unitOption(target.unit));
  options.push_back(quietOption());
  return options;
}

Option unitOption(std::optional<LengthUnit>& target) {
  return lengthUnitOption("--unit", "What the numbers mean in a file that names no unit", target);
}

Option quietOption() {
  return {"-q,--quiet", "", "Print no warnings, progress or summary", [](const std::string&) { beQuiet(); }};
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
    throw FileError(fmt::format("{}: {}", inputName(path), error.what()));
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

bool holdsModel(const std::string& path) {
  const std::vector<std::string> extensions = fileExtensions(FileOperation::ReadModel);
  if (std::ranges::count(extensions, extensionOf(path)) > 0) return true;
  const std::string content = path == "-" ? peekAtStandardInput() : headOfFile(path);
  const ModelFormat format = formatOfBytes(path, content);
  // A table's heading or its labels may start with v or <, as OBJ's and XML's lines do.
  if (format == ModelFormat::Obj) return content.find("cstype") != std::string::npos;
  return format == ModelFormat::Svg ? content.find("<svg") != std::string::npos
                                    : format != ModelFormat::Patches;
}

PointFile readPointInput(const std::string& path, std::optional<LengthUnit> unit, PointExtras extras) {
  PointFile data = [&] {
    try {
      return readPoints(path, extras);
    } catch (const FileError& error) {
      if (headOfFile(path).empty() || !holdsModel(path)) throw;
      throw FileError(error.what() +
                      std::string("; this seems to be a model, and 'carreau eval' takes points from one"));
    }
  }();
  if (!unit || data.millimetresPerUnit) return data;
  data.millimetresPerUnit = millimetresIn(*unit);
  for (Vec3& point : data.points) point *= *data.millimetresPerUnit;
  return data;
}

std::string unitlessWarning(const std::string& file) {
  return file + ": it names no unit, so its numbers are taken as millimetres; --unit says otherwise";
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
  status = std::max(status, statusOf(input));
  if (reader != Reader::OpenCascade) reader = input.reader;
}

void deliver(const Product& product, const Destination& output, const Json* json) {
  const Stopwatch stopwatch;
  Warnings warnings = product.warnings;
  std::ranges::move(writeModel(output.path, product.model, output.extension), std::back_inserter(warnings));
  const double seconds = stopwatch.seconds();
  printWarnings(warnings);
  warnings.insert(warnings.begin(), product.inputWarnings.begin(), product.inputWarnings.end());
  const ModelSummary summary(product.model);
  if (json == nullptr) {
    printSummary("Wrote " + outputName(output.path));
    if (!output.isStandardOutput()) std::ranges::for_each(summary.objectLines(), printSummary);
    std::ranges::for_each(product.notes, printSummary);
    return;
  }
  Json result = *json;
  result.update({{"output", output.path},
                 {"objects", summary.objectsAsJson()},
                 {"notes", product.notes},
                 {"warnings", warnings}});
  if (product.reader) result["reader"] = readerName(*product.reader);
  if (result.contains("seconds")) result["seconds"]["write"] = seconds;
  printJson(result);
}

}  // namespace carreau::app
