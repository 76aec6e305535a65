// Times SISL's surface evaluation.
#include "benchmarks/workload.hpp"

#include <sisl.h>

namespace carreau::test {
namespace {

/// s1506 is SISL's grid evaluator, and s1421 takes one point. Both need first derivatives for normals, and
/// leave these unnormalised.
void bySisl(benchmark::State& state, const Workload& workload) {
  const Surface& source = workload.surface;
  std::vector<double> knots(source.u().knots().begin(), source.u().knots().end());
  std::vector<double> net;
  for (std::size_t i = 0; i < source.points().size(); ++i) {
    const double weight = source.isRational() ? source.weights()[i] : 1;
    for (int axis = 0; axis < 3; ++axis) net.push_back(weight * source.points()[i][axis]);
    if (source.isRational()) net.push_back(weight);
  }
  const int order = source.u().degree() + 1;
  const std::unique_ptr<SISLSurf, decltype(&freeSurf)> surface(
      newSurf(Workload::kNetSide, Workload::kNetSide, order, order, knots.data(), knots.data(), net.data(),
              source.isRational() ? 2 : 1, 3, 1),
      freeSurf);
  std::vector<Vec3> derivatives(3 * workload.size());
  std::vector<Vec3> normals(workload.size());
  std::vector<double> steps = workload.steps;
  const auto run = [&] {
    int status = 0;
    if (workload.scattered.empty())
      s1506(surface.get(), 1, Workload::kGridSide, steps.data(), Workload::kGridSide, steps.data(),
            &derivatives[0].x, &normals[0].x, &status);
    glm::ivec2 spans(0);
    for (std::size_t i = 0; i < workload.scattered.size(); ++i) {
      Vec2 uv = workload.scattered[i];
      s1421(surface.get(), 1, &uv.x, &spans.x, &spans.y, &derivatives[3 * i].x, &normals[i].x, &status);
    }
  };
  workload.time(state, run, kPeerTolerance,
                [&](std::size_t i) { return std::pair(derivatives[3 * i], glm::normalize(normals[i])); });
}

const bool sislCases = registerWorkloads("SISL", kAllWorkloads, bySisl);

}  // namespace
}  // namespace carreau::test
