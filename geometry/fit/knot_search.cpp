#include "geometry/fit/knot_search.hpp"

#include "geometry/fit/bulge.hpp"
#include "geometry/fit/curve_fitter.hpp"
#include "geometry/fit/interpolate.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/numeric/sort_unique.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

namespace carreau {
namespace {

/// The knots are first sought for at most this many of the points.
constexpr std::size_t kSampleSize = 2000;
/// In CurveFitProblem::work; under a second. Past it, knots are added in bulk and not moved or taken out.
constexpr std::size_t kWorkBudget = 1'000'000;
/// Steps toward the best curve after each change of the knots.
constexpr int kSettlingSteps = 12;
/// Noise below this fraction of the tolerance is not what the tolerance is there for.
constexpr double kLeastNoise = 1.0 / 30;
/// For CurveFitProblem::lagWeight. This and worthyGain() did best on the curves of smoothing_benchmark.py.
constexpr double kNoisyLagWeight = 0.03;

/// A knot is worth its place if it lowers the sum of squares by this many variances of the noise. It brings
/// two or three degrees of freedom, each of which gains one by chance; and more by following noisy
/// parameters.
double worthyGain(const CurveFitProblem& problem) {
  return problem.lagWeight < 1 ? 16 : 10;
}

std::size_t leastSpans(const LeastSquaresOptions& options) {
  return options.closed ? std::max(3, options.degree + 1) : 1;
}

/// From the differences of neighbouring residuals, which a smooth misfit hardly changes (von Neumann, 1941).
double noiseVariance(const CurveFitter& fitter) {
  const std::span<const Residual> residuals = fitter.pointResiduals();
  double sum = 0;
  for (std::size_t i = 1; i < residuals.size(); ++i) {
    const Vec3 change = residuals[i].misfit() - residuals[i - 1].misfit();
    sum += glm::dot(change, change);
  }
  return sum / (2.0 * (residuals.size() - 1));
}

/// The mean square of high divided differences, each scaled to pass noise unchanged. Where a coarse fit
/// leaves residuals that look like noise, this still tells clean points.
double roughnessOf(std::span<const Vec3> points, std::span<const double> parameters) {
  constexpr std::size_t kWindow = 7;
  double sum = 0;
  std::size_t count = 0;
  for (std::size_t first = 0; first + kWindow <= points.size(); first += 1 + points.size() / kSampleSize) {
    const std::span<const double> t = parameters.subspan(first, kWindow);
    Vec3 difference(0);
    double norm = 0;
    for (std::size_t i = 0; i < kWindow; ++i) {
      double factor = 1;
      for (std::size_t j = 0; j < kWindow; ++j) factor *= i == j ? 1 : (t.back() - t.front()) / (t[i] - t[j]);
      difference += factor * (points[first + i] - points[first]);
      norm += factor * factor;
    }
    if (!std::isfinite(norm)) continue;
    sum += glm::dot(difference, difference) / norm;
    ++count;
  }
  return count > 0 ? sum / count : INFINITY;
}

/// Equally many of the sites in each span.
std::vector<double> evenBreaks(std::vector<double> sites, std::size_t spans) {
  sortUnique(sites);
  std::vector<double> breaks;
  for (std::size_t i = 0; i <= spans; ++i) {
    const double place = static_cast<double>(i) * (sites.size() - 1.0) / spans;
    const std::size_t below = std::min(static_cast<std::size_t>(place), sites.size() - 2);
    breaks.push_back(std::lerp(sites[below], sites[below + 1], place - below));
  }
  return breaks;
}

class KnotSearch {
public:
  KnotSearch(const CurveFitProblem& problem, CurveFitter fitter)
      : problem_(&problem), tolerance_(*problem.options.tolerance), fitter_(std::move(fitter)) {}

  /// False if the tolerance is still missed with `mostSpans`.
  bool grow(std::size_t mostSpans) {
    settle(fitter_);
    for (bool onlyNoiseIsLeft = false;;) {
      if (!onlyNoiseIsLeft && isNoisy() && hasBudget()) {
        onlyNoiseIsLeft = !tryToRemoveBias();
        continue;
      }
      if (std::optional<CurveFitter> kept = tightened(fitter_)) {
        kept_ = std::move(kept);
        return true;
      }
      const std::size_t spans = fitter_.spline().spanCount();
      if (spans >= mostSpans) return false;
      std::vector<double> errors(spans);
      for (const Residual& residual : fitter_.residuals()) {
        double& error = errors[fitter_.spline().spanOf(residual.t)];
        error = std::max(error, glm::length(residual.offset));
      }
      const double least = std::min(tolerance_, std::ranges::max(errors));
      const auto missed =
          static_cast<std::size_t>(std::ranges::count_if(errors, [&](double e) { return e >= least; }));
      splitWorst(fitter_, errors, hasBudget() ? 1 + missed / 4 : missed);
      if (fitter_.spline().spanCount() == spans) return false;
    }
  }

