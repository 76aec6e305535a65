// `carreau info`: lists what a file holds.
#include "app/commands/structure_reports.hpp"
#include "app/support/console.hpp"
#include "app/support/files.hpp"
#include "app/support/summary.hpp"
#include "app/support/values.hpp"
#include "geometry/support/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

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

void printInfo(const std::string& file, const Model& model) {
  const ModelSummary summary(model);
  const Box box = boundingBox(model);
  printLine(fmt::format("{}: {}, {}, {} Bézier patch{}", file, counted(summary.curves, "curve"),
                        counted(summary.surfaces, "surface"), summary.patches,
                        summary.patches == 1 ? "" : "es"));
  if (model.placements().size() > 1)
    printLine(fmt::format("{} of {}", counted(model.placements().size(), "instance"),
                          counted(model.parts().size(), "part")));
  printLine(fmt::format("Bounding box: ({:g}, {:g}, {:g}) to ({:g}, {:g}, {:g}), diagonal {:g}{}", box.min.x,
                        box.min.y, box.min.z, box.max.x, box.max.y, box.max.z, box.diagonal(),
                        model.unit() == Unit::Millimetre ? " mm" : ""));
  summary.printObjects();
}

class InfoCommand final : public Command {
public:
  Usage usage() override {
    return {"info",
            "List what a file holds",
            withReadOptions(
                {{"FILE", "", "The model to read", storeText(input_), true},
                 {"--measure", "", "Add the length, area, volume and centroid of the exact shapes",
                  storeFlag(measure_)},
                 {"--tree", "",
                  "Add the instances, parts and bodies; with --measure, the area and volume of each",
                  storeFlag(tree_)},
                 {"--joins", "", "Add how smoothly each curve meets the next", storeFlag(joins_)},
                 {"--polynomials", "", "Add each curve's spans as polynomials", storeFlag(polynomials_)},
                 {"--threads", "N", "The most threads to use (0: all)", storeInteger(reading_.threads, 0)},
                 selectOption(selection_),
                 jsonOption(json_)},
                reading_),
            {"carreau info vase.obj", "carreau info part.step --tree --measure --json"}};
  }

  ExitStatus run() override {
    const ReadResult input = readSelection(input_, reading_, selection_);
    std::vector<Report> reports;
    reports.push_back(bodyReport(input.model));
    if (tree_) {
      const MeasureOptions measuring{.threads = reading_.threads};
      reports.push_back(treeReport(input_, input.model, measure_ ? std::optional(measuring) : std::nullopt));
    }
    if (measure_) reports.push_back(measureReport(input.model, reading_.threads));
    if (joins_) reports.push_back(joinReport(input.model));
    if (polynomials_) reports.push_back(polynomialReport(input.model));
    if (json_) {
      Json result = infoAsJson(input_, input);
      for (const Report& report : reports) result.update(report.json);
      printJson(result);
    } else {
      printInfo(input_, input.model);
      for (const Report& report : reports) std::ranges::for_each(report.lines, printLine);
    }
    return statusOf(input);
  }

private:
  std::string input_;
  bool measure_ = false;
  bool tree_ = false;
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
