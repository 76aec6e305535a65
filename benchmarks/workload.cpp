#include "benchmarks/workload.hpp"

#include <cmath>
#include <random>

namespace carreau::test {
namespace {

Surface wavesFor(WorkloadKind kind) {
  std::vector<Vec3> net;
  std::vector<double> weights;
  for (int j = 0; j < Workload::kNetSide; ++j)
    for (int i = 0; i < Workload::kNetSide; ++i) {
      net.push_back(Vec3(i, j, std::sin(0.7 * i) * std::cos(0.5 * j)) / double{Workload::kNetSide});
      if (kind == WorkloadKind::Rational) weights.push_back(1 + 0.3 * std::sin(i + 2 * j));
    }
  const KnotVector knots = KnotVector::uniform(kind == WorkloadKind::Degree7 ? 7 : 3, Workload::kNetSide);
  return {knots, knots, net, weights};
}

}  // namespace

Workload::Workload(WorkloadKind kind) : surface(wavesFor(kind)) {
  const Interval domain = surface.u().domain();
  for (int i = 0; i < kGridSide; ++i) steps.push_back(domain.at(i / (kGridSide - 1.0)));
  std::mt19937_64 engine(1);
  std::uniform_real_distribution<double> anywhere(domain.min, domain.max);
  scattered.resize(kind == WorkloadKind::Scattered ? kGridSide * kGridSide / 4 : 0);
  for (Vec2& uv : scattered) uv = {anywhere(engine), anywhere(engine)};
}

void Workload::time(benchmark::State& state, const std::function<void()>& run, double tolerance,
                    const std::function<std::pair<Vec3, Vec3>(std::size_t)>& sampleAt) const {
  run();
  for ([[maybe_unused]] auto iteration : state) run();
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(size()));
  constexpr std::size_t kStride = 1009;  // A prime, so that the checks do not fall in one column.
  Samples<double> right;
  for (std::size_t i = 0; sampleAt && i < size(); i += kStride) {
    makeReferenceEvaluator()->evaluate(surface, std::vector{at(i)}, right, {.normals = true});
    const auto [point, normal] = sampleAt(i);
    if (!(glm::distance(point, right.point(0)) + glm::distance(normal, right.normal(0)) < tolerance))
      return state.SkipWithError("the result differs from the reference");
  }
}

bool registerWorkloads(const std::string& name, std::initializer_list<WorkloadKind> kinds,
                       const WorkloadFunction& function) {
  for (const WorkloadKind kind : kinds) {
    const std::string prefix =
        std::array{"bicubic/", "rational/", "degree7/", "scattered/"}[static_cast<int>(kind)];
    benchmark::RegisterBenchmark((prefix + name).c_str(),
                                 [=](benchmark::State& state) { function(state, Workload(kind)); })
        ->UseRealTime()
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}

}  // namespace carreau::test
