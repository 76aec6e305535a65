#include "tests/benchmarks/grid_case.hpp"

#include <cstring>

namespace carreau::test {
namespace {

template <class Real>
void gridCpu(benchmark::State& state) {
  const GridCase work;
  const auto evaluator = makeCpuEvaluator(1);
  Samples<Real> out;
  const auto run = [&] {
    evaluator->evaluateGrid(work.surface, work.parameters, work.parameters, out, {.normals = true});
  };
  run();
  for ([[maybe_unused]] auto iteration : state) run();
  work.report(state, std::is_same_v<Real, float> ? 1e-4 : 1e-12,
              [&](std::size_t i) { return std::pair<Vec3, Vec3>(out.point(i), out.normal(i)); });
}

/// Only writes as many bytes: the limit for any evaluator.
template <class Real>
void gridMemset(benchmark::State& state) {
  std::vector<Real> out(6 * GridCase::kSamples);
  for ([[maybe_unused]] auto iteration : state) {
    std::memset(out.data(), 1, out.size() * sizeof(Real));
    benchmark::DoNotOptimize(out.data());
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(GridCase::kSamples));
}

BENCHMARK(gridCpu<double>)->Unit(benchmark::kMillisecond);
BENCHMARK(gridCpu<float>)->Unit(benchmark::kMillisecond);
BENCHMARK(gridMemset<double>)->Unit(benchmark::kMillisecond);
BENCHMARK(gridMemset<float>)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace carreau::test
