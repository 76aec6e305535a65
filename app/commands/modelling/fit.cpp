// `carreau fit`: interpolation and least squares, for a table of points.
#include "app/commands/modelling/fit_points.hpp"
#include "app/support/files.hpp"
#include "app/support/summary.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"

#include <carreau/construct.hpp>
#include <carreau/polynomial.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace carreau::app {
namespace {

/// The Lebesgue constant from which a polynomial gets a warning: 9 equally spaced points pass it.
constexpr double kOscillating = 10;

/// Of the points' diagonal.
constexpr double kScatteredTolerance = 1e-3;

/// Interpolation's own values, and then least squares.
const std::vector<std::string>& methodNames() {
  static const std::vector<std::string> names{"natural",  "clamped",    "not-a-knot",
                                              "periodic", "hermite",    "catmull-rom",
                                              "monotone", "polynomial", "least-squares"};
  return names;
}
constexpr auto kLeastSquares = static_cast<std::size_t>(Interpolation::Polynomial) + 1;

class FitCommand final : public Command {
public:
  Usage usage() override {
    const auto storeCounts = [this](const std::string& text) {
      if (text.find_first_of("xX") == std::string::npos)
        squares_.controlPoints = parseInteger(text, 2);
      else
        std::tie(squares_.controlRows, squares_.controlPoints) = parseSize(text, 2);
    };
    const auto parseTangent = [](std::string_view text) {
      return text.find(',') == std::string_view::npos ? Vec3(1, parseReal(text), 0) : parsePoint(text);
    };
    const auto parseMethod = [](std::string_view text) { return parseChoice(text, methodNames()); };
    return {"fit",
            "Make a curve or a surface through or near points",
            withSplineOutput(
                {{"POINTS", "", "A table of x y or x y z, such as a CSV file; - is standard input",
                  storeText(input_), true}},
                output_,
                {{"--method", "NAME", fmt::format("{} (natural)", fmt::join(methodNames(), ", ")),
                  storeParsed(method_, parseMethod)},
                 choiceOption("--parameters",
                              "How the parameter advances; x fits y = f(x), and projected needs the fewest "
                              "control points (chordal)",
                              spacing_,
                              {{"uniform", Spacing::Uniform},
                               {"chordal", Spacing::Chordal},
                               {"centripetal", Spacing::Centripetal},
                               {"x", Spacing::X},
                               {"projected", Spacing::Projected}}),
                 {"--start-tangent", "X,Y[,Z]", "The derivative at the start, or a slope",
                  storeParsed(through_.startTangent, parseTangent)},
                 {"--end-tangent", "X,Y[,Z]", "The same at the end",
                  storeParsed(through_.endTangent, parseTangent)},
                 {"--degree", "P", "For least squares (3)", storeInteger(degree_, 1, kMaxDegree)},
                 {"--control-points", "N", "Least squares with this many; ROWSxCOLS also for a surface",
                  storeCounts},
                 {.names = "--tolerance",
                  .valueName = "D",
                  .help = "Least squares within this distance, or a fraction such as 0.1%",
                  .store = storeParsed(tolerance_, parseTolerance),
                  .excludes = {"--control-points"}},
                 {"--keep-ends", "", "Least squares passes through the first and last points",
                  storeFlag(squares_.keepEnds)},
                 {.names = "--closed",
                  .help = "A closed, smooth curve; with least squares it is periodic",
                  .store = storeFlag(squares_.closed),
                  .excludes = {"--keep-ends", "--start-tangent", "--end-tangent"}},
                 {"--corners", "", "A natural or closed spline keeps the corners of a profile",
                  storeFlag(through_.keepCorners)},
                 {.names = "--scattered",
                  .help = "A surface near points in no order (within 0.1%)",
                  .store = storeFlag(scattered_),
                  .excludes = {"--parameters", "--keep-ends", "--closed", "--corners"}},
                 {"--grid", "ROWSxCOLS", "A surface: the points come row by row",
                  storeParsed(grid_, [](std::string_view text) { return parseSize(text, 2); })},
                 {"--across", "NAME", "The method from row to row (the same, but natural for periodic)",
                  storeParsed(across_, parseMethod)},
                 {"--centres", "LIST", "The centres of a polynomial's Newton form (its parameters)",
                  storeList(centres_)},
                 {"--name", "TEXT", "The name of the result", storeText(name_)},
                 unitOption(unit_),
                 quietOption(),
                 jsonOption(json_)}),
            {"carreau fit profile.csv -o profile.obj",
             "carreau fit samples.csv -o f.obj --parameters x --method monotone",
             "carreau fit scan.csv -o hull.step --grid 21x15 --tolerance 0.5",
             "carreau fit ring.csv -o ring.obj --closed --tolerance 0.2mm",
             "carreau fit survey.csv -o ground.step --scattered --tolerance 0.1%"}};
  }

