// Times the cpu back end, beside the speed of memory.
#include "benchmarks/workload.hpp"
#include "geometry/support/large_array.hpp"

#include <cstring>

namespace carreau::test {
namespace {

template <class Real, int kThreads>
void onCpu(benchmark::State& state, const Workload& workload) {
  const auto evaluator = makeCpuEvaluator(kThreads);
  Samples<Real> out;
  const auto run = [&] {
    if (workload.scattered.empty())
      evaluator->evaluateGrid(workload.surface, workload.steps, workload.steps, out, {.normals = true});
    else
      evaluator->evaluate(workload.surface, workload.scattered, out, {.normals = true});
  };
  workload.time(state, run, std::is_same_v<Real, float> ? kFloatTolerance : kDoubleTolerance,
                [&](std::size_t i) { return std::pair<Vec3, Vec3>(out.point(i), out.normal(i)); });
}

/// Only writes as many bytes, to memory of the same kind: the limit for any evaluator.
template <class Real>
void byMemset(benchmark::State& state, const Workload& workload) {
  std::vector<Real> out;
  resizeLarge(out, 6 * workload.size());
  workload.time(state,
                [&] {
                  std::memset(out.data(), 1, out.size() * sizeof(Real));
                  benchmark::ClobberMemory();
                },
                0, {});
}

const std::array cpuCases{
    registerWorkloads("cpu-double", kAllWorkloads, onCpu<double, 1>),
    registerWorkloads("cpu-float", kAllWorkloads, onCpu<float, 1>),
    registerWorkloads("cpu-double-2-threads", {WorkloadKind::Degree7, WorkloadKind::Scattered},
                      onCpu<double, 2>),
    registerWorkloads("memset-double", {WorkloadKind::Bicubic}, byMemset<double>),
    registerWorkloads("memset-float", {WorkloadKind::Bicubic}, byMemset<float>)};

}  // namespace
}  // namespace carreau::test
