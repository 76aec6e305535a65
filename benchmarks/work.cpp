#include "benchmarks/work.hpp"

#include <cmath>
#include <random>

namespace carreau::test {
namespace {

Surface wavesFor(WorkKind kind) {
  std::vector<Vec3> net;
  std::vector<double> weights;
  for (int j = 0; j < Work::kNet; ++j)
    for (int i = 0; i < Work::kNet; ++i) {
      net.push_back(Vec3(i, j, std::sin(0.7 * i) * std::cos(0.5 * j)) / double{Work::kNet});
      if (kind == WorkKind::Rational) weights.push_back(1 + 0.3 * std::sin(i + 2 * j));
    }
  const KnotVector knots = KnotVector::uniform(kind == WorkKind::Degree7 ? 7 : 3, Work::kNet);
  return {knots, knots, net, weights};
}

}  // namespace

Work::Work(WorkKind kind) : surface(wavesFor(kind)) {
  const Interval domain = surface.u().domain();
  for (int i = 0; i < kSide; ++i) steps.push_back(domain.at(i / (kSide - 1.0)));
  std::mt19937_64 engine(1);
  std::uniform_real_distribution<double> anywhere(domain.min, domain.max);
  scattered.resize(kind == WorkKind::Scattered ? kSide * kSide / 4 : 0);
  for (Vec2& uv : scattered) uv = {anywhere(engine), anywhere(engine)};
}

void Work::time(benchmark::State& state, const std::function<void()>& run, double tolerance,
                const std::function<std::pair<Vec3, Vec3>(std::size_t)>& sampleAt) const {
  run();
  for ([[maybe_unused]] auto iteration : state) run();
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(size()));
  Samples<double> right;
  for (std::size_t i = 0; sampleAt && i < size(); i += 1009) {
    makeReferenceEvaluator()->evaluate(surface, std::vector{at(i)}, right, {.normals = true});
    const auto [point, normal] = sampleAt(i);
    if (!(glm::distance(point, right.point(0)) + glm::distance(normal, right.normal(0)) < tolerance))
      return state.SkipWithError("the result differs from the reference");
  }
}

bool registerWork(const std::string& name, std::initializer_list<WorkKind> kinds,
                  const WorkFunction& function) {
  for (const WorkKind kind : kinds) {
    const std::string prefix =
        std::array{"bicubic/", "rational/", "degree7/", "scattered/"}[static_cast<int>(kind)];
    benchmark::RegisterBenchmark((prefix + name).c_str(),
                                 [=](benchmark::State& state) { function(state, Work(kind)); })
        ->UseRealTime()
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}

}  // namespace carreau::test
