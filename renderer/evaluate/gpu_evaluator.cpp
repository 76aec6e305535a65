// The gpu back end: streams a batch through the device in chunks, and gathers the results.
#include "geometry/evaluate/batch.hpp"
#include "geometry/evaluate/normal_at.hpp"
#include "renderer/evaluate/chunks.hpp"
#include "renderer/evaluate/lane.hpp"

#include <carreau/gpu_evaluator.hpp>

#include <algorithm>
#include <deque>

namespace carreau::compute {
namespace {

/// Half of the input buffer is for cells, and half for parameters.
ChunkLimits chunkLimits(const vulkan::Context& context, const Cells& cells, std::size_t channels,
                        std::size_t realBytes) {
  // A system resets a device whose work runs for seconds; this many blends take a slow one a fraction of
  // that.
  constexpr std::size_t kMostBlends = std::size_t{1} << 28;
  const std::size_t vectors = bufferBudget(context) / (4 * realBytes);
  const std::size_t blends = channels * cells.cellSize() * cells.netStart() / 2;
  const std::size_t samples =
      std::min({vectors / 2 - 1, vectors / channels, kMostBlends / blends,
                std::size_t{context.limits().maxComputeWorkGroupCount[0]} * kGroupSize});
  return {std::max<std::size_t>(samples, 1), std::max<std::size_t>(vectors / 2 / cells.cellSize(), 1)};
}

/// How many samples of a grid one shader invocation takes. A long run reuses more work, but there must be
/// enough invocations to fill a large device, and each must stay short.
int runLengthFor(const Job& job) {
  constexpr int kLeastInvocations = 8192;
  constexpr int kLongestRun = 32;
  constexpr int kMostBlends = 16384;
  const int order = std::max(job.degreeU, job.degreeV) + 1;
  return job.columns == 0 ? 1
                          : std::clamp(std::min(job.sampleCount / kLeastInvocations,
                                                kMostBlends / (order * order * order)),
                                       1, kLongestRun);
}

template <class Real>
void copyTile(const Real* results, const Tile& tile, Samples<Real>& out) {
  for (std::size_t channel = 0; channel < out.channelCount(); ++channel)
    for (int axis = 0; axis < 3; ++axis)
      for (std::size_t row = 0; row < tile.rows; ++row, results += tile.columns)
        std::copy_n(results, tile.columns, &out.plane(channel, axis)[tile.first + row * tile.rowStride]);
}

class GpuEvaluator final : public Evaluator {
public:
  GpuEvaluator(const Device& device, GpuEvaluatorOptions options)
      : context_(vulkan::Context::of(device)), kernels_(*context_), options_(std::move(options)) {}

  std::string name() const override { return "gpu"; }
  bool supportsDouble() const override { return context_->features().shaderFloat64 == VK_TRUE; }

private:
  void run(const Batch& batch, Samples<float>& out) const override { runAny(batch, out); }
  void run(const Batch& batch, Samples<double>& out) const override {
    if (!supportsDouble())
      throw DeviceError(context_->info().name + " has no 64-bit floats; use single precision");
    runAny(batch, out);
  }

  template <class Real>
  void runAny(const Batch& batch, Samples<Real>& out) const {
    const Algorithm algorithm = batch.options.algorithm;
    Cells cells = batch.curve != nullptr ? Cells(*batch.curve, algorithm) : Cells(*batch.surface, algorithm);
    Job job{.degreeU = cells.u().degree(),
            .degreeV = cells.degreeV(),
            .netStart = static_cast<int>(cells.netStart()),
            .highestOrder = batch.options.derivatives,
            .normalChannel = batch.options.normals ? static_cast<int>(out.normalChannel()) : 0};
    const Passes passes = kernels_.passesFor(job, std::is_same_v<Real, double>, algorithm);

    // The device works on one chunk while the host takes the results of the last and packs the next.
    std::deque<std::pair<std::unique_ptr<Lane>, Tile>> inFlight;
    const auto finishOldest = [&] {
      auto& [lane, tile] = inFlight.front();
      copyTile(lane->results<Real>(), tile, out);
      if (options_.onShaderSeconds) options_.onShaderSeconds(lane->takeShaderSeconds());
      giveBack(std::move(lane));
      inFlight.pop_front();
    };
    const ChunkSink<Real> start = [&](const Chunk<Real>& chunk) {
      job.parameterStart = static_cast<int>(chunk.parameterStart);
      job.sampleCount = static_cast<int>(chunk.tile.size());
      job.columns = batch.isGrid() ? static_cast<int>(chunk.tile.columns) : 0;
      job.runLength = runLengthFor(job);
      const std::size_t planeBytes = out.channelCount() * chunk.tile.size() * sizeof(Real);
      inFlight.emplace_back(takeLane(), chunk.tile);
      inFlight.back().first->submit(passes, job, std::as_bytes(std::span(chunk.input)), 3 * planeBytes,
                                    job.highestOrder > 1 ? 4 * planeBytes : 0);
      if (inFlight.size() > 1) finishOldest();
    };

    const ChunkLimits limits = chunkLimits(*context_, cells, out.channelCount(), sizeof(Real));
    if (batch.isGrid())
      chunkGrid(cells, batch.u, batch.v, limits, start);
    else if (batch.curve != nullptr)
      chunkList(cells, batch.u, limits, start);
    else
      chunkList(cells, batch.scattered, limits, start);
    finishOldest();
    if (batch.options.normals) settleNormals(batch, out);
  }

  template <class Real>
  static void settleNormals(const Batch& batch, Samples<Real>& out) {
    for (std::size_t i = 0; i < out.size(); ++i)
      if (out.normal(i) == glm::vec<3, Real>(0))
        storeSample(out, out.normalChannel(), i, normalAt(*batch.surface, batch.uv(i)));
  }

  std::unique_ptr<Lane> takeLane() const {
    const std::scoped_lock lock(idleMutex_);
    if (idle_.empty()) return std::make_unique<Lane>(*context_, kernels_.layout());
    std::unique_ptr<Lane> lane = std::move(idle_.back());
    idle_.pop_back();
    return lane;
  }

  void giveBack(std::unique_ptr<Lane> lane) const {
    const std::scoped_lock lock(idleMutex_);
    idle_.push_back(std::move(lane));
  }

  std::shared_ptr<const vulkan::Context> context_;
  Kernels kernels_;
  GpuEvaluatorOptions options_;
  mutable std::mutex idleMutex_;
  mutable std::vector<std::unique_ptr<Lane>> idle_;
};

}  // namespace
}  // namespace carreau::compute

namespace carreau {

std::unique_ptr<Evaluator> makeGpuEvaluator(const Device& device, GpuEvaluatorOptions options) {
  return std::make_unique<compute::GpuEvaluator>(device, std::move(options));
}

std::unique_ptr<Evaluator> makeGpuEvaluator(const Device& device) {
  return makeGpuEvaluator(device, {});
}

}  // namespace carreau
