// `carreau edit`: its options, and the steps that move, rename and extract objects.
#include "app/commands/modelling/edit_steps.hpp"
#include "app/support/values.hpp"

#include <carreau/edit.hpp>

#include <fmt/format.h>
#include <glm/ext/matrix_transform.hpp>
#include <nlohmann/json.hpp>

namespace carreau::app {
namespace {

Step transformStep(const Mat4& matrix) {
  if (!std::isnormal(glm::determinant(matrix))) throw UsageError("the transform would flatten the model");
  return [=](EditSession& session) { session.transform(matrix); };
}

Step translateStep(std::string_view value) {
  return transformStep(glm::translate(Mat4(1), parsePoint(value)));
}

Step scaleStep(std::string_view value) {
  const std::vector<double> factors = parseReals(value, 1, 3);
  return transformStep(glm::scale(
      Mat4(1), factors.size() == 1 ? Vec3(factors[0])
                                   : Vec3(factors[0], factors[1], factors.size() > 2 ? factors[2] : 1)));
}

Step rotateStep(std::string_view value) {
  const std::size_t comma = value.rfind(',');
  if (comma == std::string_view::npos) throw UsageError("give an axis and an angle, as in z,90");
  const double degrees = parseReal(value.substr(comma + 1));
  Mat4 matrix = glm::rotate(Mat4(1), glm::radians(degrees), parseAxis(value.substr(0, comma)));
  // Quarter turns about a coordinate axis come out exact, where sines and cosines would leave a trace.
  constexpr double kSineRounding = 1e-14;
  for (int column = 0; column < 3; ++column)
    if (const auto whole = glm::round(matrix[column]);
        std::fmod(degrees, 90) == 0 && glm::distance(whole, matrix[column]) < kSineRounding)
      matrix[column] = whole;
  return transformStep(matrix);
}

Step mirrorStep(std::string_view value) {
  const Vec3 normal = glm::normalize(parseAxis(value));
  return transformStep(Mat4(glm::dmat3(1) - 2.0 * glm::outerProduct(normal, normal)));
}

Step matrixStep(std::string_view value) {
  const std::vector<double> entries = parseReals(value, 12, 12);
  Mat4 matrix(1);
  for (int i = 0; i < 12; ++i) matrix[i % 4][i / 4] = entries[i];
  return transformStep(matrix);
}

Step extractStep(std::string_view) {
  return [](EditSession& session) { session.removeUnselected(); };
}

Step nameStep(std::string_view value) {
  return [name = std::string(value)](EditSession& session) {
    session.replaceSelected([&](FaceOrWire object) {
      std::visit([&](auto& faceOrWire) { faceOrWire.name = name; }, object);
      return std::vector{std::move(object)};
    });
  };
}

class EditCommand final : public Command {
public:
  Usage usage() override {
    const auto select = [this](const std::string& text) { selection_.push_back(parseInteger(text, 0)); };
    return {
        "edit",
        "Refine, cut, join or move curves and surfaces; steps run in the order given",
        withReadOptions(
            withSplineOutput(
                {{"FILE", "", "The models to read, which are put together", appendText(inputs_), true, true}},
                output_,
                {{"--object", "N", "Work on this object only; may be repeated (all)", select, false, true},
                 step("--insert-knot", "[u=|v=]T,...", "Insert these knots", insertKnotsStep),
                 step("--refine", "[u=|v=]N", "Cut each span into N", refineStep),
                 step("--elevate", "[u=|v=]N", "Raise the degree by N", elevateStep),
                 step("--split", "[u=|v=]T,...", "Cut into pieces at these parameters", splitStep),
                 step("--restrict", "[u=|v=]A,B", "Keep this range of the parameter", restrictStep),
                 step("--join", "[u=|v=]K", "Join in order, with K continuous derivatives", joinStep),
                 step("--reverse", "u|v", "Run the other way; a curve's parameter is u", reverseStep),
                 step("--bezier", "", "Cut into Bézier segments and patches", bezierStep),
                 step("--iso", "u=T,...|v=T,...", "Replace a surface by its curves at these parameters",
                      isoStep),
                 step("--derivative", "", "Replace a curve by its derivative", derivativeStep),
                 step("--translate", "X,Y,Z", "Move", translateStep),
                 step("--rotate", "AXIS,DEG", "Turn about x, y, z or X,Y,Z through the origin", rotateStep),
                 step("--scale", "S|X,Y,Z", "Scale from the origin", scaleStep),
                 step("--mirror", "AXIS", "Reflect in the plane across x, y, z or X,Y,Z", mirrorStep),
                 step("--matrix", "12 NUMBERS", "Apply an affine matrix, given as three rows of four",
                      matrixStep),
                 step("--extract", "", "Leave out the objects that --object did not name", extractStep),
                 step("--name", "TEXT", "Rename", nameStep),
                 jsonOption(json_)}),
            reading_),
        {"carreau edit vase.obj -o finer.obj --elevate u=1 --refine 2",
         "carreau edit a.obj b.obj -o ab.obj --join 2",
         "carreau edit part.step -o upright.step --rotate x,90 --translate 0,0,1in"}};
  }

  ExitStatus run() override {
    output_.settleAsFile(json_);
    if (steps_.empty() && (inputs_.size() == 1 || !selection_.empty()))
      throw UsageError("give at least one step, such as --elevate 1");
    std::vector<Model> models;
    Product product;
    for (const std::string& file : inputs_) {
      refuseToOverwrite(file, output_.path);
      ReadResult input = readInput(file, reading_);
      product.noteInput(input);
      models.push_back(std::move(input.model));
    }
    EditSession session(merged(models), selection_);
    for (const auto& [name, apply] : steps_) try {
        apply(session);
      } catch (const InvalidArgument& error) {
        throw FileError(fmt::format("{}: {}: {}", fmt::join(inputs_, ", "), name, error.what()));
      }
    const Json report{{"inputs", inputs_}};
    product.model = session.model();
    product.notes = session.notes;
    product.warnings = session.warnings;
    deliver(product, output_, json_ ? &report : nullptr);
    return product.status;
  }

private:
  Option step(const std::string& name, std::string valueName, std::string help,
              Step (*parse)(std::string_view)) {
    return {.names = name,
            .valueName = std::move(valueName),
            .help = std::move(help),
            .store = [=, this](const std::string& value) { steps_.emplace_back(name, parse(value)); },
            .inOrder = true};
  }

  std::vector<std::string> inputs_;
  Destination output_{Content::Splines};
  std::vector<std::size_t> selection_;
  std::vector<std::pair<std::string, Step>> steps_;
  ReadOptions reading_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeEditCommand() {
  return std::make_unique<EditCommand>();
}

}  // namespace carreau::app
