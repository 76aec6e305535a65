// `carreau eval`: prints points, normals, derivatives and curvature of one curve or surface.
#include "app/commands/parameter_file.hpp"
#include "app/commands/sample_table.hpp"
#include "app/support/backend.hpp"
#include "app/support/files.hpp"
#include "app/support/values.hpp"
#include "geometry/support/text.hpp"

#include <carreau/measure.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace carreau::app {
namespace {

/// Gigabytes of text. A surface gets the same number of samples, as a square.
constexpr int kMaxGridSamples = 100'000'000;
constexpr int kMaxGridSide = 10'000;

enum class Precision { Best, Double, Single };

/// The curve or the surface to evaluate.
struct Subject {
  Subject(const Model& model, std::size_t index) {
    const ObjectRef object = objectAt(model, index);
    const Part& part = model.parts()[object.part];
    if (object.kind == ObjectKind::Wire) {
      curve = &part.wires[object.index].curve;
      domains = {curve->domain()};
    } else {
      face = &part.faces[object.index];
      domains = {face->surface.u().domain(), face->surface.v().domain()};
    }
  }

  std::vector<std::string> curvatureNames() const {
    if (curve != nullptr) return {"curvature"};
    return {"gaussian", "mean", "k_max", "k_min"};
  }

  /// Seen from the outer side; NaN where there is none.
  std::vector<double> curvatures(Vec2 uv) const {
    constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
    if (curve != nullptr) return {glm::length(curvatureAt(*curve, uv.x).value_or(Vec3(kNone)))};
    const std::optional<SurfaceCurvature> k = curvatureAt(face->surface, uv.x, uv.y);
    if (!k) return {kNone, kNone, kNone, kNone};
    if (face->reversed) return {k->gaussian, -k->mean, -k->min, -k->max};
    return {k->gaussian, k->mean, k->max, k->min};
  }

  const Curve* curve = nullptr;
  const Face* face = nullptr;
  std::vector<Interval> domains;
};

/// A list of parameters, or a grid that is never stored whole.
struct Parameters {
  std::vector<Vec2> list;
  std::size_t gridSide = 0;
  std::span<const Interval> domains;

  std::size_t size() const { return list.size() + (domains.size() == 1 ? gridSide : gridSide * gridSide); }
  Vec2 at(std::size_t i) const {
    if (gridSide == 0) return list[i];
    const std::size_t row = i / gridSide;
    const auto last = static_cast<double>(gridSide - 1);
    return {domains.front().at(static_cast<double>(i % gridSide) / last),
            domains.back().at(static_cast<double>(row) / last)};
  }
};

/// As JSON that names `jsonReader`, if that is given, and otherwise as CSV.
template <class Real>
void printSamples(const Evaluator& evaluator, const Subject& subject, const Parameters& parameters,
                  const EvalOptions& options, bool curvature, std::optional<Reader> jsonReader) {
  SampleTable table(subject.face != nullptr, options.derivatives,
                    subject.face != nullptr && subject.face->reversed);
  if (curvature) table.addColumns(subject.curvatureNames(), [&](Vec2 uv) { return subject.curvatures(uv); });
  if (jsonReader)
    table.useJson(readerName(*jsonReader), evaluator.name(),
                  std::is_same_v<Real, float> ? "single" : "double");
  // Samples are printed in blocks, so that the memory does not grow with their number.
  constexpr std::size_t kValuesPerBlock = 1 << 20;
  const std::size_t block = kValuesPerBlock / table.columnCount();
  Samples<Real> samples;
  for (std::size_t first = 0; first < parameters.size(); first += block) {
    std::vector<Vec2> uv(std::min(block, parameters.size() - first));
    for (std::size_t i = 0; i < uv.size(); ++i) uv[i] = parameters.at(first + i);
    if (subject.face != nullptr) {
      evaluator.evaluate(subject.face->surface, uv, samples, options);
    } else {
      std::vector<double> t(uv.size());
      std::ranges::transform(uv, t.begin(), [](const Vec2& at) { return at.x; });
      evaluator.evaluate(*subject.curve, t, samples, options);
    }
    table.print(uv, samples);
  }
  table.finish();
}

class EvalCommand final : public Command {
public:
  Usage usage() override {
    std::vector<Option> options{
        {"FILE", "", "The model to read", storeText(input_), true},
        {"--object", "N", "The curve or surface, as 'carreau info' numbers them (default 0)",
         storeInteger(object_, 0)},
        {.names = "--at",
         .valueName = "U[,V]",
         .help = "Parameters in the object's own range; may be repeated",
         .store = [this](const std::string& text) { at_.push_back(parseReals(text, 1, 2)); },
         .repeatable = true},
        {"--params", "FILE.csv", "A table with a row of parameters for each sample", storeText(params_)},
        {"--grid", "N", "N equal steps over the range, ends included; N x N on a surface",
         storeInteger(grid_, 2, kMaxGridSamples)},
        {"--equal-lengths", "N", "N points that cut a curve into equal lengths, ends included",
         storeInteger(equalLengths_, 2, kMaxGridSamples)},
        {"--curvature", "", "Add a curve's curvature, or a surface's Gaussian, mean and principal ones",
         storeFlag(curvature_)},
        {"--derivatives", "K", "Add all derivatives up to this order",
         storeInteger(options_.derivatives, 0, kMaxDerivative)},
        choiceOption("--algorithm", "Default: de-boor", options_.algorithm,
                     {{"de-boor", Algorithm::DeBoor}, {"de-casteljau", Algorithm::DeCasteljau}}),
        choiceOption("--precision", "Default: double, where the device has it", precision_,
                     {{"double", Precision::Double}, {"single", Precision::Single}})};
    backend_.addTo(options);
    options.push_back(jsonOption(json_));
    return {"eval",
            "Print points, normals and derivatives as CSV",
            withReadOptions(options, reading_),
            {"carreau eval vase.obj --at 0.25,0.5 --derivatives 2",
             "carreau eval teapot.bpt --object 4 --grid 100 > samples.csv"}};
  }

