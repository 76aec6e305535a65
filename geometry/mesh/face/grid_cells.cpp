#include "geometry/mesh/face/grid_cells.hpp"

#include "geometry/mesh/face/triangle_check.hpp"
#include "geometry/support/threads.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// Point (i, j) is where lines i and j cross, and cell (i, j) has it as its lower left corner. The outermost
/// lines have no points: the outline stands there.
class CellMesher {
public:
  CellMesher(const FaceTask& task, FaceVertices& vertices)
      : task_(task),
        grid_(task.plan.grid),
        vertices_(vertices),
        columns_(grid_.cellCount(0)),
        rows_(grid_.cellCount(1)),
        leastCosine_(task.criteria.leastCosine()),
        kept_((columns_ - 1) * (rows_ - 1)),
        whole_(columns_ * rows_, 1) {}

  GridCells run(const std::vector<OutlinePoint>& outline, std::span<const Vec2> required) {
    keepInnerPoints(outline);
    std::vector<Vec2> inCells(outline.size());
    std::ranges::transform(outline, inCells.begin(),
                           [&](const OutlinePoint& point) { return grid_.cellCoordinates(point.uv); });
    for (std::size_t i = 0; i < outline.size(); ++i) clearAround(inCells[i], inCells[outline[i].next]);
    for (const Vec2& point : required) releaseAround(grid_.cellCoordinates(point));

    std::uint32_t next = vertices_.size();
    ids_.resize(kept_.size());
    std::ranges::transform(kept_, ids_.begin(),
                           [&](std::uint8_t kept) { return kept != 0 ? next++ : kNoIndex; });
    result_.triangles.reserve(2 * std::size_t{next});
    vertices_.addGrid(kept_);
    meshWholeCells();
    collectRim();
    return std::move(result_);
  }

private:
  std::size_t pointIndex(std::size_t i, std::size_t j) const { return (j - 1) * (columns_ - 1) + i - 1; }
  std::uint32_t id(std::size_t i, std::size_t j) const { return ids_[pointIndex(i, j)]; }
  bool isWhole(std::size_t i, std::size_t j) const { return whole_[j * columns_ + i] != 0; }

  /// Each crossing of a row's line flips the points to its right.
  void keepInnerPoints(const std::vector<OutlinePoint>& outline) {
    const std::vector<double>& u = grid_.lines[0];
    const std::vector<double>& v = grid_.lines[1];
    for (const OutlinePoint& point : outline) {
      const Vec2 a = point.uv;
      const Vec2 b = outline[point.next].uv;
      for (auto line = std::lower_bound(v.begin() + 1, v.end(), std::min(a.y, b.y));
           *line < std::max(a.y, b.y); ++line) {
        const double crossing = a.x + (*line - a.y) / (b.y - a.y) * (b.x - a.x);
        const auto i =
            static_cast<std::size_t>(std::upper_bound(u.begin() + 1, u.end(), crossing) - u.begin());
        if (i < columns_) kept_[pointIndex(i, line - v.begin())] ^= 1;
      }
    }
    for (std::size_t j = 1; j < rows_; ++j)
      for (std::size_t i = 2; i < columns_; ++i) kept_[pointIndex(i, j)] ^= kept_[pointIndex(i - 1, j)];
  }

  /// Gives the cells under a segment to the band, and drops the points so near it that they would make
  /// slivers.
  void clearAround(Vec2 a, Vec2 b) {
    // In cells. A point that is dropped widens the triangles there by as much, and more would need refining.
    constexpr double kClearance = 0.15;
    const glm::vec<2, std::size_t> last(columns_ - 1, rows_ - 1);
    const auto low = glm::min(glm::vec<2, std::size_t>(glm::min(a, b)), last);
    const auto high = glm::min(glm::vec<2, std::size_t>(glm::max(a, b)), last);
    for (std::size_t j = low.y; j <= high.y; ++j)
      for (std::size_t i = low.x; i <= high.x; ++i) whole_[j * columns_ + i] = 0;
    const double squared = glm::dot(b - a, b - a);
    for (std::size_t j = std::max<std::size_t>(low.y, 1); j <= std::min(high.y + 1, last.y); ++j)
      for (std::size_t i = std::max<std::size_t>(low.x, 1); i <= std::min(high.x + 1, last.x); ++i) {
        const Vec2 offset = Vec2(i, j) - a;
        const Vec2 miss =
            offset - (b - a) * (squared > 0 ? std::clamp(glm::dot(offset, b - a) / squared, 0.0, 1.0) : 0);
        if (glm::dot(miss, miss) < kClearance * kClearance) kept_[pointIndex(i, j)] = 0;
      }
  }

