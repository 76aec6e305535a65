#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/spline.hpp>

#include <gtest/gtest.h>

#include <cmath>

namespace carreau::test {
namespace {

void expectSameShape(const Curve& part, const Curve& whole, RandomSplines& random) {
  for (const double t : random.parameters(part.knots(), 4))
    EXPECT_LE(glm::distance(part.pointAt(t), whole.pointAt(t)), 1e-13 * magnitude(whole.points()));
}

void expectSameShape(const Surface& part, const Surface& whole, RandomSplines& random) {
  for (const double u : random.parameters(part.u(), 2))
    for (const double v : random.parameters(part.v(), 2))
      EXPECT_LE(glm::distance(part.pointAt(u, v), whole.pointAt(u, v)), 1e-13 * magnitude(whole.points()));
}

TEST(Curve, RefusesBadControlPoints) {
  const KnotVector line = KnotVector::bezier(1);
  EXPECT_THROW(Curve(line, {Vec3(0)}), InvalidArgument);
  EXPECT_THROW(Curve(line, {Vec3(0), Vec3(INFINITY)}), InvalidArgument);
  EXPECT_THROW(Curve(line, {Vec3(0), Vec3(1)}, {1}), InvalidArgument);
  EXPECT_THROW(Curve(line, {Vec3(0), Vec3(1)}, {1, 0}), InvalidArgument);
}

TEST(Curve, UnclampedCubicLivesOnItsMiddleSpanOnly) {
  const Curve curve(KnotVector::uniform(3, 4), {{1, 1, 0}, {1, 3, 0}, {2, 4, 0}, {3, 1, 0}});
  EXPECT_LE(glm::distance(curve.pointAt(3), Vec3(7.0 / 6, 17.0 / 6, 0)), 1e-15);
  EXPECT_LE(glm::distance(curve.pointAt(4), Vec3(2, 10.0 / 3, 0)), 1e-15);
  EXPECT_THROW(curve.pointAt(2.999), InvalidArgument);
}

TEST(Surface, RationalSphereHasItsRadius) {
  const Surface ball = sphere(3);
  for (int i = 0; i <= 20; ++i) EXPECT_NEAR(glm::length(ball.pointAt(i / 5.0, (20 - i) / 10.0)), 3, 1e-14);
}

TEST(Refinement, LeavesCurvesAlone) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    RandomSplines random(seed);
    const Curve curve = random.curve();
    for (const double t : random.parameters(curve.knots(), 2)) {
      const int room = std::max(curve.knots().degree() - curve.knots().multiplicity(t), 0);
      const Curve refined = insertKnot(curve, t, room);
      EXPECT_EQ(refined.points().size(), curve.points().size() + room);
      expectSameShape(refined, curve, random);
      EXPECT_THROW(insertKnot(refined, t), InvalidArgument);
    }
    const std::vector<Curve> segments = bezierSegments(curve);
    EXPECT_EQ(segments.size() + 1, curve.knots().breakpoints().size());
    for (const Curve& segment : segments) expectSameShape(segment, curve, random);
  }
}

TEST(Refinement, LeavesSurfacesAlone) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    RandomSplines random(seed);
    const Surface surface = random.surface();
    for (const Direction direction : {Direction::U, Direction::V})
      expectSameShape(insertKnot(surface, direction, surface.knots(direction).domain().at(0.37)), surface,
                      random);
    for (const Surface& patch : bezierPatches(surface)) expectSameShape(patch, surface, random);
  }
}

TEST(Refinement, BezierSegmentsCoverARestrictedDomainOnly) {
  const Curve whole = circle(1);
  const Curve arc(whole.knots().restricted({0.5, 1.25}), {whole.points().begin(), whole.points().end()},
                  {whole.weights().begin(), whole.weights().end()});
  const std::vector<Curve> segments = bezierSegments(arc);
  ASSERT_EQ(segments.size(), 2U);
  EXPECT_LE(glm::distance(segments[0].points().front(), Vec3(std::sqrt(0.5), std::sqrt(0.5), 0)), 1e-15);
  EXPECT_EQ(segments[1].domain(), (Interval{1, 1.25}));
}

TEST(IsoCurve, LiesOnItsSurface) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    const Surface surface = RandomSplines(seed).surface();
    const double u = surface.u().domain().at(0.3);
    const double v = surface.v().domain().at(0.8);
    const double limit = 1e-13 * magnitude(surface.points());
    EXPECT_LE(glm::distance(isoCurve(surface, Direction::U, v).pointAt(u), surface.pointAt(u, v)), limit);
    EXPECT_LE(glm::distance(isoCurve(surface, Direction::V, u).pointAt(v), surface.pointAt(u, v)), limit);
  }
}

}  // namespace
}  // namespace carreau::test
