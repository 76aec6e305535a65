#include "geometry/fit/curve_fitter.hpp"

#include "geometry/fit/bulge.hpp"
#include "geometry/numeric/sparse_system.hpp"

#include <cmath>

namespace carreau {
namespace {

/// As a fraction of the diagonal of the normal equations: enough to settle what no point determines.
constexpr double kLeastDamping = 1e-12;
/// A bulge is pulled back from this fraction of the tolerance on.
constexpr double kBulgeSlack = 0.5;
/// It may pass that by this much at a sample, which leaves the rest for between the samples.
constexpr double kBulgeExcess = 0.44;

Vec3 unitOrZero(const Vec3& vector) {
  return std::isnormal(glm::length(vector)) ? glm::normalize(vector) : Vec3(0);
}

/// The normal equations, as a dense block for each span.
class NormalBlocks {
public:
  NormalBlocks(const FreeKnotSpline& spline, bool freeKnots)
      : spline_(spline),
        size_(spline.localCount(freeKnots)),
        columns_(size_),
        blocks_(spline.spanCount() * size_ * (size_ + 1)) {}

  void add(const Residual& residual, double slideWeight) {
    spline_.differentiate(residual.t, columns_);
    double* row = blockOf(spline_.spanOf(residual.t));
    for (int i = 0; i < size_; ++i, row += size_ + 1) {
      Vec3 weighted =
          residual.weight *
          (columns_[i] - (1 - slideWeight) * glm::dot(columns_[i], residual.slide) * residual.slide);
      weighted -=
          (2 - glm::dot(residual.lag, residual.lag)) * glm::dot(columns_[i], residual.lag) * residual.lag;
      for (int j = 0; j <= i; ++j) row[j] += glm::dot(weighted, columns_[j]);
      row[size_] += glm::dot(weighted, residual.offset);
    }
  }

  std::optional<std::vector<double>> solve(bool keepEnds, double damping) {
    const auto count = static_cast<int>(spline_.unknownCount());
    const auto freeUnknown = [&](std::size_t span, int local) {
      const int unknown = spline_.unknownOf(span, local);
      return keepEnds && unknown % 4 != 3 && (unknown < 4 || unknown >= count - 4) ? -1 : unknown;
    };
    std::vector<MatrixEntry> entries;
    std::vector<double> rightSide(count);
    std::vector<double> diagonal(count);
    for (std::size_t span = 0; span < spline_.spanCount(); ++span)
      for (int i = 0; i < size_; ++i) {
        const double* row = blockOf(span) + static_cast<std::ptrdiff_t>(i) * (size_ + 1);
        const int a = freeUnknown(span, i);
        if (a < 0) continue;
        rightSide[a] += row[size_];
        diagonal[a] += row[i];
        for (int j = 0; j <= i; ++j)
          if (const int b = freeUnknown(span, j); b >= 0 && row[j] != 0)
            entries.push_back({std::max(a, b), std::min(a, b), a == b && i != j ? 2 * row[j] : row[j]});
      }
    // A knot's own diagonal vanishes where the curve is one polynomial, so it is damped like a point too.
    for (int i = 0; i < count; ++i) entries.push_back({i, i, damping * (diagonal[i] + 0.1)});
    return solveSymmetric(entries, rightSide);
  }

private:
  double* blockOf(std::size_t span) { return &blocks_[span * size_ * (size_ + 1)]; }