  ExitStatus run() override {
    if (int{!at_.empty()} + int{params_.has_value()} + int{grid_ > 0} + int{equalLengths_ > 0} != 1)
      throw UsageError("give exactly one of --at, --params, --grid and --equal-lengths");
    reading_.threads = backend_.threads();
    const ReadResult input = readInput(input_, reading_);
    const Subject subject(input.model, object_);
    const Parameters samples = parameters(subject);
    const std::unique_ptr<Evaluator> evaluator = backend_.makeEvaluator();
    options_.normals = subject.face != nullptr;
    const std::optional<Reader> jsonReader = json_ ? std::optional(input.reader) : std::nullopt;
    if (precision_ == Precision::Double || (precision_ == Precision::Best && evaluator->supportsDouble()))
      printSamples<double>(*evaluator, subject, samples, options_, curvature_, jsonReader);
    else
      printSamples<float>(*evaluator, subject, samples, options_, curvature_, jsonReader);
    return statusOf(input);
  }

private:
  Parameters parameters(const Subject& subject) const {
    const std::span<const Interval> domains = subject.domains;
    if (domains.size() == 2 && grid_ > kMaxGridSide)
      throw UsageError(fmt::format("--grid: a surface takes at most {}", kMaxGridSide));
    Parameters result{.gridSide = grid_, .domains = domains};
    if (params_) result.list = readParameters(*params_, domains);
    if (equalLengths_ > 0) {
      if (subject.curve == nullptr)
        throw UsageError(fmt::format("--equal-lengths: object {} is a surface", object_));
      for (const double t : equalLengthParameters(*subject.curve, equalLengths_))
        result.list.emplace_back(t, t);
    }
    for (const std::vector<double>& at : at_) {
      if (at.size() != domains.size())
        throw UsageError(
            fmt::format("--at: object {} is {}", object_,
                        domains.size() == 1 ? "a curve, so give U alone" : "a surface, so give U,V"));
      result.list.emplace_back(at.front(), at.back());
    }
    return result;
  }

  std::string input_;
  std::size_t object_ = 0;
  std::vector<std::vector<double>> at_;
  std::optional<std::string> params_;
  std::size_t grid_ = 0;
  std::size_t equalLengths_ = 0;
  bool curvature_ = false;
  EvalOptions options_;
  Precision precision_ = Precision::Best;
  BackendOptions backend_;
  ReadOptions reading_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeEvalCommand() {
  return std::make_unique<EvalCommand>();
}

}  // namespace carreau::app