  ExitStatus run() override {
    settleMethod();
    output_.settleAsFile(json_);
    refuseToOverwrite(input_, output_.path);
    const Stopwatch reading;
    PointFile data = readPointInput(input_, unit_,
                                    uses(Interpolation::Hermite) ? PointExtras::Tangents : PointExtras::None);
    product_.notePoints(data);
    if (tolerance_ && tolerance_->hasUnit && !data.millimetresPerUnit)
      product_.warnings.push_back(unitlessWarning(inputName(input_)));
    prepare(data);
    report_ = {{"input", input_}, {"method", methodNames()[*method_]}, {"points", data.points.size()}};
    const double readSeconds = reading.seconds();
    const Stopwatch fitting;
    try {
      fit(data);
    } catch (const InvalidArgument& error) {
      throw FileError(fmt::format("{}: {}", inputName(input_), error.what()));
    }
    report_["seconds"] = {{"read", readSeconds}, {"fit", fitting.seconds()}};
    deliver(product_, output_, json_ ? &report_ : nullptr);
    return product_.status;
  }

private:
  bool uses(Interpolation method) const { return method_ == static_cast<std::size_t>(method); }

  void settleClosed(bool hasGoal) {
    if (method_ && method_ != kLeastSquares && !uses(Interpolation::Periodic))
      throw UsageError("--closed goes with --method least-squares or periodic");
    if (!hasGoal && degree_.value_or(3) != 3)
      throw UsageError("--closed with --degree needs --control-points or --tolerance");
    if (method_ != kLeastSquares)
      method_ = hasGoal ? kLeastSquares : static_cast<std::size_t>(Interpolation::Periodic);
  }

  /// Chooses the method that the other options imply, and refuses those that it has no use for.
  void settleMethod() {
    if (scattered_ && !squares_.controlPoints && !tolerance_) tolerance_ = {kScatteredTolerance, true};
    if (grid_ && (scattered_ || squares_.closed || through_.keepCorners))
      throw UsageError("--scattered, --closed and --corners do not go with --grid");
    const bool hasGoal = squares_.controlPoints || tolerance_;
    if (squares_.closed) settleClosed(hasGoal);
    if (uses(Interpolation::Periodic) && hasGoal)
      throw UsageError("--method periodic interpolates; --closed gives periodic least squares");
    const bool hasEnds = through_.startTangent || through_.endTangent;
    if (!method_)
      method_ = hasGoal || degree_.value_or(3) != 3
                    ? kLeastSquares
                    : static_cast<std::size_t>(hasEnds ? Interpolation::Clamped : Interpolation::Natural);
    else if (method_ == kLeastSquares && !hasGoal)
      throw UsageError("least squares needs --control-points or --tolerance");
    if (uses(Interpolation::Polynomial) && degree_ && !hasGoal) {
      method_ = kLeastSquares;
      squares_.controlPoints = *degree_ + 1;
    }
    if (method_ != kLeastSquares && (hasGoal || squares_.keepEnds || degree_.value_or(3) != 3))
      throw UsageError(
          "--degree, --control-points, --tolerance and --keep-ends go with --method least-squares");
    if (uses(Interpolation::Clamped) && !hasEnds)
      throw UsageError("a clamped spline needs --start-tangent, --end-tangent or both");
    if (hasEnds && (grid_ || !(uses(Interpolation::Clamped) || uses(Interpolation::CatmullRom))))
      throw UsageError("--start-tangent and --end-tangent go with clamped and catmull-rom curves");
    if (across_ && (!grid_ || across_ == kLeastSquares || method_ == kLeastSquares))
      throw UsageError("--across goes with interpolation on a --grid");
    if (squares_.controlRows && !grid_ && !scattered_)
      throw UsageError("--control-points ROWSxCOLS goes with --grid or --scattered");
    if (through_.keepCorners && !uses(Interpolation::Natural) && !uses(Interpolation::Periodic))
      throw UsageError("--corners goes with a natural or a periodic spline");
    if (!centres_.empty() && (grid_ || !uses(Interpolation::Polynomial)))
      throw UsageError("--centres goes with a polynomial curve");
  }

