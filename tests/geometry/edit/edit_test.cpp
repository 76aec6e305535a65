#include "tests/support/random_splines.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

namespace carreau {
namespace {

using test::derivativeAt;
using test::isNear;

/// Away from the knots, where a torn curve has two values.
std::vector<double> innerParameters(test::RandomSplines& random, Interval range) {
  std::vector<double> parameters(8);
  for (double& t : parameters) t = range.at(random.real(0, 1));
  return parameters;
}

TEST(Editing, LeavesCurvesAlone) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    test::RandomSplines random(seed);
    const Curve curve = random.curve();
    const double rounding = 1e-12 * test::magnitude(curve.points());
    const std::vector<double> knots = innerParameters(random, curve.domain());
    const auto [before, after] = split(curve, knots[0]);
    EXPECT_EQ(before.domain().max, knots[0]);
    EXPECT_EQ(elevateDegree(curve, 3).knots().degree(), curve.knots().degree() + 3);
    EXPECT_EQ(refineKnots(curve, knots).knots().multiplicity(knots[5]), 1);
    for (const Curve& same : {refineKnots(curve, knots), elevateDegree(curve, 3), before, after})
      for (const double t : innerParameters(random, same.domain()))
        ASSERT_THAT(derivativeAt(same, t, 0), isNear(derivativeAt(curve, t, 0), rounding)) << seed;
    for (const double fraction : innerParameters(random, {0, 1}))
      ASSERT_THAT(reversed(curve).pointAt(curve.domain().at(fraction)),
                  isNear(curve.pointAt(curve.domain().at(1 - fraction)), 1e3 * rounding))
          << seed;
  }
}

TEST(Editing, LeavesSurfacesAlone) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    test::RandomSplines random(seed, 8);
    const Surface surface = random.surface();
    const Direction direction = seed % 2 == 0 ? Direction::U : Direction::V;
    const std::vector<double> knots = innerParameters(random, surface.knots(direction).domain());
    const auto [before, after] = split(surface, direction, knots[0]);
    for (const Surface& same :
         {refineKnots(surface, direction, knots), elevateDegree(surface, direction, 2), before, after,
          reversed(reversed(surface, direction), direction), join(before, after, direction)})
      for (const double u : innerParameters(random, same.u().domain())) {
        const Vec2 uv(u, same.v().domain().at(random.real(0, 1)));
        ASSERT_THAT(derivativeAt(same, uv, 0, 0),
                    isNear(derivativeAt(surface, uv, 0, 0), 1e-10 * test::magnitude(surface.points())))
            << seed;
      }
  }
}

TEST(Editing, RefusesWhatCannotBe) {
  const Curve arc = makeConic({0, 0, 0}, {1, 0, 0}, {1, 1, 0}, 0.5);
  test::expectRefusal([&] { split(arc, 1); }, "1 is not inside the domain");
  test::expectRefusal([&] { restrictTo(arc, {0.5, 2}); }, "not a non-empty part");
  test::expectRefusal([&] { refineKnots(arc, std::vector(3, 0.5)); }, "would stand 3 times");
  test::expectRefusal([&] { elevateDegree(arc, 30); }, "can rise by 0 to 29");
  test::expectRefusal([&] { join(arc, arc, 3); }, "C0 to C2");
  test::expectRefusal([&] { transformed(arc, Mat4(2)); }, "not affine");
}

TEST(Editing, DerivativeCurvesAndPolynomialPiecesMatchTheReference) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    test::RandomSplines random(seed, 7);
    const Curve curve = random.curve();
    const double rounding = 1e-10 * test::magnitude(curve.points());
    for (const PolynomialPiece& piece : polynomialPieces(curve)) {
      const double t = piece.range.at(random.real(0.1, 0.9));
      Vec3 sum(0);
      double weight = curve.isRational() ? 0 : 1;
      for (std::size_t k = 0; k < piece.coefficients.size(); ++k) {
        sum += piece.coefficients[k] * std::pow(t - piece.range.min, k);
        if (curve.isRational()) weight += piece.denominator[k] * std::pow(t - piece.range.min, k);
      }
      ASSERT_THAT(sum / weight, isNear(derivativeAt(curve, t, 0), rounding)) << seed;
      ASSERT_THAT(derivative(curve).pointAt(t),
                  isNear(derivativeAt(curve, t, 1), rounding / piece.range.length()))
          << seed;
    }
  }
}

