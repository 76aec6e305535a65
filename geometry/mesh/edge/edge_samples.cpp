// Short probes measure how many segments each stretch needs, the segments are spread evenly over that
// measure, and then each is checked against the bounds.
#include "geometry/mesh/edge/edge_samples.hpp"

#include "geometry/mesh/bound/chord_bound.hpp"
#include "geometry/mesh/bound/triangle_budget.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/support/invariant.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau {
namespace {

/// Sorts, and keeps the range's ends and the values inside it that are not all but equal to another.
void tidyParameters(std::vector<double>& values, Interval range) {
  // The triangulation's lattice could not tell nearer samples apart.
  constexpr double kResolution = 1e-9;
  const double least = kResolution * range.length();
  std::erase_if(values, [&](double t) { return t <= range.min + least || t >= range.max - least; });
  values.insert(values.end(), {range.min, range.max});
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end(), [&](double a, double b) { return b - a <= least; }),
               values.end());
}

class EdgeSampler {
public:
  EdgeSampler(const EdgeTask& task, const Criteria& criteria)
      : task_(task),
        criteria_(criteria),
        budget_(kSegmentFraction * criteria.tolerance),
        shortest_(criteria.shortestForAngle(boxOf(task.curve.points()).diagonal())) {}

  EdgeSamples run() {
    std::vector<double> stops =
        criteria_.grid ? std::vector<double>{} : cornersOf(task_.curve, task_.range, shortest_);
    placeProbes();
    measureProbes(stops);
    tidyParameters(stops, task_.range);
    const double segments = std::max<double>(needBefore_.back(), task_.leastSegments);
    TriangleBudget::requireRow(segments, task_.curve.points().size());
    criteria_.triangles->claim(segments);
    result_.parameters.push_back(task_.range.min);
    const double leastEach = task_.leastSegments / static_cast<double>(stops.size() - 1);
    for (std::size_t i = 1; i < stops.size(); ++i) sampleStretch({stops[i - 1], stops[i]}, leastEach);
    CARREAU_INVARIANT(std::ranges::is_sorted(result_.parameters) &&
                      result_.parameters.back() == task_.range.max);
    return std::move(result_);
  }

private:
  /// A segment along a ruling may be a little longer than the cells are wide.
  static constexpr double kCellsAlongSegment = 1.3;

  /// Ratios of the size to the largest allowed.
  struct Verdict {
    double deviation = 0;
    double forTolerance = 0;
    double forAngle = 0;

    double worst() const { return std::max(forTolerance, forAngle); }
  };

  Vec2 uvAt(const EdgeNeighbour& neighbour, double t) const {
    return neighbour.plan->snap(neighbour.plan->chart.pointOf(*neighbour.border, t));
  }

  /// Of a segment's length to the longest that a mesh for simulation allows there.
  double lengthRatio(Interval piece) const {
    if (!criteria_.isForSimulation()) return 0;
    double longest = criteria_.longestSegment();
    for (const EdgeNeighbour& neighbour : task_.neighbours)
      if (neighbour.plan->isotropic)
        longest = std::min(
            longest, std::max(kCellsAlongSegment * neighbour.plan->cellSizeAt(uvAt(neighbour, piece.at(0.5))),
                              criteria_.thin));
    return glm::distance(task_.curve.pointAt(piece.min), task_.curve.pointAt(piece.max)) / longest;
  }

  Verdict judgeChord(Interval piece) const {
    const ChordBound chord = boundChord(task_.curve, piece);
    return {chord.deviation, std::max(std::sqrt(chord.deviation / budget_), lengthRatio(piece)),
            criteria_.grid || chord.length < shortest_ ? 0 : chord.turn / criteria_.angle};
  }

