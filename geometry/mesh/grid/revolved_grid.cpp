#include "geometry/mesh/grid/revolved_grid.hpp"

#include "geometry/mesh/grid/march.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace carreau {
namespace {

std::vector<double> equalSteps(Interval range, double count) {
  std::vector<double> lines(static_cast<std::size_t>(count) + 1);
  for (std::size_t i = 0; i < lines.size(); ++i) lines[i] = range.at(static_cast<double>(i) / count);
  return lines;
}

/// A cell's width is its angle about the axis, and its height its angle about the tube.
class TubePlanner {
public:
  TubePlanner(const RevolvedShape& shape, const BoundMap& bounds, const Criteria& criteria)
      : shape_(shape),
        around_(shape.around()),
        along_(1 - around_),
        low_(bounds.low()),
        high_(bounds.high()),
        whole_(bounds.whole()),
        room_(8 * kCellFraction * criteria.tolerance),
        angle_(criteria.angle) {}

  double leastColumns() const { return stepsFor((high_ - low_)[around_] / widthBeside(whole_, 0)); }
  double leastRows() const { return (high_ - low_)[along_] / heightBeside(whole_, 0); }

  std::vector<PatchBound> boundsBetween(const std::vector<double>& lines) const {
    std::vector<PatchBound> bounds(lines.size() - 1);
    Vec2 low = low_;
    Vec2 high = high_;
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      low[along_] = lines[i];
      high[along_] = lines[i + 1];
      bounds[i] = shape_.boundOver(low, high);
    }
    return bounds;
  }

  std::vector<double> chooseRows() const {
    // Counts of columns, from the least that the parallels alone need. Their best is up to sqrt(2) times
    // that.
    constexpr std::array kScales{1.0, 1.05, 1.1, 1.16, 1.23, 1.31, 1.4, 1.5, 1.65, 1.9};
    constexpr double kProbesInRow = 4;
    constexpr double kMostProbes = 64;
    const std::vector<double> probes = equalSteps(
        {low_[along_], high_[along_]}, std::min(std::ceil(kProbesInRow * leastRows()), kMostProbes));
    const std::vector<PatchBound> bounds = boundsBetween(probes);
    const double least = leastColumns();
    std::vector<double> heights(bounds.size());
    std::vector<double> best;
    std::vector<double> lines;
    double bestCost = std::numeric_limits<double>::infinity();
    double last = 0;
    for (const double scale : kScales) {
      // The last is one more than the least in any case, so it leaves the rows some height.
      const double columns =
          scale == kScales.back() ? std::floor(scale * least) + 1 : std::round(scale * least);
      if (std::exchange(last, columns) == columns) continue;
      std::ranges::transform(bounds, heights.begin(), [&](const PatchBound& bound) {
        return heightBeside(bound, (high_ - low_)[around_] / columns);
      });
      if (!(kLeastHeight * heightBeside(whole_, 0) < std::ranges::min(heights))) continue;
      lines.clear();
      // Each line also adds a triangle to the faces on either side of this one.
      if (const double cost = (std::ceil(march(probes, heights, 1, lines)) + 1) * (columns + 1);
          cost < bestCost) {
        bestCost = cost;
        best = heights;
      }
    }
    lines = {probes.front()};
    marchEvenly(probes, best, 1, lines);
    return lines;
  }

  double columnsFor(const std::vector<double>& lines, std::span<const PatchBound> rows) const {
    double width = INFINITY;
    for (std::size_t i = 0; i < rows.size(); ++i)
      width = std::min(width, widthBeside(rows[i], lines[i + 1] - lines[i]));
    return stepsFor((high_ - low_)[around_] / width);
  }

private:
  /// Of the most that the tube allows. Lower rows are never the best.
  static constexpr double kLeastHeight = 0.1;

  double bending(const PatchBound& bound, int axis) const {
    return axis == 0 ? bound.normal.uu : bound.normal.vv;
  }

  double heightBeside(const PatchBound& bound, double width) const {
    const double turn = bound.typicalTurn[around_] * width;
    return std::sqrt(
        std::max(0.0, std::min((room_ - bending(bound, around_) * width * width) / bending(bound, along_),
                               angle_ * angle_ - turn * turn)));
  }

  double widthBeside(const PatchBound& bound, double height) const {
    // The last step of a march may be a millionth too long.
    constexpr double kRounding = 1 + 4e-6;
    const double turn = bound.typicalTurn[around_];
    // Where the parallels cost nothing, as inside a torus, a row may take all the room.
    const double forTolerance =
        bending(bound, around_) > 0
            ? (room_ * kRounding - bending(bound, along_) * height * height) / bending(bound, around_)
            : INFINITY;
    const double forAngle = (angle_ * angle_ * kRounding - height * height) / (turn * turn);
    return std::sqrt(std::min({room_ / bound.parallel[around_], angle_ * angle_, forTolerance, forAngle}));
  }

  const RevolvedShape& shape_;
  int around_;
  int along_;
  Vec2 low_;
  Vec2 high_;
  PatchBound whole_;
  double room_;
  double angle_;
};

}  // namespace

GridLines revolvedGridLines(const RevolvedShape& shape, BoundMap& bounds, const Criteria& criteria) {
  // Lengths only break the tie along a ruling, which costs nothing.
  constexpr double kRulingWeight = 1e-2;
  const int around = shape.around();
  const int along = 1 - around;
  const PatchBound whole = bounds.whole();
  const Vec2 size = bounds.high() - bounds.low();
  const bool ruled = shape.isRuled();
  const double parallelStep =
      std::min(std::sqrt(8 * kSegmentFraction * criteria.tolerance / whole.parallel[around]), criteria.angle);
  double columns = stepsFor(size[around] / parallelStep);
  TriangleBudget::requireRow(columns, 1);
  GridLines grid{.lines = {bounds.breaks(0), bounds.breaks(1)}};
  if (!ruled) {
    const TubePlanner planner(shape, bounds, criteria);
    TriangleBudget::requireRow(planner.leastRows(), 1);
    criteria.triangles->require(columns * planner.leastRows());
    grid.lines[along] = planner.chooseRows();
    std::vector<PatchBound> rows = planner.boundsBetween(grid.lines[along]);
    columns = planner.columnsFor(grid.lines[along], rows);
    bounds = BoundMap(grid.lines, std::move(rows));
  }
  criteria.triangles->claim(columns * static_cast<double>(grid.cellCount(along)));
  grid.lines[around] = equalSteps({bounds.low()[around], bounds.high()[around]}, columns);
  const Vec2 cells(grid.cellCount(0), grid.cellCount(1));
  grid.metric = cells / size;
  grid.longestStep = size / cells;
  if (ruled) {
    grid.metric[along] *= kRulingWeight;
    grid.longestStep[around] = parallelStep;
  }
  return grid;
}

}  // namespace carreau
