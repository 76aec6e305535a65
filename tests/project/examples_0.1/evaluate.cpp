// Prints points and normals of a saddle on a small grid.
#include <carreau/evaluator.hpp>

#include <cstdio>

int main() {
  const auto saddle = carreau::Surface::bezier(1, 1, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1}});
  const std::vector<double> steps{0, 0.5, 1};
  carreau::Samples<double> samples;
  carreau::makeCpuEvaluator()->evaluateGrid(saddle, steps, steps, samples, {.normals = true});

  for (std::size_t i = 0; i < samples.size(); ++i) {
    const carreau::Vec3 point = samples.point(i);
    const carreau::Vec3 normal = samples.normal(i);
    std::printf("point %g %g %g, normal %.3f %.3f %.3f\n", point.x, point.y, point.z, normal.x, normal.y,
                normal.z);
  }
}
