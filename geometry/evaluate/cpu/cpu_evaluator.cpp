// The cpu back end: cuts a batch into tiles, and runs the SIMD kernels on them in parallel.
#include "geometry/evaluate/batch.hpp"
#include "geometry/evaluate/cpu/kernels.hpp"
#include "geometry/evaluate/normal_at.hpp"
#include "geometry/support/threads.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>

namespace carreau::cpu {
namespace {

Interval rangeOf(std::span<const double> values) {
  const auto [low, high] = std::ranges::minmax(values);
  return {low, high};
}

class CpuEvaluator final : public Evaluator {
public:
  explicit CpuEvaluator(int threads) : threads_(threads) { checkThreadCount(threads); }

  std::string name() const override { return "cpu"; }

private:
  void run(const Batch& batch, Samples<double>& out) const override { runTiles(batch, out); }
  void run(const Batch& batch, Samples<float>& out) const override { runTiles(batch, out); }

  template <class Real>
  static LocalNet<Real> netFor(const Batch& batch) {
    const Algorithm algorithm = batch.options.algorithm;
    if (batch.curve != nullptr) return localNet<Real>(*batch.curve, rangeOf(batch.u), algorithm);
    if (batch.isGrid()) return localNet<Real>(*batch.surface, rangeOf(batch.u), rangeOf(batch.v), algorithm);
    return localNet<Real>(*batch.surface, batch.scatteredRanges[0], batch.scatteredRanges[1], algorithm);
  }

  template <class Real>
  void runTiles(const Batch& batch, Samples<Real>& out) const {
    // A tile's column basis stays in the cache, and its rows repay the cost of computing it.
    constexpr std::size_t kTileColumns = 2048;
    constexpr std::size_t kTileRows = 256;
    // Fewer samples are done in about the time that it takes to wake another thread.
    constexpr std::size_t kLeastForThreads = 8192;
    const LocalNet<Real> net = netFor<Real>(batch);
    const std::size_t rows = std::max<std::size_t>(batch.v.size(), 1);
    const std::size_t columns = out.size() / rows;
    const std::size_t across = (columns + kTileColumns - 1) / kTileColumns;
    const std::size_t tiles = across * ((rows + kTileRows - 1) / kTileRows);

    const auto runTile = [&](std::size_t index) {
      const std::size_t column = index % across * kTileColumns;
      const std::size_t row = index / across * kTileRows;
      const Tile tile{column, std::min(column + kTileColumns, columns), row, std::min(row + kTileRows, rows)};
      std::vector<std::size_t> singular;
      runKernel({net, batch.u, batch.v, batch.scattered, batch.options, out, tile, singular});
      for (const std::size_t i : singular)
        storeSample(out, out.normalChannel(), i, normalAt(*batch.surface, batch.uv(i)));
    };
    if (threads_ == 1 || tiles == 1 || out.size() < kLeastForThreads)
      for (std::size_t index = 0; index < tiles; ++index) runTile(index);
    else
      withThreads(threads_, [&] { tbb::parallel_for(std::size_t{0}, tiles, runTile); });
  }

  int threads_;
};

}  // namespace
}  // namespace carreau::cpu

std::unique_ptr<carreau::Evaluator> carreau::makeCpuEvaluator(int threads) {
  return std::make_unique<cpu::CpuEvaluator>(threads);
}
