#include "tests/support/spline_checks.hpp"

#include <carreau/polynomial.hpp>

#include <cmath>
#include <numbers>

namespace carreau {
namespace {

using testing::DoubleNear;
using testing::Pointwise;
using Reals = std::vector<double>;

TEST(Polynomial, NewtonFormKeepsItsDigitsFarFromZero) {
  const NewtonPolynomial<double> line(Reals{6000, 6001}, Reals{1.0 / 3, -2.0 / 3});
  EXPECT_THAT(line.coefficients(), testing::ElementsAre(1.0 / 3, -1));
  EXPECT_EQ(line(6000), 1.0 / 3);
  EXPECT_NEAR(line.recentred(Reals{0}).coefficients()[0], 6000 + 1.0 / 3, 1e-12);
}

TEST(Polynomial, AllFormsGiveBackACubic) {
  const auto cubic = [](double x) { return 2 - 3 * x + x * x * x; };
  const Reals nodes{3, -1, 0.5, 2};
  Reals values;
  NewtonPolynomial<double> newton;
  for (const double node : nodes) {
    values.push_back(cubic(node));
    newton.addPoint(node, values.back());
  }
  // The divided differences of x^3 are complete symmetric polynomials.
  EXPECT_THAT(newton.coefficients(), Pointwise(DoubleNear(1e-14), Reals{20, 4, 2.5, 1}));
  EXPECT_THAT(newton.recentred(Reals{0, 0, 0}).coefficients(),
              Pointwise(DoubleNear(1e-14), Reals{2, -3, 0, 1}));
  EXPECT_THAT(newton.bezierPoints({0, 1}), Pointwise(DoubleNear(1e-14), Reals{2, 1, 0, 0}));
  const LagrangePolynomial<double> lagrange(nodes, values);
  EXPECT_EQ(lagrange.basis(0.5), (Reals{0, 0, 1, 0}));
  for (const double x : test::stepsOver({-2, 4}, 12)) {
    EXPECT_NEAR(newton(x), cubic(x), 1e-13);
    EXPECT_NEAR(newton.recentred(Reals{7, 1})(x), cubic(x), 1e-12);
    EXPECT_NEAR(lagrange(x), cubic(x), 1e-12);
  }
  test::expectRefusal([&] { newton.addPoint(2, 0); }, "the node 2 is given twice");
}

TEST(Polynomial, EqualStepsMagnifyErrorsAndChebyshevNodesDoNot) {
  EXPECT_NEAR(lebesgueConstant(test::stepsOver({-1, 1}, 10)), 29.9, 0.05);
  Reals nodes;
  Reals values;
  for (const double angle : test::stepsOver({0, std::numbers::pi}, 1500)) {
    nodes.push_back(1000 * std::cos(angle));
    values.push_back(std::sin(nodes.back()));
  }
  EXPECT_NEAR(LagrangePolynomial<double>(nodes, values)(123.4), std::sin(123.4), 1e-11);
}

}  // namespace
}  // namespace carreau