  void placeProbes() {
    // Probes only guide the spacing, since every segment is checked afterwards. A circle gets five a
    // quadrant.
    constexpr int kProbesWanted = 24;
    constexpr int kMostPerSpan = 8;
    const std::vector<double> breaks = task_.curve.knots().restricted(task_.range).breakpoints();
    const bool straight = task_.curve.knots().degree() == 1;
    const int perSpan = straight ? 1 : std::min<int>(kMostPerSpan, 1 + kProbesWanted / std::ssize(breaks));
    for (std::size_t i = 1; i < breaks.size(); ++i)
      for (int k = 0; k < perSpan; ++k)
        probes_.push_back(Interval{breaks[i - 1], breaks[i]}.at(static_cast<double>(k) / perSpan));
    for (const EdgeNeighbour& neighbour : task_.neighbours) probeGridLines(neighbour);
    tidyParameters(probes_, task_.range);
  }

  /// Where a border runs evenly across the grid, probes on the lines make the samples line up with them.
  void probeGridLines(const EdgeNeighbour& neighbour) {
    if (!neighbour.border->isStraight()) return;
    const Vec2 start = uvAt(neighbour, task_.range.min);
    const Vec2 run = uvAt(neighbour, task_.range.max) - start;
    for (const int axis : {0, 1})
      for (const double line : neighbour.plan->grid.lines[axis])
        if (const double fraction = (line - start[axis]) / run[axis]; fraction > 0 && fraction < 1)
          probes_.push_back(task_.range.at(fraction));
  }

  /// Also adds the crossings of creases to `stops`.
  void measureProbes(std::vector<double>& stops) {
    needBefore_.assign(probes_.size(), 0);
    for (std::size_t i = 1; i < probes_.size() && !criteria_.grid; ++i) {
      const Verdict verdict = judgeChord({probes_[i - 1], probes_[i]});
      needBefore_[i] =
          std::max(verdict.forTolerance, std::min(verdict.forAngle, std::numbers::pi / criteria_.angle));
    }
    for (const EdgeNeighbour& neighbour : task_.neighbours) {
      const GridLines& grid = neighbour.plan->grid;
      const auto inCells = [&](Vec2 uv) {
        return grid.longestStep.x > 0 ? uv / grid.longestStep : grid.cellCoordinates(uv);
      };
      Vec2 before = uvAt(neighbour, probes_[0]);
      Vec2 cellsBefore = inCells(before);
      for (std::size_t i = 1; i < probes_.size(); ++i) {
        const Vec2 uv = uvAt(neighbour, probes_[i]);
        const Vec2 cells = inCells(uv);
        const Vec2 crossed = glm::abs(cells - cellsBefore);
        needBefore_[i] = std::max({needBefore_[i], crossed.x, crossed.y});
        for (const int axis : {0, 1})
          findCreases(neighbour, axis, {probes_[i - 1], probes_[i]}, before[axis], uv[axis], stops);
        before = uv;
        cellsBefore = cells;
      }
    }
    // A trace of the parameter's own length spreads the samples of an edge that needs none.
    constexpr double kTrace = 1e-7;
    for (std::size_t i = 1; i < probes_.size(); ++i)
      needBefore_[i] += needBefore_[i - 1] + kTrace * (probes_[i] - probes_[i - 1]) / task_.range.length();
  }

  void findCreases(const EdgeNeighbour& neighbour, int axis, Interval probe, double from, double to,
                   std::vector<double>& stops) const {
    const std::vector<double>& creases = neighbour.plan->bounds.creases(axis);
    if (from == to) return;
    for (auto crease = std::ranges::lower_bound(creases, std::min(from, to));
         crease != creases.end() && *crease <= std::max(from, to); ++crease) {
      Interval bracket = probe;
      double t = *crease == from ? probe.min : probe.max;
      constexpr int kBisections = 50;  // The digits of a double.
      for (int i = 0; i < kBisections && *crease != from && *crease != to; ++i) {
        t = bracket.at(0.5);
        const double value = task_.topology->uvAt(*neighbour.border, t)[axis];
        ((value < *crease) == (from < *crease) ? bracket.min : bracket.max) = t;
      }
      stops.push_back(t);
    }
  }

