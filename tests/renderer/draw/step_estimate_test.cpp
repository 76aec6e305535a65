#include "renderer/draw/patches/step_estimate.hpp"

#include "tests/support/mesh_checks.hpp"
#include "tests/support/random_splines.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace carreau::draw {
namespace {

/// The triangles that the tessellator makes of each patch at its strips' levels, with either diagonal.
PartMesh gridTriangles(const Surface& surface, const PatchSet& set, const std::vector<double>& levels,
                       bool rising) {
  PartMesh mesh;
  for (const Patch& patch : set.patches) {
    const Vec2 steps(levels[patch.strips[0].index], levels[patch.strips[1].index]);
    const auto row = static_cast<std::uint32_t>(steps.x + 1);
    for (int j = 0; j <= steps.y; ++j)
      for (int i = 0; i <= steps.x; ++i) {
        const auto at = static_cast<std::uint32_t>(mesh.positions.size());
        mesh.positions.push_back(
            surface.pointAt(patch.domain[0].at(i / steps.x), patch.domain[1].at(j / steps.y)));
        if (i == 0 || j == 0) continue;
        mesh.triangles.push_back({at, at - 1, rising ? at - row - 1 : at - row});
        mesh.triangles.push_back({at - row - 1, at - row, rising ? at : at - 1});
      }
  }
  return mesh;
}

TEST(StepEstimate, SavesTrianglesAndStaysWithinTheTolerance) {
  double before = 0;
  double after = 0;
  for (unsigned seed = 0; seed < 80; ++seed) {
    test::RandomSplines random(seed, 3);
    const Surface surface = bezierPatches(seed % 3 == 0 ? random.surface() : random.sheet()).front();
    const Model model(surface);
    const PatchSet set = shapePatches(model.parts()[0]);
    const double tolerance = set.radius * std::pow(10, random.real(-3.7, -2));
    std::vector<double> levels(set.twistedStrips.size(), 1);
    std::vector<double> proven = levels;
    for (const Patch& patch : set.patches)
      for (const int axis : {0, 1}) {
        const std::size_t strip = patch.strips[axis].index;
        proven[strip] = std::max(proven[strip], patch.flatness.steps(tolerance)[axis]);
        levels[strip] = std::max(levels[strip], stepsFor(patch, tolerance)[axis]);
      }
    const auto provenCount = static_cast<double>(gridTriangles(surface, set, proven, true).triangles.size());
    const PartMesh mesh = gridTriangles(surface, set, levels, seed % 2 == 0);
    EXPECT_LE(test::farthestModelPoint(model.parts()[0], mesh, 3000), tolerance) << "seed " << seed;
    before += 1;
    after += static_cast<double>(mesh.triangles.size()) / provenCount;
  }
  EXPECT_LT(after, 0.8 * before);
}

}  // namespace
}  // namespace carreau::draw
