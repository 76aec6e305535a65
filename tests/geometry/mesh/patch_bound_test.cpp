#include "geometry/mesh/bound/bound_map.hpp"
#include "geometry/mesh/bound/twist.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/evaluator.hpp>

#include <gtest/gtest.h>

namespace carreau::test {
namespace {

BoundMap boundsOf(const Surface& surface) {
  return {surface, {surface.u().domain(), surface.v().domain()}, {.tolerance = 1e-3, .angle = 0.5}};
}

TEST(PatchBound, HoldsTheDerivativesOfRandomSurfaces) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    RandomSplines random(seed, 9);
    const Surface surface = seed % 5 == 0 ? random.surface() : random.sheet();
    const BoundMap bounds = boundsOf(surface);
    std::vector<Vec2> uv(200);
    for (Vec2& at : uv)
      at = {surface.u().domain().at(random.real(0, 1)), surface.v().domain().at(random.real(0, 1))};
    Samples<double> s;
    makeReferenceEvaluator()->evaluate(surface, uv, s, {.derivatives = 2, .normals = true});
    const Vec2 size = bounds.high() - bounds.low();
    for (std::size_t i = 0; i < uv.size(); ++i) {
      const PatchBound bound = bounds.over(uv[i], uv[i]);
      const auto expectHolds = [&](int du, int dv, double full, double normal) {
        const double rounding = 1e-9 / std::pow(size.x, du) / std::pow(size.y, dv);
        EXPECT_LE(glm::length(s.derivative(i, du, dv)), full + rounding) << seed;
        EXPECT_LE(std::abs(glm::dot(s.derivative(i, du, dv), s.normal(i))), normal + rounding) << seed;
      };
      expectHolds(2, 0, bound.full.uu, bound.normal.uu);
      expectHolds(1, 1, bound.full.uv, bound.normal.uv);
      expectHolds(0, 2, bound.full.vv, bound.normal.vv);
      expectHolds(1, 0, bound.speed.x, 0);
      expectHolds(0, 1, bound.speed.y, 0);
    }
  }
}

TEST(PatchBound, HoldsForRandomTrianglesAcrossKnotsAndKinks) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    RandomSplines random(seed, 4);
    const Surface surface = random.surface();
    const BoundMap bounds = boundsOf(surface);
    const auto at = [&](Vec2 uv) { return surface.pointAt(uv.x, uv.y); };
    for (int i = 0; i < 100; ++i) {
      const Vec2 start{random.real(0, 0.9), random.real(0, 0.9)};
      UvTriangle t;
      for (Vec2& corner : t)
        corner =
            glm::mix(bounds.low(), bounds.high(), start + Vec2{random.real(0, 0.1), random.real(0, 0.1)});
      const PatchBound bound =
          bounds.over(glm::min(t[0], glm::min(t[1], t[2])), glm::max(t[0], glm::max(t[1], t[2])));
      const Vec3 w = bound.worstPoint(t);
      const double error = glm::distance(at(w.x * t[0] + w.y * t[1] + w.z * t[2]),
                                         w.x * at(t[0]) + w.y * at(t[1]) + w.z * at(t[2]));
      EXPECT_LE(error, bound.overTriangle(t).direct + 1e-9) << seed;
    }
  }
}

TEST(Twist, OnlyScaledCopiesOfOneCurveAreTwistFree) {
  EXPECT_LT(distanceFromTwistFree(torus(3, 1)), 1e-13);
  EXPECT_GT(distanceFromTwistFree(Surface::bezier(1, 1, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0.1}})),
            0.05);
  EXPECT_GT(distanceFromTwistFree(
                Surface::bezier(1, 1, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, {1, 1, 1, 2})),
            0.05);
}

}  // namespace
}  // namespace carreau::test
