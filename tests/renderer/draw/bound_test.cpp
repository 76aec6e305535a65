#include "renderer/draw/levels/shared_levels.hpp"
#include "renderer/draw/patches/patch_set.hpp"
#include "tests/support/random_splines.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

/// The largest distance found between a Bézier patch and its grid's triangles, with either diagonal.
double sampledError(const Surface& patch, const Vec2& steps, test::RandomSplines& random) {
  const Surface weights(patch.u(), patch.v(), [&] {
    std::vector<Vec3> points(patch.points().size(), Vec3(1));
    for (std::size_t i = 0; i < patch.weights().size(); ++i) points[i] *= patch.weights()[i];
    return points;
  }());
  const auto at = [&](const Surface& surface, const Vec2& node) {
    return surface.pointAt(patch.u().domain().at(node.x / steps.x), patch.v().domain().at(node.y / steps.y));
  };
  double largest = 0;
  for (int sample = 0; sample < 200; ++sample) {
    // Often at the border, where derivatives peak.
    const Vec2 share = glm::clamp(Vec2{random.real(-0.3, 1.3), random.real(-0.3, 1.3)}, 0.0, 0.999999);
    const Vec2 cell = glm::floor(share * steps);
    const Vec2 corner{random.integer(0, 1), random.integer(0, 1)};
    const double along = random.real(0, 1);
    const double out = sample % 2 == 0 ? 1 : random.real(0, 1);
    Vec2 node(0);
    Vec4 blended(0);
    for (const auto& [vertex, part] : {std::pair(corner, 1 - out),
                                       {{1 - corner.x, corner.y}, out * along},
                                       {{corner.x, 1 - corner.y}, out * (1 - along)}}) {
      node += part * (cell + vertex);
      blended += part * at(weights, cell + vertex).x * Vec4(at(patch, cell + vertex), 1);
    }
    largest = std::max(largest, glm::distance(euclidean(blended), at(patch, node)));
  }
  return largest;
}

TEST(Flatness, BoundsTheErrorOfItsGridAndOfFinerOnes) {
  double tightest = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    test::RandomSplines random(seed, 7);
    const Surface patch = bezierPatches(seed % 2 == 0 ? random.surface() : random.sheet()).front();
    const Flatness flatness(
        Net{{patch.u().degree(), patch.v().degree()}, homogeneousPoints(patch, patch.points()[0])});
    const double tolerance = std::pow(10, random.real(-5, -1));
    const Vec2 steps = flatness.steps(tolerance);
    for (const Vec2& finer : {steps, steps + Vec2(3, 0), steps * Vec2(1, 2)}) {
      const double error = sampledError(patch, finer, random);
      EXPECT_LE(error, tolerance) << "seed " << seed;
      tightest = std::max(tightest, error / tolerance);
    }
  }
  EXPECT_GT(tightest, 0.8);
}

TEST(Flatness, AStraightDirectionTakesOneStep) {
  // z = 4 u (1 - u) strays from a chord over du by du².
  const Net trough{{2, 1},
                   {{0, 0, 0, 1}, {1, 0, 2, 1}, {2, 0, 0, 1}, {0, 9, 0, 1}, {1, 9, 2, 1}, {2, 9, 0, 1}}};
  EXPECT_EQ(Flatness(trough).steps(0.0101), Vec2(10, 1));
}

TEST(Flatness, ACylinderTakesTheStepsOfItsCircleWhateverItsLength) {
  const double w = std::sqrt(0.5);
  const Net arc{{2, 0}, {{1, 0, 0, 1}, {w, w, 0, w}, {0, 1, 0, 1}}};
  for (const double length : {0.01, 100.0}) {
    Net tube{{2, 1}, arc.points};
    for (const Vec4& point : arc.points) tube.points.push_back(point + Vec4(0, 0, length * point.w, 0));
    ASSERT_EQ(extrusionAxis(tube), 1);
    const Vec2 steps = Flatness(tube, 1).steps(1e-4);
    EXPECT_EQ(steps.y, 1);
    // A chord over the angle a strays by a² / 8.
    const double fewest = std::acos(0.0) / std::sqrt(8e-4);
    EXPECT_GE(steps.x, fewest);
    EXPECT_LE(steps.x, 1.3 * fewest);
    tube.points.back().x += 0.01;
    EXPECT_FALSE(extrusionAxis(tube));
  }
}

TEST(SharedLevels, AMoebiusBandIsDividedSymmetrically) {
  const Surface band = Surface::bezier(
      3, 1, {{0, 0, -1}, {5, 5, 0}, {-5, 5, 0}, {0, 0, 1}, {0, 0, 1}, {6, 6, 0}, {-6, 6, 0}, {0, 0, -1}});
  const PatchSet set = shapePatches(Model(band).parts()[0]);
  const Directed across = set.patches.at(0).strips[1];
  SharedLevels strips(set);
  strips.demand(across, {0, 1}, 9);
  strips.demand(across, {0, 0.25}, 7);
  std::vector<Stretch> stretches;
  strips.divide(across, {0, 1}, stretches);
  std::vector<std::uint32_t> levels(stretches.size());
  std::ranges::transform(stretches, levels.begin(), &Stretch::level);
  EXPECT_EQ(levels, (std::vector<std::uint32_t>{7, 3, 3, 7}));
}

}  // namespace
}  // namespace carreau::draw