  void releaseAround(Vec2 point) {
    // In cells: a point this near to a side belongs to the cell beyond it too.
    constexpr double kOnSide = 0.01;
    const Vec2 last(columns_ - 1, rows_ - 1);
    for (const Vec2 offset : {Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1), Vec2(1, 1)}) {
      const glm::vec<2, std::size_t> cell(glm::clamp(point + kOnSide * offset, Vec2(0), last));
      whole_[cell.y * columns_ + cell.x] = 0;
    }
  }

  void meshWholeCells() {
    // Enough work to outweigh the start of a task.
    constexpr std::size_t kCellsPerTask = 1024;
    std::vector<TileRange> tilesU(columns_);
    for (std::size_t i = 0; i < columns_; ++i)
      tilesU[i] = task_.plan.bounds.tilesOver(0, grid_.lines[0][i], grid_.lines[0][i + 1]);
    for (std::size_t i = 0; i < columns_; ++i) touchedU_.push_back(tilesTouching(0, i));
    const std::size_t height = 1 + kCellsPerTask / columns_;
    if (rows_ <= 2 * height) return meshRows(0, rows_, tilesU, result_);
    // A few bands at a time, so that their triangles are still in the cache when they are put in order.
    constexpr std::size_t kBandsAtOnce = 64;
    std::vector<GridCells> bands(std::min<std::size_t>(rows_ / height + 1, kBandsAtOnce));
    for (std::size_t start = 0; start < rows_; start += bands.size() * height) {
      forRuns(bands.size(), 1, [&](std::size_t first, std::size_t end) {
        for (std::size_t band = first; band < end; ++band) {
          bands[band].triangles.clear();
          bands[band].triangles.reserve(2 * height * columns_);
          meshRows(start + band * height, std::min(start + (band + 1) * height, rows_), tilesU, bands[band]);
        }
      });
      for (const GridCells& band : bands) {
        result_.triangles.insert(result_.triangles.end(), band.triangles.begin(), band.triangles.end());
        result_.deviation = std::max(result_.deviation, band.deviation);
      }
    }
  }

  void meshRows(std::size_t first, std::size_t end, const std::vector<TileRange>& tilesU, GridCells& out) {
    const BoundMap& bounds = task_.plan.bounds;
    const std::vector<double>& u = grid_.lines[0];
    const std::vector<double>& v = grid_.lines[1];
    // The bounds of a revolved shape do not jump from tile to tile.
    const bool isSpline = task_.plan.chart.revolved() == nullptr;
    for (std::size_t j = first; j < end; ++j) {
      const TileRange tilesV = bounds.tilesOver(1, v[j], v[j + 1]);
      const TileRange touchedV = tilesTouching(1, j);
      std::optional<TileRange> boundFor;
      PatchBound bound;
      for (std::size_t i = 0; i < columns_; ++i) {
        std::uint8_t& whole = whole_[j * columns_ + i];
        if (i == 0 || j == 0 || i + 1 == columns_ || j + 1 == rows_) whole = 0;
        if (whole == 0) continue;
        const std::array corners{id(i, j), id(i + 1, j), id(i + 1, j + 1), id(i, j + 1)};
        if (std::ranges::max(corners) == kNoIndex) {
          whole = 0;
          continue;
        }
        if (boundFor != tilesU[i]) bound = bounds.over(*(boundFor = tilesU[i]), tilesV);
        const Vec2 size(u[i + 1] - u[i], v[j + 1] - v[j]);
        const bool onTileSide = isSpline && (touchedU_[i] != tilesU[i] || touchedV != tilesV);
        const bool blocksBand =
            bendsBeyond(corners) || (onTileSide && straysBeyond(touchedU_[i], touchedV, size));
        whole = !blocksBand && meshCell(corners, bound.overCell(size), out) ? 1 : 0;
      }
    }
  }

  /// The tiles under a row or a column of cells, and those that only touch it.
  TileRange tilesTouching(int axis, std::size_t cell) const {
    return task_.plan.bounds.tilesOver(axis, std::nextafter(grid_.lines[axis][cell], -INFINITY),
                                       std::nextafter(grid_.lines[axis][cell + 1], INFINITY));
  }

  /// Whether a side is too long for the tile beyond it, where the band could not split it.
  bool straysBeyond(TileRange u, TileRange v, Vec2 size) const {
    PatchBound bound = task_.plan.bounds.over(u, v);
    bound.kink = Vec2(0);  // The side lies along the kink between the tiles, not across it.
    return std::max(bound.overCell({size.x, 0}).least(), bound.overCell({0, size.y}).least()) >
           task_.criteria.tolerance;
  }

  /// Whether a side lies on a crease and breaks the angle on its far side, where the band could not split it.
  bool bendsBeyond(const std::array<std::uint32_t, 4>& corners) const {
    if (!vertices_.hasCreases() || task_.criteria.grid) return false;
    const Vec2 center = (vertices_.uv(corners[0]) + vertices_.uv(corners[2])) / 2.0;
    return std::ranges::any_of(std::array{0, 1, 2, 3}, [&](int side) {
      const std::uint32_t a = corners[side];
      const std::uint32_t b = corners[(side + 1) % 4];
      const Vec2 beyond = vertices_.uv(a) + vertices_.uv(b) - center;
      return glm::dot(vertices_.normal(a, beyond), vertices_.normal(b, beyond)) < leastCosine_;
    });
  }

  /// Tries the shorter diagonal, then the other. False if neither keeps the criteria.
  bool meshCell(const std::array<std::uint32_t, 4>& corners, const Deviation& bound, GridCells& out) const {
    const auto squaredDiagonal = [&](int from) {
      const Vec3 diagonal = vertices_.position(corners[from]) - vertices_.position(corners[from + 2]);
      return glm::dot(diagonal, diagonal);
    };
    // Where they are equal, as on a surface of revolution, rounding must not choose.
    constexpr double kClearlyLess = 0.999;
    const int shorter = squaredDiagonal(1) < kClearlyLess * squaredDiagonal(0) ? 1 : 0;
    for (const int from : {shorter, 1 - shorter}) {
      const Triangle first{corners[from], corners[from + 1], corners[from + 2]};
      const Triangle second{corners[from], corners[from + 2], corners[(from + 3) % 4]};
      const TriangleShape a = checkTriangle(vertices_, first, leastCosine_);
      const TriangleShape b = checkTriangle(vertices_, second, leastCosine_);
      const double deviation = std::max(a.deviation(bound), b.deviation(bound)) + task_.plan.bounds.slack();
      if (!task_.criteria.grid && (deviation > task_.criteria.tolerance || a.bentSide || b.bentSide))
        continue;
      out.triangles.push_back(first);
      out.triangles.push_back(second);
      out.deviation = std::max(out.deviation, deviation);
      return true;
    }
    return false;
  }

  void collectRim() {
    for (std::size_t j = 1; j < rows_; ++j)
      for (std::size_t i = 1; i < columns_; ++i) {
        const std::uint32_t here = id(i, j);
        const bool cell = isWhole(i, j);
        const bool below = isWhole(i, j - 1);
        const bool left = isWhole(i - 1, j);
        if (here == kNoIndex || (cell && below && left && isWhole(i - 1, j - 1))) continue;
        result_.bandVertices.push_back(here);
        if (cell != below)
          result_.rim.push_back(cell ? std::array{id(i + 1, j), here} : std::array{here, id(i + 1, j)});
        if (cell != left)
          result_.rim.push_back(cell ? std::array{here, id(i, j + 1)} : std::array{id(i, j + 1), here});
      }
  }

  const FaceTask& task_;
  const GridLines& grid_;
  FaceVertices& vertices_;
  std::size_t columns_;
  std::size_t rows_;
  double leastCosine_;
  /// For each column.
  std::vector<TileRange> touchedU_;
  /// For each point.
  std::vector<std::uint8_t> kept_;
  std::vector<std::uint32_t> ids_;
  /// For each cell.
  std::vector<std::uint8_t> whole_;
  GridCells result_;
};

}  // namespace

GridCells meshGridCells(const FaceTask& task, const std::vector<OutlinePoint>& outline,
                        std::span<const Vec2> required, FaceVertices& vertices) {
  if (task.plan.grid.cellCount(0) == 1 || task.plan.grid.cellCount(1) == 1 || task.criteria.isForSimulation())
    return {};
  return CellMesher(task, vertices).run(outline, required);
}

}  // namespace carreau
