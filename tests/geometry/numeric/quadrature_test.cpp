#include <carreau/quadrature.hpp>

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

namespace carreau {
namespace {

using std::numbers::pi;

void expectRule(const Quadrature& rule, const std::vector<double>& nodes,
                const std::vector<double>& weights) {
  EXPECT_THAT(rule.nodes, testing::Pointwise(testing::DoubleNear(2e-15), nodes));
  EXPECT_THAT(rule.weights, testing::Pointwise(testing::DoubleNear(2e-15), weights));
}

TEST(Quadrature, ThreePointGaussRulesHaveTheirKnownValues) {
  expectRule(Quadrature::gaussLegendre(3), {-0.774596669241483, 0, 0.774596669241483},
             {5.0 / 9, 8.0 / 9, 5.0 / 9});
  expectRule(Quadrature::gaussChebyshev(3), {-0.866025403784439, 0, 0.866025403784439},
             {pi / 3, pi / 3, pi / 3});
  expectRule(Quadrature::gaussLaguerre(3), {0.415774556783479, 2.294280360279042, 6.289945082937479},
             {0.711093009929173, 0.278517733569241, 0.010389256501586});
  expectRule(Quadrature::gaussHermite(3), {-1.224744871391589, 0, 1.224744871391589},
             {0.295408975150919, 1.181635900603677, 0.295408975150919});
  const auto cosine = [](double x) { return std::cos(x); };
  EXPECT_NEAR(Quadrature::gaussLegendre(3).integrate(cosine), 1.683003547726917, 2e-15);
  EXPECT_NEAR(Quadrature::gaussLegendre(10).integrate(cosine), 1.682941969615793, 2e-15);
  EXPECT_NEAR(Quadrature::gaussLaguerre(3).integrate([](double x) { return std::pow(x, 5); }), 120, 1e-12);
}

TEST(Quadrature, GaussRulesAreExactUpToTheirDegreeAndNoFurther) {
  for (int n = 1; n <= 8; ++n)
    for (int k = 0; k <= 2 * n; ++k) {
      const double even = k % 2 == 0 ? std::tgamma((k + 1) / 2.0) : 0;
      for (const auto& [rule, exact] :
           {std::pair(Quadrature::gaussLegendre(n, {-1, 3}),
                      (std::pow(3, k + 1) - std::pow(-1, k + 1)) / (k + 1)),
            {Quadrature::gaussChebyshev(n), std::sqrt(pi) * even / std::tgamma(k / 2.0 + 1)},
            {Quadrature::gaussLaguerre(n), std::tgamma(k + 1)},
            {Quadrature::gaussHermite(n), even}}) {
        const double size = 1 + rule.integrate([&](double x) { return std::pow(std::abs(x), k); });
        const double error =
            std::abs(rule.integrate([&](double x) { return std::pow(x, k); }) - exact) / size;
        EXPECT_EQ(error < 1e-14, k < 2 * n) << n << " points, degree " << k << ": " << error;
      }
    }
}

TEST(Quadrature, HighOrdersNeitherOverflowNorLoseDigits) {
  const auto cosine = [](double x) { return std::cos(x); };
  EXPECT_NEAR(Quadrature::gaussLegendre(1000, {0, 500}).integrate(cosine), std::sin(500), 1e-11);
  EXPECT_NEAR(Quadrature::gaussLaguerre(600).integrate(cosine), 0.5, 1e-12);
  EXPECT_NEAR(Quadrature::gaussHermite(1001).integrate(cosine), std::sqrt(pi) * std::exp(-0.25), 1e-13);
  EXPECT_NEAR(Quadrature::gaussChebyshev(500).integrate(cosine), pi * std::cyl_bessel_j(0, 1), 1e-13);
}

TEST(Quadrature, CompositeRulesConvergeAtTheirOrders) {
  for (const auto& [make, order] : {std::pair(&Quadrature::rectangle, 1),
                                    {&Quadrature::midpoint, 2},
                                    {&Quadrature::trapezoid, 2},
                                    {&Quadrature::simpson, 4}}) {
    const auto error = [make = make](int panels) {
      return make({0, 1}, panels).integrate([](double x) { return std::exp(x); }) - (std::numbers::e - 1);
    };
    EXPECT_NEAR(std::log2(error(32) / error(64)), order, 0.01);
  }
  expectRule(Quadrature::rectangle({1, 7}), {1}, {6});
  expectRule(Quadrature::midpoint({1, 7}), {4}, {6});
  expectRule(Quadrature::trapezoid({1, 7}), {1, 7}, {3, 3});
  expectRule(Quadrature::simpson({0, 12}, 2), {0, 3, 6, 9, 12}, {1, 4, 2, 4, 1});
  EXPECT_THROW(Quadrature::simpson({}, 0), InvalidArgument);
  EXPECT_THROW(Quadrature::gaussHermite(0), InvalidArgument);
}

}  // namespace
}  // namespace carreau