TEST(Joining, KeepsTheFirstCurveAndReachesEveryOrder) {
  const std::vector<Vec3> points{{0, 0, 0}, {1, 2, 0}, {3, 1, 1}, {4, 4, 0}, {6, 3, 2}, {7, 0, 1}, {9, 1, 0}};
  for (const std::vector<double>& weights : {std::vector<double>{}, {1, 2, 1, 3, 1, 2, 2}})
    for (int order = 0; order <= 4; ++order) {
      const Curve first(KnotVector::uniform(4, 7), points, weights);
      const Curve second(KnotVector::clamped(3, 7), {points.rbegin(), points.rend()});
      const Curve whole = join(first, second, order);
      EXPECT_EQ(whole.domain(), (Interval{4, 8}));
      for (const double t : test::stepsOver(first.domain(), 9))
        EXPECT_THAT(whole.pointAt(t), isNear(first.pointAt(t), 1e-13));
      EXPECT_THAT(whole.pointAt(7.9), isNear(second.pointAt(0.9), 1e-13));
      const Curve before = restrictTo(whole, {4, 7});
      for (int r = 0; r <= std::min(order + 1, 4); ++r)
        EXPECT_EQ(glm::distance(derivativeAt(before, 7, r), derivativeAt(whole, 7, r)) < 1e-8, r <= order)
            << order << ' ' << r;
    }
}

TEST(Joining, ArcsThatMeetSmoothlyStayACircle) {
  const Curve first = makeCircle(2, {}, {0, 90});
  const Curve second = makeCircle(2, {}, {90, 180});
  EXPECT_EQ(continuity(first, second).parametric, 1);
  EXPECT_EQ(continuity(first, second).geometric, 2);
  EXPECT_EQ(continuity(first, Curve::bezier({{0, 2, 0}, {-9, 2, 0}})).geometric, 1);
  EXPECT_EQ(continuity(first, Curve::bezier({{0, 2, 0}, {9, 2, 0}})).geometric, 0);
  EXPECT_NEAR(continuity(first, first).gap, std::sqrt(8), 1e-15);
  const Curve half = join(first, second, 1);
  const Surface wall = join(extrude(first, {0, 0, 1}), extrude(second, {0, 0, 1}), Direction::U, 1);
  for (const double t : test::stepsOver(half.domain(), 20)) {
    EXPECT_NEAR(glm::length(half.pointAt(t)), 2, 1e-14);
    EXPECT_THAT(wall.pointAt(t, 0.5), isNear(half.pointAt(t) + Vec3(0, 0, 0.5), 1e-14));
  }
}

TEST(Joining, SurfacesWithOtherKnotsMeetSmoothly) {
  const Surface first = makeBilinear({0, 0, 0}, {1, 0, 0}, {0, 1, 1}, {1, 1, 0});
  const Surface second = Surface::bezier(
      2, 2,
      {{0, 1, 0}, {1, 1, 1}, {2, 1, 0}, {0, 2, 1}, {1, 2, 0}, {2, 2, 2}, {0, 3, 0}, {1, 3, 0}, {2, 3, 1}});
  const Surface whole = join(first, insertKnot(second, Direction::U, 0.3), Direction::V, 1);
  for (const double u : test::stepsOver({0, 1}, 5)) {
    for (const int dv : {0, 1})
      EXPECT_THAT(derivativeAt(whole, {u, 1}, 0, dv), isNear(derivativeAt(first, {u, 1}, 0, dv), 1e-14));
    EXPECT_THAT(whole.pointAt(u, 2), isNear(second.pointAt(u, 1), 1e-14));
  }
}

}  // namespace
}  // namespace carreau
