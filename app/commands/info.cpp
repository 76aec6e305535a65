// `carreau info`: lists what a file holds.
#include "app/commands/structure_reports.hpp"
#include "app/support/batch.hpp"
#include "app/support/files.hpp"
#include "app/support/summary.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

namespace carreau::app {
namespace {

Json infoAsJson(const std::string& file, const ReadResult& input) {
  const ModelSummary summary(input.model);
  const Box box = boundingBox(input.model);
  return {{"input", file},
          {"reader", readerName(input.reader)},
          {"sewn_gap", input.sewnGap},
          {"unit", input.model.unit() == Unit::Millimetre ? Json("mm") : Json()},
          {"curves", summary.curves},
          {"surfaces", summary.surfaces},
          {"patches", summary.patches},
          {"parts", input.model.parts().size()},
          {"instances", input.model.placements().size()},
          {"bounding_box", {{"min", toJson(box.min)}, {"max", toJson(box.max)}}},
          {"objects", summary.objectsAsJson()},
          {"warnings", input.warnings}};
}

/// Such as "Surfaces: 56 plane, 57 cylinder".
std::string shapeLine(const ModelSummary& summary) {
  std::map<std::string, std::size_t> counts;
  for (const ObjectSummary& object : summary.objects)
    if (object.isSurface()) ++counts[object.shape.name];
  std::vector<std::string> phrases;
  phrases.reserve(counts.size());
  for (const auto& [name, count] : counts) phrases.push_back(fmt::format("{} {}", count, name));
  return fmt::format("Surfaces: {}; --objects lists them", fmt::join(phrases, ", "));
}

/// A model from CAD is better told by its parts than by its splines.
bool hasStructure(const Model& model) {
  return model.instances().size() > 1 ||
         std::ranges::any_of(model.parts(), [](const Part& part) { return !part.bodies.empty(); });
}

void printInfo(const std::string& file, const Model& model, const std::vector<std::string>& tree,
               bool listsObjects) {
  const ModelSummary summary(model);
  const Box box = boundingBox(model);
  printLine(fmt::format("{}: {}, {}, {} Bézier patch{}", file, counted(summary.curves, "curve"),
                        counted(summary.surfaces, "surface"), summary.patches,
                        summary.patches == 1 ? "" : "es"));
  std::ranges::for_each(tree, printLine);
  if (model.placements().size() > 1)
    printLine(fmt::format("{} of {}", counted(model.placements().size(), "instance"),
                          counted(model.parts().size(), "part")));
  printLine(fmt::format("Bounding box: ({:g}, {:g}, {:g}) to ({:g}, {:g}, {:g}), diagonal {:g}{}", box.min.x,
                        box.min.y, box.min.z, box.max.x, box.max.y, box.max.z, box.diagonal(),
                        model.unit() == Unit::Millimetre ? " mm" : ""));
  if (listsObjects || !hasStructure(model) || summary.surfaces == 0)
    std::ranges::for_each(summary.objectLines(listsObjects), printLine);
  else
    printLine(shapeLine(summary));
}

class InfoCommand final : public Command {
public:
  Usage usage() override {
    return {"info",
            "List what a file holds",
            withReadOptions(
                {{"FILE", "", "The models to read, or folders of them; - is standard input",
                  appendText(inputs_), true, true},
                 {"--measure", "", "Add the length, area, volume, centroid and inertia of the exact shapes",
                  storeFlag(measure_)},
                 {"--tree", "",
                  "Add the instances, parts and bodies; with --measure, the box and the measures of each",
                  storeFlag(tree_)},
                 {"--objects", "", "List every curve and surface, with its number", storeFlag(objects_)},
                 {"--joins", "", "Add how smoothly each curve meets the next", storeFlag(joins_)},
                 {"--polynomials", "", "Add each curve's spans as polynomials", storeFlag(polynomials_)},
                 {"--threads", "N", "The most threads to use (0: all)", storeInteger(reading_.threads, 0)},
                 selectOption(selection_),
                 jsonOption(json_)},
                reading_),
            {"carreau info vase.obj", "carreau info part.step --tree --measure --json"}};
  }

  ExitStatus run() override {
    return runOnOneOrEach(
        pairsOf(inputs_), areSeveral(inputs_), json_,
        [&](const FilePair& files, Json& result) { return describeFile(files.input, result); });
  }

private:
  ExitStatus describeFile(const std::string& file, Json& result) const {
    const ReadResult input = readSelection(file, reading_, selection_);
    const Model& model = input.model;
    const MeasureOptions measuring{.threads = reading_.threads};
    const std::optional<AssemblyMeasures> measures =
        tree_ && measure_ ? std::optional(measureAssembly(model, measuring)) : std::nullopt;
    const Report tree =
        tree_ ? treeReport(inputName(file), model, measures ? &*measures : nullptr) : Report();
    std::vector<Report> reports{bodyReport(model)};
    if (measure_)
      reports.push_back(measureReport(measures ? measures->whole : measure(model, measuring), model.unit()));
    if (joins_) reports.push_back(joinReport(input.model));
    if (polynomials_) reports.push_back(polynomialReport(input.model));
    if (json_) {
      result = infoAsJson(file, input);
      if (tree_) result.update(tree.json);
      for (const Report& report : reports) result.update(report.json);
    } else {
      printInfo(inputName(file), model, tree_ || !hasStructure(model) ? tree.lines : treeOutline(model),
                objects_);
      for (const Report& report : reports) std::ranges::for_each(report.lines, printLine);
    }
    return statusOf(input);
  }

  std::vector<std::filesystem::path> inputs_;
  bool measure_ = false;
  bool tree_ = false;
  bool objects_ = false;
  bool joins_ = false;
  bool polynomials_ = false;
  ReadOptions reading_;
  std::vector<std::string> selection_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeInfoCommand() {
  return std::make_unique<InfoCommand>();
}

}  // namespace carreau::app
