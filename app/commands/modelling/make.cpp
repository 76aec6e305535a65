// `carreau make`: its options, which are checked against the synopsis of the shape asked for.
#include "app/commands/modelling/make_kinds.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <set>

namespace carreau::app {
namespace {

Model withName(const Model& model, const std::string& name, Unit unit) {
  std::vector<Part> parts(model.parts().begin(), model.parts().end());
  for (Part& part : parts) {
    part.name = name;
    for (Face& face : part.faces) face.name = name;
    for (Wire& wire : part.wires) wire.name = name;
    for (Body& body : part.bodies) body.name = name;
  }
  return Model(std::move(parts), {}, unit);
}

bool takes(const Kind& kind, std::string_view option) {
  Words taken;
  splitWords(kind.synopsis, taken, "[]");
  return std::ranges::count(taken, option) > 0;
}

bool readsFiles(const Kind& kind) {
  return kind.mostFiles > 0 && !takes(kind, "STRING");
}

class MakeCommand final : public Command {
public:
  Usage usage() override {
    Usage usage{"make", "Make a curve or a surface from dimensions, text or curves"};
    std::vector<std::string> names;
    for (const Kind& kind : shapeKinds()) {
      names.push_back(kind.name);
      usage.examples.push_back(fmt::format("carreau make {} {} -o OUT", kind.name, kind.synopsis));
    }
    usage.options = {
        {"KIND", "", fmt::to_string(fmt::join(names, ", ")),
         [=, this](const std::string& text) { kind_ = &shapeKinds()[parseChoice(text, names)]; }, true},
        {"FILE", "", "Models or drawings with curves, or point files to pass a spline through; or the text",
         appendText(given_.files), false, true}};
    usage.options = withSplineOutput(std::move(usage.options), output_, {});
    usage.examples.emplace_back("carreau help make KIND");
    for (Option& option : shapeOptions()) {
      option.store = [this, name = option.names, store = option.store](const std::string& text) {
        used_.insert(name);
        hasUnit_ = hasUnit_ || (name != "--font" && namesUnit(text));
        store(text);
      };
      usage.options.push_back(std::move(option));
    }
    usage.options.push_back({"--name", "TEXT", "The name of the result", storeText(name_)});
    usage.options.push_back(jsonOption(json_));
    usage.options = withReadOptions(std::move(usage.options), given_.reading);
    return usage;
  }

  std::optional<Usage> usageOfKind(std::string_view word) override {
    const auto kind = std::ranges::find(shapeKinds(), word, &Kind::name);
    if (kind == shapeKinds().end()) return std::nullopt;
    Usage own{"make " + kind->name,
              kind->summary,
              usage().options,
              {fmt::format("carreau make {} {} -o OUT", kind->name, kind->synopsis)}};
    const std::vector<Option> ofShapes = shapeOptions();
    std::erase_if(own.options, [&](const Option& option) {
      if (option.names == "FILE") return kind->mostFiles == 0;
      if (option.names == "--reader" || option.names == "--hidden" || option.names == "--unit")
        return !readsFiles(*kind);
      return option.names == "KIND" ||
             (std::ranges::count(ofShapes, option.names, &Option::names) > 0 && !takes(*kind, option.names));
    });
    return own;
  }

