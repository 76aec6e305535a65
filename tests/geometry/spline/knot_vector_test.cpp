#include "tests/support/random_splines.hpp"

#include <carreau/spline.hpp>

#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

namespace carreau::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;
using testing::ThrowsMessage;

TEST(KnotVector, FactoriesGiveTheDocumentedKnots) {
  EXPECT_EQ(KnotVector::clamped(2, 4), KnotVector(2, {0, 0, 0, 0.5, 1, 1, 1}));
  EXPECT_EQ(KnotVector::uniform(3, 4).domain(), (Interval{3, 4}));
  EXPECT_EQ(KnotVector::periodic(2, 4), KnotVector(2, {-0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.25, 1.5}));
}

TEST(KnotVector, NamesEachFault) {
  const auto refuses = [](int degree, const std::vector<double>& knots, const char* cause) {
    EXPECT_THAT([&] { return KnotVector(degree, knots); }, ThrowsMessage<InvalidArgument>(HasSubstr(cause)));
  };
  refuses(0, {0, 1}, "degree is 0");
  refuses(kMaxDegree + 1, {0, 1}, "degree is 32");
  refuses(2, {0, 0, 1, 1}, "at least 3 control points");
  refuses(1, {0, 2, 1, 3}, "knot 2 is 1, after 2");
  refuses(1, {0, 0, NAN, 1}, "knot 2 is nan");
  refuses(1, {0, 1, 1, 2}, "domain is empty");
}

TEST(KnotVector, SpansSkipRepeatedKnotsAndHoldTheLastOne) {
  const KnotVector knots(2, {0, 0, 0, 1, 1, 2, 2, 2, 2});
  EXPECT_EQ(knots.span(0), 2U);
  EXPECT_EQ(knots.span(1), 4U);
  EXPECT_EQ(knots.span(2), 4U);
  EXPECT_EQ(knots.restricted({0.5, 1}).span(1), 2U);
  EXPECT_THROW(knots.span(std::nextafter(2.0, 3.0)), InvalidArgument);
  EXPECT_THROW(knots.restricted({1, 3}), InvalidArgument);
}

TEST(KnotVector, KnotsOneUlpApartAreDistinct) {
  const double next = std::nextafter(1e-300, 1.0);
  const KnotVector knots(1, {0, 0, 1e-300, next, 1, 1});
  EXPECT_THAT(knots.breakpoints(), ElementsAre(0, 1e-300, next, 1));
  EXPECT_EQ(knots.multiplicity(next), 1);
}

TEST(Basis, OneSpanGivesTheBernsteinPolynomials) {
  const double t = 0.3;
  const double s = 1 - t;
  EXPECT_THAT(KnotVector::bezier(3).basis(t),
              Pointwise(DoubleNear(1e-15), {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t}));
  EXPECT_THAT(KnotVector::bezier(3).basis(t, 3), ElementsAre(-6, 18, -18, 6));
  EXPECT_THAT(KnotVector::bezier(3).basis(t, 4), ElementsAre(0, 0, 0, 0));
}

TEST(Basis, UniformCubicAndDoubleKnotMatchTheirClosedForms) {
  const double u = 0.25;
  EXPECT_THAT(KnotVector::uniform(3, 4).basis(3 + u),
              Pointwise(DoubleNear(1e-15), {std::pow(1 - u, 3) / 6, (3 * u * u * u - 6 * u * u + 4) / 6,
                                            (-3 * u * u * u + 3 * u * u + 3 * u + 1) / 6, u * u * u / 6}));
  const double x = 1.5;
  const std::vector<double> values = KnotVector(2, {-2, -1, 0, 1, 2, 2, 4, 5, 6}).basis(x);
  EXPECT_DOUBLE_EQ(values[1], (2 - x) * (3 * x - 2) / 2);
  EXPECT_DOUBLE_EQ(values[2], (x - 1) * (x - 1));
}

TEST(Basis, IsANonNegativePartitionOfUnity) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    RandomSplines random(seed);
    const KnotVector knots = random.knots();
    for (const double t : random.parameters(knots, 10)) {
      const std::vector<double> values = knots.basis(t);
      EXPECT_THAT(values, testing::Each(testing::Ge(0)));
      EXPECT_NEAR(std::accumulate(values.begin(), values.end(), 0.0), 1, 1e-14);
    }
  }
}

TEST(Basis, DerivativesMatchFiniteDifferences) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    const KnotVector knots = RandomSplines(seed, 8).knots();
    const Interval span{knots.breakpoints()[0], knots.breakpoints()[1]};
    const double t = span.at(0.4);
    const double step = 1e-5 * span.length();
    for (int order = 1; order <= 3; ++order)
      for (int i = 0; i <= knots.degree(); ++i) {
        const double difference = knots.basis(t + step, order - 1)[i] - knots.basis(t - step, order - 1)[i];
        EXPECT_NEAR(knots.basis(t, order)[i], difference / (2 * step), 1e-5 / std::pow(span.length(), order));
      }
  }
}

}  // namespace
}  // namespace carreau::test
