// The axis that needs fewer cells is laid first, in a few densities; the other takes what tolerance is left.
#include "geometry/mesh/grid/grid_lines.hpp"

#include "geometry/mesh/bound/triangle_budget.hpp"
#include "geometry/mesh/grid/march.hpp"
#include "geometry/support/threads.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

namespace carreau {
namespace {

Vec2 cellOf(int axis, double along, double across) {
  return axis == 0 ? Vec2(along, across) : Vec2(across, along);
}

class GridPlanner {
public:
  GridPlanner(const BoundMap& bounds, const Criteria& criteria)
      : bounds_(bounds),
        triangles_(*criteria.triangles),
        size_(bounds.high() - bounds.low()),
        budget_(kCellFraction * criteria.tolerance),
        angle_(kAngleFraction * criteria.angle) {}

  std::array<std::vector<double>, 2> plan() const {
    const std::array<std::vector<double>, 2> balanced = balancedSteps();
    const Vec2 cells(cellsFor(0, balanced[0]), cellsFor(1, balanced[1]));
    for (const int axis : {0, 1}) TriangleBudget::requireRow(cells[axis], bounds_.tileCount(axis));
    triangles_.claim(std::max(cells.x, 1.0) * std::max(cells.y, 1.0));
    const int first = cells.x <= cells.y ? 0 : 1;
    const int second = 1 - first;

    std::array<std::vector<double>, 2> lines;
    std::vector<double> bestSteps = balanced[second];
    double bestCost = std::numeric_limits<double>::infinity();
    std::size_t triedCount = 0;
    // Cells are whole, so the balanced step is not always the best. These scale it by about 1.25^k, and one
    // of them comes within an eighth of any step in their range.
    constexpr std::array kScales{1.0, 0.8, 0.62, 1.25};
    for (const double scale : kScales) {
      std::vector<double> tried = placeLines(first, balanced[first], scale);
      if (lines[first].empty()) lines[first] = tried;
      if (std::exchange(triedCount, tried.size()) == tried.size()) continue;
      std::vector<double> steps = stepsBeside(tried, second);
      // Each line also adds a vertex to the faces around this one.
      const double cost = static_cast<double>(tried.size()) * (std::ceil(cellsFor(second, steps)) + 1);
      if (cost < bestCost) {
        bestCost = cost;
        bestSteps = std::move(steps);
        lines[first] = std::move(tried);
      }
      if (cells[first] <= 1 + 1e-9) break;
    }
    triangles_.require(2 * static_cast<double>(lines[first].size() - 1) * cellsFor(second, bestSteps));
    lines[second] = placeLines(second, bestSteps, 1);
    return lines;
  }

  /// What each axis costs of the criteria in a cell; on a plane, the lengths in space.
  Vec2 metric(Vec2 cell) const {
    // Lengths only break the tie along an axis that costs nothing, such as that of a cylinder.
    constexpr double kLengthFraction = 1e-4;
    // The middle of the face is typical of it, unless the surface all but stands still there.
    constexpr Interval kMiddle{0.4, 0.6};
    constexpr double kLeastSpeed = 1e-3;
    const PatchBound bound =
        bounds_.over(bounds_.low() + kMiddle.min * size_, bounds_.low() + kMiddle.max * size_);
    const PatchBound whole = bounds_.whole();
    const Vec2 lengths = glm::max(bound.speed, kLeastSpeed * whole.speed) * cell;
    const Vec2 turns = whole.typicalTurn * cell / angle_;
    const double both = whole.overCell(cell).least();
    const Vec2 errors(both - whole.overCell({0, cell.y}).least(), both - whole.overCell({cell.x, 0}).least());
    const Vec2 cost =
        errors / budget_ + turns * turns + kLengthFraction * lengths * lengths / glm::dot(lengths, lengths);
    return (cost.x > 0 && cost.y > 0 ? glm::sqrt(cost) : Vec2(1)) / cell;
  }

private:
  /// The turn is only estimated here. The cells that break the angle after all are refined later.
  static constexpr double kAngleFraction = 0.985;
  static constexpr std::size_t kBoundsPerTask = 1024;

  /// The longest cell along `axis` that keeps the criteria when it is `across` wide. Along u, with A, B and C
  /// for the bounds on Suu, Suv and Svv, and J for the kink in v, it is the root h of
  ///     A h^2 + 2 B h across + C across^2 + 2 J across = 8 budget.
  /// The bound along the normal may allow more, and has no closed form, so that is bisected.
  double longestStep(const PatchBound& bound, int axis, double across) const {
    // Of the squared angle. Where the other axis has used it all, a step must still be possible.
    constexpr double kLeastTurnLeft = 0.1;
    const double turnAcross = bound.typicalTurn[1 - axis] * across;
    const double turnLeft =
        std::sqrt(std::max(angle_ * angle_ - turnAcross * turnAcross, kLeastTurnLeft * angle_ * angle_));
    const double limit = std::min(size_[axis], turnLeft / bound.typicalTurn[axis]);
    const auto solve = [&](const HessianBound& hessian, double twist) {
      const double room = 8 * budget_ - (axis == 0 ? hessian.vv : hessian.uu) * across * across -
                          2 * bound.kink[1 - axis] * across;
      const double linear = twist * across;
      return room <= 0
                 ? 0
                 : std::min(limit, room / (linear + std::sqrt(linear * linear +
                                                              (axis == 0 ? hessian.uu : hessian.vv) * room)));
    };
    double low = solve(bound.full, bound.twistFree ? 0 : bound.full.uv);
    const auto excess = [&](double step) {
      return bound.overCell(cellOf(axis, step, across)).alongNormal - budget_;
    };
    if (low == limit || excess(low) >= 0) return low;
    double high = bound.isSaddle() ? std::min(solve(bound.bendingTo(0), bound.normal.uv),
                                              solve(bound.bendingTo(1), bound.normal.uv))
                                   : solve(bound.normal, bound.normal.uv);
    if (excess(high) <= 0) return high;
    // A step that is 2% short costs as many triangles. Seven bisections get there from a ratio of ten.
    constexpr int kMostBisections = 7;
    constexpr double kCloseEnough = 1.02;
    for (int i = 0; i < kMostBisections && high > kCloseEnough * low; ++i) {
      const double middle = low > 0 ? std::sqrt(low * high) : high / 4;
      (excess(middle) <= 0 ? low : high) = middle;
    }
    return low;
  }

