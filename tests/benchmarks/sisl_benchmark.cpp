#include "tests/benchmarks/grid_case.hpp"

#include <sisl.h>

namespace carreau::test {
namespace {

/// s1506 is SISL's grid evaluator. It needs first derivatives for normals, and leaves these unnormalised.
void gridSisl(benchmark::State& state) {
  GridCase work;
  std::vector<double> knots(work.surface.u().knots().begin(), work.surface.u().knots().end());
  std::vector<Vec3> net(work.surface.points().begin(), work.surface.points().end());
  const std::unique_ptr<SISLSurf, decltype(&freeSurf)> surface(
      newSurf(GridCase::kNet, GridCase::kNet, 4, 4, knots.data(), knots.data(), &net[0].x, 1, 3, 1),
      freeSurf);
  std::vector<Vec3> derivatives(3 * GridCase::kSamples);
  std::vector<Vec3> normals(GridCase::kSamples);
  int status = 0;
  for ([[maybe_unused]] auto iteration : state)
    s1506(surface.get(), 1, GridCase::kSide, work.parameters.data(), GridCase::kSide, work.parameters.data(),
          &derivatives[0].x, &normals[0].x, &status);
  work.report(state, 1e-12,
              [&](std::size_t i) { return std::pair(derivatives[3 * i], glm::normalize(normals[i])); });
}

BENCHMARK(gridSisl)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace carreau::test
