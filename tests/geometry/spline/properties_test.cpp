// What the textbooks promise of Bézier and B-spline curves.
#include "tests/support/random_splines.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <cmath>

namespace carreau {
namespace {

using test::derivativeAt;
using test::isNear;

std::vector<Vec3> scatteredPoints(test::RandomSplines& random, std::size_t count) {
  std::vector<Vec3> points(count);
  for (Vec3& point : points) point = {random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)};
  return points;
}

TEST(SplineProperties, BernsteinPolynomialsPeakAtTheirShare) {
  for (int n = 2; n < 12; ++n)
    for (int i = 0; i <= n; ++i)
      for (const double t : test::stepsOver({0, 1}, 50))
        EXPECT_LE(KnotVector::bezier(n).basis(t)[i], KnotVector::bezier(n).basis(1.0 * i / n)[i]);
}

TEST(SplineProperties, QuadraticsOnADoubleKnotMatchTheirClosedForms) {
  // The functions on 0, 1, 2, 2 and on 1, 2, 2, 4 are numbers 2 and 3 here.
  const KnotVector knots(2, {0, 0, 0, 1, 2, 2, 4, 4, 4});
  for (const double fraction : test::stepsOver({0, 0.99}, 10)) {
    EXPECT_NEAR(knots.basis(fraction)[2], fraction * fraction / 2, 1e-15);
    const double x = 1 + fraction;
    EXPECT_NEAR(knots.basis(x)[1], (2 - x) * (3 * x - 2) / 2, 1e-15);
    EXPECT_NEAR(knots.basis(x)[2], (x - 1) * (x - 1), 1e-15);
    EXPECT_NEAR(knots.basis(2 * x)[0], (2 - x) * (2 - x), 1e-15);
  }
}

TEST(SplineProperties, BezierDerivativesAtTheStartAreForwardDifferences) {
  test::RandomSplines random(1);
  std::vector<Vec3> differences = scatteredPoints(random, 7);
  const Curve curve = Curve::bezier(differences);
  Curve repeated = curve;
  double factor = 1;
  for (int order = 1; order <= 6; ++order) {
    for (int i = 0; i < 6; ++i) differences[i] = differences[i + 1] - differences[i];
    factor *= 7 - order;
    repeated = derivative(repeated);
    EXPECT_THAT(derivativeAt(curve, 0, order), isNear(factor * differences[0], 1e-10));
    EXPECT_THAT(repeated.pointAt(0), isNear(factor * differences[0], 1e-10));
  }
}

TEST(SplineProperties, PatchNormalAtACornerIsAcrossItsLegs) {
  test::RandomSplines random(2);
  const std::vector<Vec3> net = scatteredPoints(random, 12);
  Samples<double> samples;
  makeCpuEvaluator()->evaluate(Surface::bezier(3, 2, net), std::vector{Vec2(0)}, samples, {.normals = true});
  EXPECT_THAT(samples.normal(0), isNear(glm::normalize(glm::cross(net[1] - net[0], net[4] - net[0])), 1e-14));
}

TEST(SplineProperties, AffineInvarianceConvexHullAndLocalControl) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    test::RandomSplines random(seed, 7);
    const Curve curve = random.curve();
    const std::size_t degree = curve.knots().degree();
    const double rounding = 1e-12 * test::magnitude(curve.points());
    const std::vector<Vec3> columns = scatteredPoints(random, 5);
    const Mat4 matrix(glm::dmat4x3(columns[0], columns[1], columns[2], columns[3]));
    std::vector<Vec3> points(curve.points().begin(), curve.points().end());
    const std::size_t moved = random.integer(0, static_cast<int>(points.size()) - 1);
    points[moved] += 1;
    const Curve changed(curve.knots(), points, {curve.weights().begin(), curve.weights().end()});
    for (const double t : random.parameters(curve.knots(), 10)) {
      const Vec3 point = curve.pointAt(t);
      EXPECT_THAT(transformed(curve, matrix).pointAt(t), isNear(matrix * glm::dvec4(point, 1), rounding));
      const std::size_t span = curve.knots().span(t);
      EXPECT_TRUE(std::ranges::any_of(
          curve.points().subspan(span - degree, degree + 1),
          [&](const Vec3& control) { return glm::dot(control - point, columns[4]) >= -rounding; }));
      EXPECT_TRUE((moved <= span && span <= moved + degree) || changed.pointAt(t) == point);
    }
  }
}

TEST(SplineProperties, EachRepeatOfAKnotCostsOneDerivative) {
  test::RandomSplines random(3);
  for (int degree = 1; degree <= 6; ++degree)
    for (int multiplicity = 1; multiplicity <= degree + 1; ++multiplicity) {
      std::vector<double> knots(degree + 1, 0);
      knots.insert(knots.end(), multiplicity, random.real(0.3, 0.7));
      knots.insert(knots.end(), degree + 1, 1);
      const auto [before, after] =
          split({{degree, knots}, scatteredPoints(random, degree + 1 + multiplicity)}, knots[degree + 1]);
      EXPECT_EQ(continuity(before, after).parametric, degree - multiplicity);
    }
}

TEST(SplineProperties, BezierCurvesAreAsSmoothAsTheirDifferencesAgree) {
  test::RandomSplines random(4);
  for (int order = 0; order <= 5; ++order) {
    const std::vector<Vec3> first = scatteredPoints(random, 6);
    std::vector<Vec3> second = scatteredPoints(random, 6);
    std::vector<Vec3> continued = first;
    for (int r = 0; r <= order; ++r) {
      second[r] = continued.back();
      for (int i = 5; i > r; --i) continued[i] = 2.0 * continued[i] - continued[i - 1];
    }
    EXPECT_EQ(continuity(Curve::bezier(first), Curve::bezier(second)).parametric, order);
  }
}

TEST(SplineProperties, ClosedCubicFollowsTheMatrixFormAndIsC2) {
  test::RandomSplines random(5);
  const std::vector<Vec3> p = scatteredPoints(random, 5);
  const Curve curve = makeClosedCurve(3, p);
  EXPECT_EQ(continuity(curve, curve).parametric, 2);
  for (const double u : test::stepsOver({0, 1}, 10)) {
    const Vec3 expected = (p[3] * (((3 - u) * u - 3) * u + 1) + p[4] * ((3 * u - 6) * u * u + 4) +
                           p[0] * (((3 - 3 * u) * u + 3) * u + 1) + p[1] * u * u * u) /
                          6.0;
    EXPECT_THAT(curve.pointAt((3 + u) / 5), isNear(expected, 1e-14));
  }
}

}  // namespace
}  // namespace carreau