  static double interpolate(const std::vector<double>& from, const std::vector<double>& to, double value) {
    const auto i =
        static_cast<std::size_t>(std::upper_bound(from.begin() + 1, from.end() - 1, value) - from.begin());
    const double width = from[i] - from[i - 1];
    return Interval{to[i - 1], to[i]}.at(width > 0 ? (value - from[i - 1]) / width : 0);
  }

  Verdict judge(Interval piece) {
    Verdict verdict = judgeChord(piece);
    if (criteria_.grid) return verdict;
    const bool continues = piece.min == judgedUpTo_;
    lastUv_.resize(task_.neighbours.size());
    for (std::size_t i = 0; i < lastUv_.size(); ++i) {
      const EdgeNeighbour& neighbour = task_.neighbours[i];
      const FacePlan& plan = *neighbour.plan;
      const Vec2 a = continues ? lastUv_[i] : uvAt(neighbour, piece.min);
      const Vec2 b = lastUv_[i] = uvAt(neighbour, piece.max);
      std::pair corners(glm::min(a, b), glm::max(a, b));
      if (const Border& border = *neighbour.border; !border.isStraight()) {
        // No triangle covers the sliver between a trim and its chord, so the bound must.
        const Box box = border.boxBetween(task_.topology->parameterAt(border, piece.min),
                                          task_.topology->parameterAt(border, piece.max));
        corners = {glm::min(corners.first, plan.snap(plan.chart.fromSpline(box.min))),
                   glm::max(corners.second, plan.snap(plan.chart.fromSpline(box.max)))};
      }
      const PatchBound bound = plan.bounds.over(corners.first, corners.second);
      // The grid of a revolved shape leaves none of the angle to spare.
      if (plan.chart.revolved() != nullptr)
        verdict.forAngle = std::max(verdict.forAngle, glm::length(bound.typicalTurn * (b - a)) /
                                                          (criteria_.angle * (1 + kAngleNoise)));
      verdict.forTolerance = std::max(
          verdict.forTolerance, std::sqrt(bound.overCell(corners.second - corners.first).least() / budget_));
    }
    judgedUpTo_ = piece.max;
    return verdict;
  }

  void sampleStretch(Interval stretch, double leastSegments) {
    // A segment that is too long by less than this is mended by respacing them all.
    constexpr double kNearMiss = 1.1;
    constexpr int kMostRespacings = 3;
    // A need of 4.00001 segments is rounding, and the trace of length in it.
    constexpr double kNeedNoise = 1e-4;
    const Interval need{interpolate(probes_, needBefore_, stretch.min),
                        interpolate(probes_, needBefore_, stretch.max)};
    auto count =
        static_cast<std::size_t>(std::ceil(std::max({need.length() - kNeedNoise, leastSegments, 1.0})));
    std::vector<std::pair<Interval, Verdict>> pieces;
    for (int attempt = 0; attempt < kMostRespacings; ++attempt) {
      pieces.clear();
      std::size_t nearMisses = 0;
      double worstMiss = 1;
      double start = stretch.min;
      for (std::size_t i = 1; i <= count; ++i) {
        const double fraction = static_cast<double>(i) / static_cast<double>(count);
        const double end = i == count
                               ? stretch.max
                               : std::min(interpolate(needBefore_, probes_, need.at(fraction)), stretch.max);
        if (end <= start) continue;
        const double ratio = pieces.emplace_back(Interval{start, end}, judge({start, end})).second.worst();
        if (ratio > 1 && ratio < kNearMiss) {
          ++nearMisses;
          worstMiss = std::max(worstMiss, ratio);
        }
        start = end;
      }
      // A few more even segments are cheaper than halving each that only just fails.
      const auto more = static_cast<std::size_t>(std::ceil(static_cast<double>(count) * (worstMiss - 1)));
      if (nearMisses <= more) break;
      count += more;
    }
    for (const auto& [piece, verdict] : pieces) accept(piece, verdict, 0);
  }

