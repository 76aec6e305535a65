#include "renderer/evaluate/chunks.hpp"

#include "geometry/spline/basis.hpp"

#include <unordered_map>

namespace carreau::compute {
namespace {

/// The distinct cells that a run of parameters touches, and each parameter's place in its cell.
struct Run {
  struct Place {
    /// From 0 to 1 across the cell.
    Vec2 local;
    std::size_t cell = 0;
  };

  std::vector<std::array<std::size_t, 2>> cells;
  std::vector<Place> places;
};

/// The longest run from the start of `parameters` that keeps the limits. Only a Vec2 needs `v`.
template <class Parameter>
Run takeRun(const KnotVector& u, const KnotVector* v, std::span<const Parameter> parameters,
            ChunkLimits limits) {
  Run run;
  run.places.reserve(std::min(parameters.size(), limits.samples));
  std::unordered_map<std::size_t, std::size_t> known;
  for (const Parameter& parameter : parameters.first(std::min(parameters.size(), limits.samples))) {
    std::array<std::size_t, 2> spans{};
    Run::Place place{Vec2(0), run.places.empty() ? 0 : run.places.back().cell};
    const auto locate = [&](const KnotVector& knots, double t, int direction) {
      spans[direction] = findSpan(knots, t);
      const Interval range = spanRange(knots, spans[direction]);
      place.local[direction] = (t - range.min) / range.length();
    };
    locate(u, Vec2(parameter).x, 0);
    if constexpr (std::is_same_v<Parameter, Vec2>) locate(*v, parameter.y, 1);

    if (run.cells.empty() || spans != run.cells[place.cell]) {
      place.cell = known.try_emplace(spans[1] * u.basisCount() + spans[0], run.cells.size()).first->second;
      if (place.cell == limits.cells) break;
      if (place.cell == run.cells.size()) run.cells.push_back(spans);
    }
    run.places.push_back(place);
  }
  return run;
}

}  // namespace

template <class Real, class Parameter>
void chunkList(Cells& cells, std::span<const Parameter> parameters, ChunkLimits limits,
               const ChunkSink<Real>& sink) {
  Chunk<Real> chunk;
  for (std::size_t first = 0; first < parameters.size(); first += chunk.tile.columns) {
    const Run run = takeRun(cells.u(), cells.v(), parameters.subspan(first), limits);
    const std::size_t cellSize = cells.cellSize();
    chunk.tile = {first, run.places.size()};
    chunk.input.clear();
    chunk.input.reserve(run.cells.size() * cellSize + run.places.size());
    for (const auto [spanU, spanV] : run.cells) cells.append(spanU, spanV, chunk.input);
    chunk.parameterStart = chunk.input.size();
    for (const auto& [local, cell] : run.places)
      chunk.input.emplace_back(local.x, local.y, cell * cellSize, 0);
    sink(chunk);
  }
}

template <class Real>
void chunkGrid(Cells& cells, std::span<const double> u, std::span<const double> v, ChunkLimits limits,
               const ChunkSink<Real>& sink) {
  Chunk<Real> chunk;
  const std::size_t cellSize = cells.cellSize();
  for (std::size_t column = 0; column < u.size(); column += chunk.tile.columns) {
    const Run across = takeRun(cells.u(), nullptr, u.subspan(column), limits);
    const ChunkLimits rowLimits{limits.samples / across.places.size(), limits.cells / across.cells.size()};
    for (std::size_t row = 0; row < v.size(); row += chunk.tile.rows) {
      const Run down = takeRun(*cells.v(), nullptr, v.subspan(row), rowLimits);
      chunk.tile = {row * u.size() + column, across.places.size(), down.places.size(), u.size()};
      chunk.input.clear();
      for (const auto& spanV : down.cells)
        for (const auto& spanU : across.cells) cells.append(spanU[0], spanV[0], chunk.input);
      chunk.parameterStart = chunk.input.size();
      for (const auto& [local, cell] : across.places)
        chunk.input.emplace_back(local.x, 0, cell * cellSize, 0);
      for (const auto& [local, cell] : down.places)
        chunk.input.emplace_back(0, local.x, cell * across.cells.size() * cellSize, 0);
      sink(chunk);
    }
  }
}

template void chunkList(Cells&, std::span<const double>, ChunkLimits, const ChunkSink<float>&);
template void chunkList(Cells&, std::span<const double>, ChunkLimits, const ChunkSink<double>&);
template void chunkList(Cells&, std::span<const Vec2>, ChunkLimits, const ChunkSink<float>&);
template void chunkList(Cells&, std::span<const Vec2>, ChunkLimits, const ChunkSink<double>&);
template void chunkGrid(Cells&, std::span<const double>, std::span<const double>, ChunkLimits,
                        const ChunkSink<float>&);
template void chunkGrid(Cells&, std::span<const double>, std::span<const double>, ChunkLimits,
                        const ChunkSink<double>&);

}  // namespace carreau::compute
