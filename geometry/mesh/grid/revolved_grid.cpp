#include "geometry/mesh/grid/revolved_grid.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {

GridLines revolvedGridLines(const BoundMap& bounds, int around, const Criteria& criteria) {
  // Counts along the profile, from the least that the profile alone needs. Their best is near sqrt(2) times
  // that.
  constexpr std::array kScales{1.0, 1.06, 1.13, 1.22, 1.32, 1.41, 1.55, 1.8};
  // Lengths only break the tie along a ruling, which costs nothing.
  constexpr double kRulingWeight = 1e-2;
  const int along = 1 - around;
  const PatchBound bound = bounds.whole();
  const Vec2 size = bounds.high() - bounds.low();
  const Vec2 bending(bound.normal.uu, bound.normal.vv);
  const bool ruled = bending[along] == 0;
  const double room = 8 * (ruled ? kSegmentFraction : kCellFraction) * criteria.tolerance;
  const double parallelStep = std::min(std::sqrt(room / bound.parallel[around]), criteria.angle);

  Vec2 cells(1);
  cells[around] = stepsFor(size[around] / parallelStep);
  const double leastRows = size[along] / std::min(std::sqrt(room / bending[along]), criteria.angle);
  double bestCost = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < kScales.size() && !ruled; ++i) {
    const double rows = std::floor(kScales[i] * leastRows) + 1;
    const double height = size[along] / rows;
    const double width = std::min(
        {parallelStep, std::sqrt(std::max(room - bending[along] * height * height, 0.0) / bending[around]),
         std::sqrt(criteria.angle * criteria.angle - height * height) / bound.typicalTurn[around]});
    const double columns = stepsFor(size[around] / width);
    // Each line also adds a vertex to the faces around this one.
    if (const double cost = (rows + 0.5) * (columns + 0.5); cost < bestCost || i == 0) {
      bestCost = cost;
      cells[along] = rows;
      cells[around] = columns;
    }
  }
  for (const int axis : {0, 1}) TriangleBudget::requireRow(cells[axis], 1);
  criteria.triangles->claim(cells.x * cells.y);

  GridLines grid{.metric = cells / size, .longestStep = size / cells};
  if (ruled) {
    grid.metric[along] *= kRulingWeight;
    grid.longestStep[around] = parallelStep;
  }
  for (const int axis : {0, 1}) {
    grid.lines[axis].resize(static_cast<std::size_t>(cells[axis]) + 1);
    for (std::size_t i = 0; i < grid.lines[axis].size(); ++i)
      grid.lines[axis][i] =
          Interval{bounds.low()[axis], bounds.high()[axis]}.at(static_cast<double>(i) / cells[axis]);
  }
  return grid;
}

}  // namespace carreau