  void prepare(PointFile& data) {
    const std::string file = inputName(input_);
    if (grid_) return requireGrid(data, *grid_, file);
    if (spacing_ == Spacing::X) sortByX(data, file, product_.warnings);
    if (method_ != kLeastSquares) dropRepeats(data, spacing_, file, product_.warnings);
    // These two parameters do not grow in step with the points.
    const double length = data.millimetresPerUnit.value_or(1);
    for (Vec3& tangent : data.tangents)
      tangent *= spacing_ == Spacing::Uniform       ? length
                 : spacing_ == Spacing::Centripetal ? std::sqrt(length)
                                                    : 1;
    if (spacing_ != Spacing::X) return;
    // The parameter is x itself, so only a tangent's direction counts.
    for (std::size_t i = 0; i < data.tangents.size(); ++i) {
      if (data.tangents[i].x == 0)
        throw FileError(
            fmt::format("{}:{}: a function of x cannot have a tangent with dx = 0", file, data.lines[i]));
      data.tangents[i] /= Vec3(data.tangents[i].x);
    }
    for (std::optional<Vec3>* tangent : {&through_.startTangent, &through_.endTangent}) {
      if (!*tangent) continue;
      if ((*tangent)->x == 0) throw UsageError("a function of x cannot have a tangent with X = 0");
      **tangent /= Vec3((*tangent)->x);
    }
  }

  void fit(PointFile& data) {
    if (method_ == kLeastSquares) return approximate(data);
    const auto method = static_cast<Interpolation>(*method_);
    if (grid_) {
      const Interpolation across = across_                             ? static_cast<Interpolation>(*across_)
                                   : method == Interpolation::Periodic ? Interpolation::Natural
                                                                       : method;
      keep(interpolateGrid(data.points, grid_->second, {method, across, spacing_}));
      if (method != Interpolation::Polynomial && across != Interpolation::Polynomial) return;
      // A natural spline has a knot at each point's parameter, which a polynomial does not show.
      const Surface natural = interpolateGrid(data.points, grid_->second, {.spacing = spacing_});
      if (method == Interpolation::Polynomial) warnIfOscillating(natural.u().breakpoints());
      if (across == Interpolation::Polynomial) warnIfOscillating(natural.v().breakpoints());
      return;
    }
    through_.method = method;
    through_.spacing = spacing_;
    through_.tangents = std::move(data.tangents);
    keep(interpolate(data.points, through_));
    if (method == Interpolation::Polynomial) describePolynomial(data.points);
  }