  const FreeKnotSpline& spline_;
  int size_;
  std::vector<Vec3> columns_;
  /// The lower triangles, each row followed by its right side.
  std::vector<double> blocks_;
};

}  // namespace

CurveFitter::CurveFitter(const CurveFitProblem& problem, std::vector<double> parameters,
                         FreeKnotSpline spline)
    : problem_(&problem),
      spline_(std::move(spline)),
      parameters_(std::move(parameters)),
      weights_(2 * parameters_.size(), 1) {
  evaluate();
}

CurveFitter::CurveFitter(const CurveFitProblem& problem, std::vector<double> parameters,
                         std::vector<double> breaks)
    : problem_(&problem),
      spline_(problem.options.degree, problem.options.closed, std::move(breaks)),
      parameters_(std::move(parameters)),
      weights_(2 * parameters_.size(), 1) {
  const auto onPolygon = [&](double t) {
    const std::size_t next =
        std::upper_bound(parameters_.begin() + 1, parameters_.end() - 1, t) - parameters_.begin();
    const Interval gap{parameters_[next - 1], parameters_[next]};
    return glm::mix(problem.points[next - 1], problem.points[next],
                    gap.length() > 0 ? (t - gap.min) / gap.length() : 0);
  };
  follow(onPolygon, spline_);
}

double CurveFitter::largestError() const {
  double largest = 0;
  for (std::size_t i = 0; i < residuals_.size(); ++i)
    largest = std::max(largest, glm::length(residuals_[i].offset) / (i < pointCount() ? 1 : kBulgeExcess));
  return largest;
}

void CurveFitter::setBreaks(std::vector<double> breaks) {
  const FreeKnotSpline old = spline_;
  follow([&](double t) { return old.at(t).first; }, {old.degree(), old.isClosed(), std::move(breaks)});
}

void CurveFitter::follow(const std::function<Vec3(double)>& target, FreeKnotSpline spline) {
  if (problem_->options.keepEnds) {
    spline.setPoint(0, problem_->points.front());
    spline.setPoint(spline.pointCount() - 1, problem_->points.back());
  }
  std::vector<Residual> samples;
  const int perSpan = spline.degree() + 1;
  for (std::size_t span = 0; span < spline.spanCount(); ++span)
    for (int i = 0; i < perSpan; ++i) {
      const double t = Interval{spline.breaks()[span], spline.breaks()[span + 1]}.at((i + 0.5) / perSpan);
      samples.push_back({t, target(t) - spline.at(t).first});
    }
  const std::optional<std::vector<double>> step = stepToward(spline, samples, false, kLeastDamping);
  spline_ = step ? spline.stepped(*step) : std::move(spline);
  evaluate();
}

std::optional<std::vector<double>> CurveFitter::stepToward(const FreeKnotSpline& spline,
                                                           std::span<const Residual> residuals,
                                                           bool freeKnots, double damping) const {
  // Solving for a span costs as much as this many residuals.
  constexpr std::size_t kWorkPerSpan = 12;
  problem_->work += residuals.size() + kWorkPerSpan * spline.spanCount();
  NormalBlocks equations(spline, freeKnots);
  for (const Residual& residual : residuals) equations.add(residual, problem_->slideWeight);
  return equations.solve(problem_->options.keepEnds, damping);
}

void CurveFitter::improve(int steps, bool freeKnots) {
  // About a third of one point's share of the sum.
  const double leastGain = std::min(0.01, 0.3 / pointCount());
  const bool isLinear = !freeKnots && !problem_->projects;
  double damping = isLinear ? kLeastDamping : 1e-6;
  for (int taken = 0; taken < steps && cost_ > 0; ++taken) {
    const std::optional<std::vector<double>> step = stepToward(spline_, residuals_, freeKnots, damping);
    std::optional<CurveFitter> trial;
    if (step) {
      trial = *this;
      trial->spline_ = spline_.stepped(*step);
      trial->evaluate();
    }
    if (!trial || !(trial->cost_ <= cost_)) {
      damping = std::max(30 * damping, 1e-6);
      continue;
    }
    const bool gainsLittle = trial->cost_ > (1 - leastGain) * cost_;
    *this = std::move(*trial);
    if (gainsLittle) break;
    damping = std::max(damping / 10, kLeastDamping);
  }
}

bool CurveFitter::tighten() {
  constexpr int kMostRounds = 14;
  // Aiming a little inside the tolerance gets there in a few rounds.
  constexpr double kAim = 0.96;
  constexpr double kHeaviest = 1e6;
  const double tolerance = *problem_->options.tolerance;
  for (int round = 0; round < kMostRounds && largestError() > tolerance; ++round) {
    for (std::size_t i = 0; i < residuals_.size(); ++i) {
      const bool isPoint = i < pointCount();
      const double ratio =
          glm::length(residuals_[i].offset) / (kAim * tolerance * (isPoint ? 1 : kBulgeExcess));
      double& weight = weights_[residuals_[i].index + (isPoint ? 0 : parameters_.size())];
      if (isPoint)
        weight = std::clamp(
            weight * std::min(std::pow(ratio, weight > 1 ? 4 : 8), 4.0) * (ratio > 1 / kAim ? 1.5 : 1), 1.0,
            kHeaviest);
      else if (ratio > 1)
        weight = std::min(weight * 1.5, kHeaviest);
    }
    evaluate();
    improve(2, false);
  }
  return largestError() <= tolerance;
}

void CurveFitter::evaluate() {
  const bool closed = spline_.isClosed();
  residuals_.clear();
  const double lagLength = std::sqrt(1 - std::sqrt(problem_->lagWeight));
  for (std::size_t i = 0; i < pointCount(); ++i) {
    const bool slides = problem_->projects && (closed || (i > 0 && i + 1 < pointCount()));
    double& t = parameters_[i];
    t = spline_.confined(t);
    auto [point, velocity] = spline_.at(t);
    const Vec3& target = problem_->points[i];
    for (int step = 0; step < 2 && slides && velocity != Vec3(0); ++step) {
      const double next =
          spline_.confined(t + glm::dot(target - point, velocity) / glm::dot(velocity, velocity));
      const std::pair<Vec3, Vec3> there = spline_.at(next);
      if (!(glm::distance(there.first, target) < glm::distance(point, target))) break;
      t = next;
      std::tie(point, velocity) = there;
    }
    const bool isStopped = !closed && (t == spline_.breaks().front() || t == spline_.breaks().back());
    residuals_.push_back({t, target - point, weights_[i],
                          slides && !isStopped ? unitOrZero(velocity) : Vec3(0),
                          problem_->projects ? Vec3(0) : lagLength * unitOrZero(velocity), i});
  }
  if (closed) parameters_.back() = parameters_.front();
  for (std::size_t gap = 0; gap < problem_->bulges.size(); ++gap) addBulges(gap);
  cost_ = 0;
  for (const Residual& residual : residuals_)
    cost_ += (residual.weight - 1) * glm::dot(residual.offset, residual.offset) +
             glm::dot(residual.misfit(), residual.misfit());
}

void CurveFitter::addBulges(std::size_t gap) {
  // A span with more points than this cannot leave them and return between two.
  constexpr double kSamplesPerSpan = 6;
  const std::span<const double> breaks = spline_.breaks();
  const double period = breaks.back() - breaks.front();
  double run = parameters_[gap + 1] - parameters_[gap];
  if (spline_.isClosed()) run = std::remainder(run, period);
  const Vec3& from = problem_->points[gap];
  const Vec3& to = problem_->points[gap + 1];
  const double slack = problem_->bulges[gap] + kBulgeSlack * *problem_->options.tolerance;
  double start = parameters_[run < 0 ? gap + 1 : gap];
  std::size_t span = spline_.spanOf(start);
  for (double left = std::abs(run); left > 0 && span < spline_.spanCount();) {
    const double width = std::min(left, breaks[span + 1] - start);
    const double fraction = width / (breaks[span + 1] - breaks[span]);
    const int steps = fraction * kSamplesPerSpan < 1 && width == std::abs(run) ? 0 : fraction > 0.4 ? 8 : 4;
    for (int i = 0; i < steps; ++i) {
      const double t = spline_.confined(start + width * (i + 0.5) / steps);
      const Vec3 offset = toSegment(spline_.at(t).first, from, to);
      if (const double distance = glm::length(offset); distance > slack)
        residuals_.push_back({t, offset * (1 - slack / distance),
                              weights_[parameters_.size() + gap] * 4 / steps,
                              unitOrZero(glm::cross(glm::cross(offset, to - from), offset)), Vec3(0), gap});
    }
    left -= width;
    if (++span == spline_.spanCount() && spline_.isClosed()) span = 0;
    start = breaks[span];
  }
}

}  // namespace carreau