  /// For each column and each row of tiles, a step that leaves the other axis its due.
  std::array<std::vector<double>, 2> balancedSteps() const {
    std::array steps{std::vector(bounds_.tileCount(0), size_.x), std::vector(bounds_.tileCount(1), size_.y)};
    std::mutex mutex;
    forRuns(steps[1].size(), kBoundsPerTask / 2 / steps[0].size(), [&](std::size_t first, std::size_t end) {
      std::vector alongU(bounds_.tileCount(0), size_.x);
      for (std::size_t j = first; j < end; ++j)
        for (std::size_t i = 0; i < alongU.size(); ++i) {
          const PatchBound bound = bounds_.over(TileRange{i, i}, TileRange{j, j});
          Vec2 cell(longestStep(bound, 0, 0), longestStep(bound, 1, 0));
          cell *= std::min({1.0, std::sqrt(budget_ / bound.overCell(cell).least()),
                            angle_ / glm::length(bound.typicalTurn * cell)});
          alongU[i] = std::min(alongU[i], cell.x);
          steps[1][j] = std::min(steps[1][j], cell.y);
        }
      const std::scoped_lock lock(mutex);
      for (std::size_t i = 0; i < alongU.size(); ++i) steps[0][i] = std::min(steps[0][i], alongU[i]);
    });
    return steps;
  }

  /// The steps along `axis` when the other axis has these lines.
  std::vector<double> stepsBeside(const std::vector<double>& lines, int axis) const {
    std::vector<double> steps(bounds_.tileCount(axis), size_[axis]);
    forRuns(steps.size(), std::max(kBoundsPerTask / lines.size(), std::size_t{8}),
            [&](std::size_t first, std::size_t end) {
              TileRange done;
              double doneWidth = 0;
              for (std::size_t cell = 1; cell < lines.size(); ++cell) {
                const TileRange across = bounds_.tilesOver(1 - axis, lines[cell - 1], lines[cell]);
                const double width = lines[cell] - lines[cell - 1];
                if (across == done && width <= doneWidth * (1 + 1e-6)) continue;
                done = across;
                doneWidth = width;
                for (std::size_t i = first; i < end; ++i) {
                  const PatchBound bound =
                      axis == 0 ? bounds_.over({i, i}, across) : bounds_.over(across, {i, i});
                  const Vec2 now = cellOf(axis, steps[i], width);
                  if (bound.overCell(now).least() > budget_ || glm::length(bound.typicalTurn * now) > angle_)
                    steps[i] = std::min(steps[i], longestStep(bound, axis, width));
                }
              }
            });
    return steps;
  }

  double cellsFor(int axis, const std::vector<double>& steps) const {
    double cells = 0;
    for (std::size_t i = 0; i < steps.size(); ++i)
      cells += (bounds_.breaks(axis)[i + 1] - bounds_.breaks(axis)[i]) / steps[i];
    return cells;
  }

  std::vector<double> placeLines(int axis, const std::vector<double>& steps, double scale) const {
    const std::vector<double>& breaks = bounds_.breaks(axis);
    std::vector<double> lines{breaks.front()};
    for (std::size_t first = 0, last = 1; last < breaks.size(); ++last) {
      if (last + 1 < breaks.size() && !std::ranges::binary_search(bounds_.creases(axis), breaks[last]))
        continue;
      marchEvenly(std::span(breaks).subspan(first, last - first + 1),
                  std::span(steps).subspan(first, last - first), scale, lines);
      first = last;
    }
    return lines;
  }

  const BoundMap& bounds_;
  TriangleBudget& triangles_;
  Vec2 size_;
  double budget_;
  double angle_;
};

}  // namespace

Vec2 GridLines::cellCoordinates(Vec2 uv) const {
  for (const int axis : {0, 1}) {
    const auto next = std::upper_bound(lines[axis].begin() + 1, lines[axis].end() - 1, uv[axis]);
    uv[axis] =
        static_cast<double>(next - lines[axis].begin() - 1) + (uv[axis] - next[-1]) / (next[0] - next[-1]);
  }
  return uv;
}

GridLines chooseGridLines(const BoundMap& bounds, const Criteria& criteria) {
  GridLines grid;
  const Vec2 size = bounds.high() - bounds.low();
  if (criteria.grid) {
    criteria.triangles->claim(2 * std::pow(*criteria.grid - 1.0, 2));
    for (const int axis : {0, 1})
      for (int i = 0; i < *criteria.grid; ++i)
        grid.lines[axis].push_back(
            Interval{bounds.low()[axis], bounds.high()[axis]}.at(i / (*criteria.grid - 1.0)));
    grid.metric = 1.0 / size;
    return grid;
  }
  const GridPlanner planner(bounds, criteria);
  grid.lines = planner.plan();
  grid.metric = planner.metric(size / Vec2(grid.cellCount(0), grid.cellCount(1)));
  return grid;
}

}  // namespace carreau