  void approximate(const PointFile& data) {
    squares_.degree = degree_.value_or(3);
    squares_.spacing = spacing_;
    if (tolerance_) squares_.tolerance = tolerance_->lengthFor(boxAround(data.points).diagonal());
    if (!tolerance_ && !squares_.controlPoints) {
      squares_.controlPoints = grid_ ? grid_->second : data.points.size();
      if (grid_) squares_.controlRows = grid_->first;
    }
    squares_.keepEnds =
        squares_.keepEnds || (!scattered_ && !squares_.closed && data.points.front() == data.points.back());
    const auto finish = [&](auto fit) {
      keep(std::move(fit.spline));
      report_.update({{"max_error", fit.maxError}, {"rms_error", fit.rmsError}});
      product_.notes.push_back(fmt::format(
          "Distance from the points: at most {:.4g}, root mean square {:.4g}", fit.maxError, fit.rmsError));
      if (fit.overshoot)
        product_.warnings.push_back(
            fmt::format("{}: between the points the curve may swing out by {:.3g}; they are noisier than the "
                        "tolerance, too few for it, or out of order",
                        inputName(input_), *fit.overshoot));
      if (fit.maxError <= squares_.tolerance.value_or(kUnbounded)) return;
      product_.warnings.push_back(
          fmt::format("{}: the tolerance {:g} is missed {}", inputName(input_), *squares_.tolerance,
                      scattered_ ? "even by a finer net; the points are noisier than that, or they are not "
                                   "heights over one plane"
                                 : "even with a control point for each distinct parameter"));
      product_.status = ExitStatus::Incomplete;
    };
    if (scattered_)
      finish(fitScattered(data.points, squares_));
    else if (grid_)
      finish(fitLeastSquaresGrid(data.points, grid_->second, squares_));
    else
      finish(fitLeastSquares(data.points, squares_));
  }

  void warnIfOscillating(std::span<const double> parameters) {
    const double magnification = lebesgueConstant(parameters);
    if (magnification > kOscillating)
      product_.warnings.push_back(
          fmt::format("{}: one polynomial through these {} points may oscillate near its ends, since it "
                      "magnifies errors {:.0f} times; "
                      "use a spline, or points that crowd toward the ends",
                      inputName(input_), parameters.size(), magnification));
  }

  void describePolynomial(std::span<const Vec3> points) {
    const std::vector<double> parameters = fitParameters(points, spacing_);
    warnIfOscillating(parameters);
    const NewtonPolynomial<Vec3> newton = NewtonPolynomial<Vec3>(parameters, points).recentred(centres_);
    product_.notes.emplace_back("Newton form, as each coefficient and the centre that follows it:");
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      const Vec3 value = newton.coefficients()[i] + 0.0;
      report_["newton"]["centres"].push_back(newton.centres()[i]);
      report_["newton"]["coefficients"].push_back(toJson(value));
      product_.notes.push_back(
          fmt::format("  ({}, {}, {})  {}", value.x, value.y, value.z, newton.centres()[i]));
    }
  }

  void keep(Curve curve) {
    std::vector<Part> parts(1);
    parts[0].wires.push_back({std::move(curve), name_});
    product_.model = Model(std::move(parts), {}, product_.unit);
  }

  void keep(const Surface& surface) {
    std::vector<Part> parts(1);
    parts[0].faces.push_back({.surface = outwardIfTube(surface), .name = name_});
    product_.model = Model(std::move(parts), {}, product_.unit);
  }

  std::string input_;
  Destination output_{Content::Splines};
  std::optional<LengthUnit> unit_;
  std::string name_;
  std::optional<std::size_t> method_;
  std::optional<std::size_t> across_;
  bool scattered_ = false;
  Spacing spacing_ = Spacing::Chordal;
  InterpolationOptions through_;
  LeastSquaresOptions squares_;
  std::optional<int> degree_;
  std::optional<Tolerance> tolerance_;
  std::optional<std::pair<int, int>> grid_;
  std::vector<double> centres_;
  bool json_ = false;

  Product product_;
  Json report_;
};

}  // namespace

std::unique_ptr<Command> makeFitCommand() {
  return std::make_unique<FitCommand>();
}

}  // namespace carreau::app