  void prune() {
    // The cost of a removal is only estimated, so the next best are tried too.
    constexpr std::size_t kTries = 5;
    if (!hasBudget()) return;
    settle(fitter_);
    if (std::optional<CurveFitter> kept = tightened(fitter_)) kept_ = std::move(kept);
    for (std::size_t rank = 0; rank < kTries && hasBudget();) {
      const FreeKnotSpline& spline = fitter_.spline();
      if (spline.spanCount() <= std::max(leastSpans(problem_->options), rank + 1)) return;
      std::vector<std::pair<double, std::size_t>> costs;
      for (std::size_t i = 1; i < spline.spanCount(); ++i) costs.emplace_back(spline.removalCost(i), i);
      std::ranges::sort(costs);
      std::vector<double> breaks(spline.breaks().begin(), spline.breaks().end());
      breaks.erase(breaks.begin() + costs[rank++].second);
      CurveFitter trial = fitter_;
      trial.setBreaks(std::move(breaks));
      settle(trial);
      if (isNoisy() && gainsMoreThanNoise(trial, fitter_)) continue;
      if (std::optional<CurveFitter> kept = tightened(trial)) {
        fitter_ = std::move(trial);
        kept_ = std::move(kept);
        rank = 0;
      }
    }
  }

  /// Lower is better: the number of knots, with what each is worth against noise of this variance.
  double score(double variance) const {
    const double misfit = fitter_.sumOfSquares() / (canAverage(variance) ? worthyGain(*problem_) * variance
                                                                         : 1e6 * tolerance_ * tolerance_);
    return kept_ ? kept_->spline().spanCount() + misfit : INFINITY;
  }

  bool succeeds() const { return kept_.has_value(); }

  /// The curve that keeps the tolerance, or else the last one.
  const CurveFitter& result() const { return kept_ ? *kept_ : fitter_; }

  bool movesKnots = true;

private:
  bool hasBudget() const { return problem_->work + kSettlingSteps * problem_->points.size() < kWorkBudget; }
  void settle(CurveFitter& fitter) const {
    fitter.improve(hasBudget() ? kSettlingSteps : 1, hasBudget() && movesKnots);
  }

  /// Whether the tolerance is there for the sake of noise, and the points are enough to average it out.
  bool canAverage(double variance) const {
    constexpr double kPointsPerControlPoint = 2.5;
    return std::sqrt(std::min(variance, problem_->roughness)) > kLeastNoise * tolerance_ &&
           fitter_.pointResiduals().size() >= kPointsPerControlPoint * fitter_.spline().pointCount();
  }

  /// Whether noise is also much of what the residuals hold.
  bool isNoisy() const {
    constexpr double kMostExcess = 8;
    const double variance = noiseVariance(fitter_);
    return canAverage(variance) &&
           fitter_.sumOfSquares() < kMostExcess * variance * fitter_.pointResiduals().size();
  }

  bool gainsMoreThanNoise(const CurveFitter& coarse, const CurveFitter& fine) const {
    const std::size_t added = fine.spline().spanCount() - coarse.spline().spanCount();
    return added > 0 &&
           coarse.sumOfSquares() - fine.sumOfSquares() > worthyGain(*problem_) * added * noiseVariance(fine);
  }

  /// Splits the span whose neighbouring residuals agree most, or else the next few, if that gains enough.
  bool tryToRemoveBias() {
    constexpr int kTries = 3;
    const std::span<const Residual> residuals = fitter_.pointResiduals();
    std::vector<double> bias(fitter_.spline().spanCount());
    // Products of a residual with a running mean of those before it, in which noise cancels.
    const double memory = 1 - std::min(1.0, 8.0 * bias.size() / residuals.size());
    Vec3 mean(0);
    for (const Residual& residual : residuals) {
      bias[fitter_.spline().spanOf(residual.t)] += glm::dot(residual.misfit(), mean);
      mean = glm::mix(residual.misfit(), mean, memory);
    }
    for (int tries = 0; tries < kTries; ++tries) {
      CurveFitter trial = fitter_;
      splitWorst(trial, bias, 1);
      if (gainsMoreThanNoise(fitter_, trial)) {
        fitter_ = std::move(trial);
        return true;
      }
      *std::ranges::max_element(bias) = -INFINITY;
    }
    return false;
  }

  void splitWorst(CurveFitter& fitter, std::span<const double> scores, std::size_t count) const {
    std::vector<std::size_t> spans(scores.size());
    std::iota(spans.begin(), spans.end(), 0);
    std::ranges::stable_sort(spans, std::greater(), [&](std::size_t span) { return scores[span]; });
    std::vector<double> breaks(fitter.spline().breaks().begin(), fitter.spline().breaks().end());
    for (const std::size_t span : std::span(spans).first(std::min(count, spans.size())))
      breaks.push_back((breaks[span] + breaks[span + 1]) / 2);
    sortUnique(breaks);
    fitter.setBreaks(std::move(breaks));
    settle(fitter);
  }