  /// At a cusp no segment keeps the angle, so only the tolerance is pursued to the end.
  void accept(Interval piece, const Verdict& verdict, int depth) {
    // Four levels shorten a segment at least 16-fold, and a turn that outlasts that is a cusp. Thirty reach
    // the rounding of its parameter.
    constexpr int kDepthForAngle = 4;
    constexpr int kDepthForTolerance = 30;
    // The ratio of a long piece is a poor guess, so it is judged again after a few cuts.
    constexpr double kMostCuts = 8;
    constexpr double kRounding = 1e-13;
    const double ratio = depth < kDepthForAngle ? verdict.worst() : verdict.forTolerance;
    const int count =
        ratio > 1 && depth < kDepthForTolerance ? static_cast<int>(std::ceil(std::min(ratio, kMostCuts))) : 1;
    if (count == 1 || piece.length() < kRounding * std::abs(piece.max)) {
      result_.parameters.push_back(piece.max);
      result_.deviation = std::max(result_.deviation, verdict.deviation);
      return;
    }
    for (int i = 0; i < count; ++i) {
      const Interval part{piece.at(static_cast<double>(i) / count), piece.at((i + 1.0) / count)};
      accept(part, judge(part), depth + 1);
    }
  }

  const EdgeTask& task_;
  const Criteria& criteria_;
  double budget_;
  double shortest_;
  std::vector<double> probes_;
  /// For each probe, how many segments the edge needs up to it.
  std::vector<double> needBefore_;
  /// The neighbours' points at judgedUpTo_, where the next piece usually starts.
  std::vector<Vec2> lastUv_;
  double judgedUpTo_ = std::numeric_limits<double>::quiet_NaN();
  EdgeSamples result_;
};

/// For a line or a circle that runs evenly through its curved neighbours, equal segments need no checks.
std::optional<EdgeSamples> sampleEvenly(const EdgeTask& task, const Criteria& criteria) {
  double need = task.leastSegments;
  for (const EdgeNeighbour& neighbour : task.neighbours) {
    const EvenRun* run = neighbour.plan->chart.runOf(*neighbour.border);
    if (run == nullptr || criteria.isForSimulation()) return std::nullopt;
    const Vec2 steps = glm::abs(run->to - run->from) / neighbour.plan->grid.longestStep;
    need = std::max({need, steps.x, steps.y});
  }
  const std::optional<EvenCurve> curve = EvenCurve::of(task.curve, task.range, criteria.tolerance);
  if (!curve || criteria.grid) return std::nullopt;
  // A chord over the angle a lies r (1 - cos(a / 2)) from its arc, which is just under r a^2 / 8.
  const double radius = curve->path.sweep > 0 ? glm::length(curve->path.x) : 0;
  const double step = std::sqrt(8 * kSegmentFraction * criteria.tolerance / radius);
  const double segments = stepsFor(std::max({need, curve->path.sweep / std::min(step, criteria.angle),
                                             curve->path.length() / criteria.longestSegment()}));
  TriangleBudget::requireRow(segments, task.curve.points().size());
  criteria.triangles->claim(segments);

  const auto count = static_cast<std::size_t>(segments);
  const double angle = curve->path.sweep / segments;
  EdgeSamples samples{.parameters = std::vector(count + 1, task.range.max),
                      .deviation = radius * angle * angle / 8 + curve->slack,
                      .even = true};
  samples.parameters.front() = task.range.min;
  if (count > 1) samples.positions.resize(count + 1);
  for (std::size_t i = 1; i < count; ++i) {
    samples.parameters[i] = curve->parameterAt(static_cast<double>(i) / segments);
    samples.positions[i] = curve->path.pointAt(static_cast<double>(i) / segments);
  }
  return samples;
}

}  // namespace

EdgeSamples sampleEdge(const EdgeTask& task, const Criteria& criteria) {
  if (std::optional<EdgeSamples> samples = sampleEvenly(task, criteria)) return std::move(*samples);
  return EdgeSampler(task, criteria).run();
}

}  // namespace carreau
