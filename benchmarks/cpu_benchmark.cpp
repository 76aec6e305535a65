#include "benchmarks/work.hpp"
#include "geometry/support/large_array.hpp"

#include <cstring>

namespace carreau::test {
namespace {

template <class Real, int kThreads>
void onCpu(benchmark::State& state, const Work& work) {
  const auto evaluator = makeCpuEvaluator(kThreads);
  Samples<Real> out;
  const auto run = [&] {
    if (work.scattered.empty())
      evaluator->evaluateGrid(work.surface, work.steps, work.steps, out, {.normals = true});
    else
      evaluator->evaluate(work.surface, work.scattered, out, {.normals = true});
  };
  work.time(state, run, std::is_same_v<Real, float> ? 1e-4 : 1e-12,
            [&](std::size_t i) { return std::pair<Vec3, Vec3>(out.point(i), out.normal(i)); });
}

/// Only writes as many bytes, to memory of the same kind: the limit for any evaluator.
template <class Real>
void byMemset(benchmark::State& state, const Work& work) {
  std::vector<Real> out;
  resizeLarge(out, 6 * work.size());
  work.time(state,
            [&] {
              std::memset(out.data(), 1, out.size() * sizeof(Real));
              benchmark::ClobberMemory();
            },
            0, {});
}

const std::array cpuCases{
    registerWork("cpu-double", kAllWork, onCpu<double, 1>),
    registerWork("cpu-float", kAllWork, onCpu<float, 1>),
    registerWork("cpu-double-2-threads", {WorkKind::Degree7, WorkKind::Scattered}, onCpu<double, 2>),
    registerWork("memset-double", {WorkKind::Bicubic}, byMemset<double>),
    registerWork("memset-float", {WorkKind::Bicubic}, byMemset<float>)};

}  // namespace
}  // namespace carreau::test