  std::optional<CurveFitter> tightened(CurveFitter fitter) const {
    // The least largest error is seldom below half of the one that least squares leaves, unless that has
    // hardly counted the lag.
    const double reach = !hasBudget() ? 1.15 : problem_->lagWeight < 1 ? 4 : 2;
    if (fitter.largestError() > reach * tolerance_ || !fitter.tighten()) return std::nullopt;
    return fitter;
  }

  const CurveFitProblem* problem_;
  double tolerance_;
  CurveFitter fitter_;
  std::optional<CurveFitter> kept_;
};

/// Every `stride`-th value, and the last.
template <class T>
std::vector<T> thinned(std::span<const T> values, std::size_t stride) {
  std::vector<T> kept;
  for (std::size_t i = 0; i + 1 < values.size(); i += stride) kept.push_back(values[i]);
  kept.push_back(values.back());
  return kept;
}

/// The parameters of all points, from those that a fit gave to every `stride`-th.
std::vector<double> spreadParameters(const CurveFitter& sample, std::span<const double> given,
                                     std::size_t stride) {
  const std::span<const double> moved = sample.parameters();
  std::vector<double> parameters(given.size());
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::size_t below = std::min(i / stride, moved.size() - 2);
    const Interval gap{given[below * stride], given[std::min((below + 1) * stride, given.size() - 1)]};
    double run = moved[below + 1] - moved[below];
    if (sample.spline().isClosed()) run = std::remainder(run, given.back() - given.front());
    parameters[i] = moved[below] + (gap.length() > 0 ? run * (given[i] - gap.min) / gap.length() : 0);
  }
  return parameters;
}

/// The points are measured from the first, so that data far from the origin keeps its digits.
CurveFitProblem problemOf(std::vector<Vec3> points, const LeastSquaresOptions& options) {
  const Vec3 origin = points.front();
  for (Vec3& point : points) point -= origin;
  return {std::move(points), {}, options};
}

Fit<Curve> summaryOf(const CurveFitter& fitter, const Vec3& origin) {
  Fit<Curve> fit{fitter.spline().toCurve(origin)};
  for (const Residual& residual : fitter.pointResiduals()) {
    fit.maxError = std::max(fit.maxError, glm::length(residual.offset));
    fit.rmsError += glm::dot(residual.offset, residual.offset);
  }
  fit.rmsError = std::sqrt(fit.rmsError / fitter.pointResiduals().size());
  return fit;
}

/// A search ends in a local optimum, and none of these ways finds the best one for all data.
struct Strategy {
  double slideWeight = 0;
  /// While the knots are first added. Afterwards both are free.
  bool movesKnots = true;
  bool movesParameters = true;
  /// To start with, beyond the fewest.
  std::size_t moreSpans = 0;
};
constexpr std::array kStrategies{Strategy{0.2}, Strategy{0.03, false, false}, Strategy{0.003, false},
                                 Strategy{0.01}, Strategy{0.05, true, false}};

/// The best of as many strategies as there is time for.
KnotSearch bestSearch(CurveFitProblem& problem, const std::vector<double>& parameters,
                      std::size_t mostSpans) {
  const bool projects = problem.projects;
  problem.roughness = std::min(roughnessOf(problem.points, parameters),
                               roughnessOf(problem.points, fitParameters(problem.points, Spacing::Uniform)));
  // Fewer points are rough by their shape alone. Their searches are quick, and depend most on where they
  // start.
  constexpr std::size_t kEnoughForNoise = 30;
  const bool areFew = problem.points.size() < kEnoughForNoise;
  const Spacing spacing = problem.options.spacing;
  if ((spacing == Spacing::Chordal || spacing == Spacing::Centripetal) && !areFew &&
      std::sqrt(problem.roughness) > kLeastNoise * *problem.options.tolerance)
    problem.lagWeight = kNoisyLagWeight;
  std::vector<Strategy> strategies(kStrategies.begin(),
                                   projects ? kStrategies.end() : kStrategies.begin() + 2);
  for (std::size_t more = 1; areFew && more + 4 < problem.points.size(); ++more)
    strategies.push_back({.slideWeight = kStrategies[0].slideWeight, .moreSpans = more});
  std::optional<KnotSearch> best;
  double variance = INFINITY;
  for (const Strategy& strategy : strategies) {
    if (best && problem.work > kWorkBudget / (best->succeeds() ? 2 : 1)) break;
    problem.slideWeight = strategy.slideWeight;
    problem.projects = projects && strategy.movesParameters;
    KnotSearch search(problem, {problem, parameters,
                                evenBreaks(parameters, leastSpans(problem.options) + strategy.moreSpans)});
    search.movesKnots = strategy.movesKnots;
    const bool succeeds = search.grow(mostSpans);
    problem.projects = projects;
    search.movesKnots = true;
    if (succeeds) search.prune();
    variance = std::min(variance, noiseVariance(search.result()));
    if (!best || search.score(variance) < best->score(variance)) best = std::move(search);
  }
  problem.slideWeight = kStrategies[0].slideWeight;
  return std::move(*best);
}

/// With whether it succeeded.
std::pair<Fit<Curve>, bool> searchKnots(std::span<const Vec3> points, std::span<const double> parameters,
                                        const LeastSquaresOptions& options) {
  // A few points may need more knots than they are, to keep from overshooting. Many gain little from a
  // search.
  constexpr std::size_t kMostSpans = 600;
  const std::size_t mostSpans = std::min(3 * points.size() + 10, kMostSpans);
  const std::size_t stride = 1 + (points.size() - 1) / kSampleSize;
  CurveFitProblem problem = problemOf({points.begin(), points.end()}, options);
  problem.bulges = allowedBulges(problem.points, parameters, options.closed);
  std::vector<double> sites(parameters.begin(), parameters.end());
  if (stride == 1) {
    const KnotSearch search = bestSearch(problem, sites, mostSpans);
    return {summaryOf(search.result(), points.front()), search.succeeds()};
  }
  CurveFitProblem sample = problemOf(thinned(points, stride), options);
  // The margin is for the points in between.
  *sample.options.tolerance *= 0.95;
  const KnotSearch coarse = bestSearch(sample, thinned(parameters, stride), kSampleSize / 8);
  if (problem.projects) sites = spreadParameters(coarse.result(), parameters, stride);
  problem.work = sample.work;
  problem.roughness = sample.roughness;
  KnotSearch search(problem, {problem, std::move(sites), coarse.result().spline()});
  if (search.grow(mostSpans)) search.prune();
  return {summaryOf(search.result(), points.front()), search.succeeds()};
}

}  // namespace

