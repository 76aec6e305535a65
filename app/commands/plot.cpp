// `carreau plot`: charts curves or basis functions as SVG.
#include "app/support/files.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/output_file.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>
#include <carreau/plot.hpp>

#include <nlohmann/json.hpp>

namespace carreau::app {
namespace {

class PlotCommand final : public Command {
public:
  Usage usage() override {
    const auto storeSize = [this](const std::string& text) {
      std::tie(options_.chart.width, options_.chart.height) = parseSize(text, 200, 32768);
    };
    return {
        "plot",
        "Draw curves or basis functions as an SVG chart",
        withReadOptions(
            {{"FILE", "", "The model to read", storeText(input_)},
             output_.pathOption("The file to write; - is standard output"),
             {"--object", "N", "Only this curve; with --basis, this curve or surface (0)",
              storeInteger(object_, 0)},
             {"--comb", "", "Add curvature combs", storeFlag(options_.comb)},
             {"--points", "DATA.csv", "Add data points", storeText(points_)},
             {"--no-polygon", "", "Leave out the control polygon",
              [this](const std::string&) { options_.controlPolygon = false; }},
             choiceOption<std::optional<PlotPlane>>(
                 "--plane", "The view (where the curves spread most)", options_.plane,
                 {{"xy", PlotPlane::XY}, {"xz", PlotPlane::XZ}, {"yz", PlotPlane::YZ}}),
             {.names = "--basis",
              .help = "Draw the basis functions instead",
              .store = storeFlag(basis_),
              .excludes = {"--comb", "--points", "--no-polygon", "--plane"}},
             choiceOption<std::optional<Direction>>("--direction", "Which basis of a surface (u)", direction_,
                                                    {{"u", Direction::U}, {"v", Direction::V}}),
             {"--knots", "LIST", "With --basis and no FILE: the knots", storeList(knots_)},
             {"--degree", "P", "With --knots: the degree (3)", storeInteger(degree_, 1, kMaxDegree)},
             {"--title", "TEXT", "The heading (the file's name)", storeText(title_)},
             {"--size", "WxH", "The size in pixels (800x560)", storeSize},
             jsonOption(json_)},
            reading_),
        {"carreau plot profile.obj -o profile.svg --points profile.csv --comb",
         "carreau plot --basis --degree 2 --knots 0,1,2,2,4 -o basis.svg"}};
  }

  ExitStatus run() override {
    output_.settleAsFile(json_);
    if (input_.has_value() == !knots_.empty() || (!input_ && !basis_))
      throw UsageError("give either FILE, or --basis with --knots");
    if (degree_ && input_) throw UsageError("--degree goes with --knots");
    if (direction_ && !basis_) throw UsageError("--direction goes with --basis");
    if ((object_ || direction_) && !input_) throw UsageError("--object and --direction go with FILE");
    for (const auto& input : {input_, points_})
      if (input) refuseToOverwrite(*input, output_.path);
    options_.chart.title = decodeText(title_.value_or(std::filesystem::path(input_.value_or("")).filename()));
    const ReadResult input = input_ ? readInput(*input_, reading_) : ReadResult{};
    const std::string svg = !input_  ? plotBasis(degree_.value_or(3), knots_, options_.chart)
                            : basis_ ? basisOf(input.model)
                                     : curvesOf(input.model);
    OutputFile file(output_.path);
    file.write(svg);
    file.commit();
    Json report{{"output", output_.path}};
    if (input_) report["reader"] = readerName(input.reader);
    if (json_)
      printJson(report);
    else
      printSummary("Wrote " + outputName(output_.path));
    return statusOf(input);
  }

private:
  std::string basisOf(const Model& model) const {
    const ObjectRef object = objectAt(model, object_.value_or(0));
    const Part& part = model.parts()[object.part];
    const KnotVector& knots = object.kind == ObjectKind::Wire
                                  ? part.wires[object.index].curve.knots()
                                  : part.faces[object.index].surface.knots(direction_.value_or(Direction::U));
    return plotBasis(knots.degree(), knots.knots(), options_.chart);
  }

  std::string curvesOf(const Model& model) {
    if (points_) {
      PointFile data = readPointInput(*points_, reading_.unit);
      printWarnings(data.warnings);
      options_.dataPoints = std::move(data.points);
    }
    if (!object_) return plotCurves(placedWires(model, *input_), options_);
    const ObjectRef object = objectAt(model, *object_);
    if (object.kind != ObjectKind::Wire)
      throw UsageError("--object: that is a surface; 'carreau render' draws those");
    return plotCurves({&model.parts()[object.part].wires[object.index], 1}, options_);
  }

  std::optional<std::string> input_;
  Destination output_{Content::Chart};
  std::optional<std::size_t> object_;
  std::optional<std::string> points_;
  std::optional<std::string> title_;
  CurvePlotOptions options_;
  bool basis_ = false;
  std::optional<Direction> direction_;
  std::vector<double> knots_;
  std::optional<int> degree_;
  ReadOptions reading_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makePlotCommand() {
  return std::make_unique<PlotCommand>();
}

}  // namespace carreau::app