  ExitStatus run() override {
    checkAgainstSynopsis();
    output_.settleAsFile(json_);
    if (readsFiles(*kind_))
      for (const std::string& file : given_.files) refuseToOverwrite(file, output_.path);
    given_.axis.origin = given_.center.value_or(Vec3(0));
    Product product;
    try {
      kind_->make(given_, product);
    } catch (const InvalidArgument& error) {
      if (given_.files.empty()) throw UsageError(error.what());
      throw FileError(fmt::format("{}: {}", fmt::join(given_.files, ", "), error.what()));
    }
    if (hasUnit_ && readsFiles(*kind_) && product.unit == Unit::Unspecified)
      product.warnings.push_back(unitlessWarning(inputName(given_.files.front())));
    product.model =
        withName(product.model, name_, hasUnit_ || given_.reading.unit ? Unit::Millimetre : product.unit);
    const Json report{{"kind", kind_->name}};
    deliver(product, output_, json_ ? &report : nullptr);
    return product.status;
  }

private:
  std::vector<Option> shapeOptions() {
    const auto parseFraction = [](std::string_view text) {
      if (!text.ends_with('%')) throw UsageError("give a fraction of the profile's size, such as 0.01%");
      return parseTolerance(text).value;
    };
    return {
        {"--radius", "R", "The radius (1); A,B makes a circle an ellipse",
         storeParsed(given_.radii, [](std::string_view text) { return parseLengths(text, 1, 2); })},
        {"--top-radius", "R", "A cone's radius at its top (0)", storeLength(given_.topRadius)},
        {"--tube", "r", "The radius of a torus's tube", storeLength(given_.tube)},
        {"--height", "H", "The length along the axis (1), or the height of capital letters",
         storeLength(given_.height)},
        {"--center", "X,Y,Z", "The centre, that of the base, or a point on the axis (0,0,0)",
         storeParsed(given_.center, parsePoint)},
        {"--size", "X,Y,Z", "A box's sides (1,1,1)", storeVector(given_.size)},
        {"--corner", "X,Y,Z", "Its lowest corner (0,0,0)", storeParsed(given_.corner, parsePoint)},
        {"--pitch", "P", "A helix's rise in one turn; negative for a left hand", storeLength(given_.pitch)},
        {"--turns", "N", "How often it turns (1)", storeReal(given_.turns)},
        {"--font", "FILE|NAME", "A font file, or an installed font (the system's sans-serif)",
         storeText(given_.font)},
        {"--axis", "x|y|z|X,Y,Z", "The direction of the axis (z)",
         storeParsed(given_.axis.direction, parseAxis)},
        {"--start-angle", "DEG", "Where an arc starts (0)", storeReal(given_.startAngle)},
        {"--angle", "DEG", "How far it turns (360)", storeReal(given_.angle, 0)},
        {"--point", "X,Y,Z", "A control point",
         [this](const std::string& text) { given_.points.push_back(parsePoint(text)); }, false, true},
        {"--weight", "W", "Below 1 an ellipse, 1 a parabola, above 1 a hyperbola (1)",
         storeReal(given_.weight)},
        {"--degree", "P", "The degree (3)", storeInteger(given_.degree, 1, kMaxDegree)},
        {"--knots", "NAME|LIST", "clamped, uniform, periodic, or all knots with commas (clamped)",
         storeParsed(given_.knots, lowerCase)},
        {"--grid", "ROWSxCOLS", "The control net's size, row by row",
         storeParsed(given_.grid, [](std::string_view text) { return parseSize(text, 2); })},
        {"--direction", "X,Y,Z", "The extrusion, with its length", storeVector(given_.direction)},
        choiceOption("--frame",
                     "How the profile turns: least, or with the path's curvature, as in a thread (minimal)",
                     given_.sweep.frame, {{"minimal", SweepFrame::Minimal}, {"frenet", SweepFrame::Frenet}}),
        {"--twist", "DEG", "The profile's turn from start to end (0)", storeReal(given_.sweep.twist)},
        {"--end-scale", "S", "The profile's scale at the end (1)", storeReal(given_.sweep.endScale)},
        {"--tolerance", "P%", "A sweep's error, as a fraction of the profile's size (0.01%)",
         storeParsed(given_.sweep.tolerance, parseFraction)},
        {"--closed", "", "Return to the first section", storeFlag(given_.loft.closed)},
        {"--no-align", "", "Keep the sections' own directions and starts",
         [this](const std::string&) { given_.loft.align = false; }},
        {"--skip-white", "", "With --cap, a drawing's white areas are empty", storeFlag(given_.skipsWhite)},
        {"--smooth", "", "Round the corners of point files", storeFlag(given_.smooth)},
        {"--cap", "", "Close flat ends, which makes a solid", storeFlag(given_.cap)},
        {"--open", "", "Leave the ends open", storeFlag(given_.open)}};
  }

  void checkAgainstSynopsis() const {
    const auto refuse = [&](const std::string& cause) {
      throw UsageError(
          fmt::format("{}; use: carreau make {} {} -o OUT", cause, kind_->name, kind_->synopsis));
    };
    for (const std::string& name : used_)
      if (!takes(*kind_, name)) refuse(name + " does not apply");
    if (!readsFiles(*kind_) && given_.reading.unit.value_or(LengthUnit::Millimetre) != LengthUnit::Millimetre)
      refuse("--unit is for files; give a length its unit, as in 2in");
    Words taken;
    splitWords(kind_->synopsis, taken);
    for (const std::string_view word : taken)
      if (word.starts_with("--") && !used_.contains(std::string(word)))
        refuse(std::string(word) + " is missing");
    if (given_.files.size() < kind_->leastFiles)
      refuse(readsFiles(*kind_) ? "a file is missing" : "the text is missing");
    if (given_.files.size() > kind_->mostFiles)
      refuse(excerpt(given_.files.back()) + (takes(*kind_, "STRING")
                                                 ? " is one word too many; put the text in quotes"
                                                 : " is one file too many"));
  }

  const Kind* kind_ = nullptr;
  MakeArguments given_;
  std::set<std::string> used_;
  bool hasUnit_ = false;
  Destination output_{Content::Splines};
  std::string name_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeMakeCommand() {
  return std::make_unique<MakeCommand>();
}

}  // namespace carreau::app