std::optional<Fit<Curve>> fitWithFewKnots(std::span<const Vec3> points, std::span<const double> parameters,
                                          const LeastSquaresOptions& options) {
  // The search solves normal equations, which keep fewer digits than interpolation does.
  constexpr double kFinest = 1e-11;
  const Box box = boxOf(points);
  if (*options.tolerance < kFinest * box.diagonal() + 1e-14 * glm::length(box.center())) return std::nullopt;
  auto [fit, succeeds] = searchKnots(points, parameters, options);
  if (!succeeds) return std::nullopt;
  std::vector<Vec3> controls(fit.spline.points().begin(), fit.spline.points().end());
  if (options.keepEnds) controls.back() = points.back();
  fit.spline = {fit.spline.knots(), std::move(controls)};
  return std::move(fit);
}

Fit<Curve> fitClosed(std::span<const Vec3> points, const LeastSquaresOptions& options) {
  if (options.keepEnds) throw InvalidArgument("a closed curve has no ends to keep");
  if (options.spacing == Spacing::X) throw InvalidArgument("a closed curve cannot have x as its parameter");
  requireFinite(points);
  if (points.empty()) throw InvalidArgument("there are no points");
  const std::vector<Vec3> ring = withClosedRows({{points.begin(), points.end()}, points.size()}).points;
  const std::vector<double> parameters = fitParameters(ring, options.spacing);
  std::vector<double> sites = parameters;
  sortUnique(sites);
  const std::size_t distinct = sites.size() - 1;
  const std::size_t least = std::max<std::size_t>(3, KnotVector::bezier(options.degree).basisCount());
  const std::size_t count = options.controlPoints.value_or(least);
  if (count < least || count > distinct)
    throw InvalidArgument(
        fmt::format("a closed curve of degree {} needs from {} control points up to as many as "
                    "there are distinct points, which is {}; not {}",
                    options.degree, least, distinct, count));
  CurveFitProblem problem = problemOf(ring, options);
  if (options.tolerance) {
    auto [fit, succeeds] = searchKnots(ring, parameters, options);
    if (succeeds) return std::move(fit);
    // With fixed parameters and nothing asked between the points, halving spans ends in interpolation.
    problem.projects = false;
    problem.work = kWorkBudget;
    KnotSearch search(problem, {problem, parameters, evenBreaks(sites, least)});
    search.grow(4 * distinct);
    fit = summaryOf(search.result(), ring.front());
    noteOvershoot(fit, ring, parameters, options);
    return std::move(fit);
  }
  CurveFitter fitter(problem, parameters, evenBreaks(sites, count));
  fitter.improve(kSettlingSteps, false);
  return summaryOf(fitter, ring.front());
}

}  // namespace carreau
