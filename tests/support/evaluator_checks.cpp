#include "tests/support/evaluator_checks.hpp"

#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace carreau::test {
namespace {

template <class Real>
constexpr double kAgreement = std::is_same_v<Real, float> ? 1e-5 : 1e-12;
template <class Real>
constexpr double kNormalAgreement = std::is_same_v<Real, float> ? 1e-3 : 1e-8;

/// Calls `check` with empty samples of each precision, for each algorithm.
template <class Check>
void forEachVariant(const Evaluator& evaluator, const Check& check) {
  for (const Algorithm algorithm : {Algorithm::DeBoor, Algorithm::DeCasteljau}) {
    SCOPED_TRACE(algorithm == Algorithm::DeBoor ? "de Boor" : "de Casteljau");
    check(Samples<float>(), algorithm);
    if (evaluator.supportsDouble()) check(Samples<double>(), algorithm);
  }
}

/// By how much one differentiation can multiply the control points.
double growth(const KnotVector& knots) {
  const std::vector<double> breaks = knots.breakpoints();
  double narrowest = knots.domain().length();
  for (std::size_t i = 1; i < breaks.size(); ++i) narrowest = std::min(narrowest, breaks[i] - breaks[i - 1]);
  return 2 * knots.degree() / narrowest;
}

/// The quotient rule magnifies rounding by the ratio of the weights.
template <class Spline>
double derivativeScale(const Spline& spline, int order) {
  if (order == 0 || !spline.isRational()) return magnitude(spline.points());
  return magnitude(spline.points()) * std::ranges::max(spline.weights()) / std::ranges::min(spline.weights());
}

template <class Real>
void expectChannel(const Samples<Real>& actual, const Samples<double>& expected, int du, int dv,
                   double scale) {
  ASSERT_EQ(actual.size(), expected.size());
  for (std::size_t i = 0; i < actual.size(); ++i) {
    const Vec3 right = expected.derivative(i, du, dv);
    ASSERT_LE(glm::distance(Vec3(actual.derivative(i, du, dv)), right),
              kAgreement<Real> * (du + dv == 0 ? scale : std::max(scale, glm::length(right))))
        << fmt::format("sample {}, derivative ({}, {}), {} bytes", i, du, dv, sizeof(Real));
  }
}

template <class Real>
void expectSurfaceSamples(const Samples<Real>& actual, const Samples<double>& expected,
                          const Surface& surface, const EvalOptions& options) {
  for (int du = 0; du <= options.derivatives; ++du)
    for (int dv = 0; du + dv <= options.derivatives; ++dv)
      expectChannel(actual, expected, du, dv,
                    derivativeScale(surface, du + dv) * std::pow(growth(surface.u()), du) *
                        std::pow(growth(surface.v()), dv));
  for (std::size_t i = 0; options.normals && i < actual.size(); ++i)
    ASSERT_LE(glm::distance(Vec3(actual.normal(i)), expected.normal(i)), kNormalAgreement<Real>)
        << "normal " << i;
}

void expectNormals(const Evaluator& evaluator, const Surface& surface, const std::vector<double>& u,
                   const std::vector<double>& v, const std::function<Vec3(Vec2)>& closedForm) {
  forEachVariant(evaluator, [&]<class Real>(Samples<Real> out, Algorithm algorithm) {
    evaluator.evaluateGrid(surface, u, v, out, {.normals = true, .algorithm = algorithm});
    for (std::size_t i = 0; i < out.size(); ++i) {
      const Vec2 uv(u[i % u.size()], v[i / u.size()]);
      EXPECT_LE(glm::distance(Vec3(out.normal(i)), closedForm(uv)), kNormalAgreement<Real>)
          << uv.x << ' ' << uv.y;
    }
  });
}

}  // namespace

void expectCurvesMatchReference(const Evaluator& evaluator, unsigned firstSeed, unsigned lastSeed,
                                int order) {
  for (unsigned seed = firstSeed; seed <= lastSeed; ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    RandomSplines random(seed);
    const Curve curve = random.curve();
    const std::vector<double> t = random.parameters(curve.knots(), 40);
    Samples<double> expected;
    makeReferenceEvaluator()->evaluate(curve, t, expected, {.derivatives = order});
    forEachVariant(evaluator, [&](auto out, Algorithm algorithm) {
      evaluator.evaluate(curve, t, out, {.derivatives = order, .algorithm = algorithm});
      for (int k = 0; k <= order; ++k)
        expectChannel(out, expected, k, 0, derivativeScale(curve, k) * std::pow(growth(curve.knots()), k));
    });
  }
}

void expectSurfacesMatchReference(const Evaluator& evaluator, unsigned firstSeed, unsigned lastSeed,
                                  int order) {
  for (unsigned seed = firstSeed; seed <= lastSeed; ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    RandomSplines random(seed);
    // Normals are ill-conditioned in folds, so they are compared on sheets.
    const bool normals = random.integer(0, 1) == 0;
    const Surface surface = normals ? random.sheet() : random.surface();
    const std::vector<double> u = random.parameters(surface.u(), 13);
    const std::vector<double> v = random.parameters(surface.v(), 2);
    std::vector<Vec2> uv;
    for (const double y : v)
      for (const double x : u) uv.emplace_back(x, y);
    Samples<double> expected;
    makeReferenceEvaluator()->evaluate(surface, uv, expected, {order, normals});
    forEachVariant(evaluator, [&](auto out, Algorithm algorithm) {
      const EvalOptions options{order, normals, algorithm};
      evaluator.evaluate(surface, uv, out, options);
      expectSurfaceSamples(out, expected, surface, options);
      out = {};
      evaluator.evaluateGrid(surface, u, v, out, options);
      expectSurfaceSamples(out, expected, surface, options);
    });
  }
}

void expectRightNormalsAtSingularPoints(const Evaluator& evaluator) {
  const std::vector<double> around{0, 0.3, 1, 2.9, 4};
  const Surface unit = sphere(1);
  for (const Surface& ball : {unit, sphere(1e-9), sphere(1e9), sphere(2, Vec3(1e5, -3e4, 7))})
    expectNormals(evaluator, ball, around, {0, 1e-30, 1e-5, 1, 2 - 1e-5, 2 - 1e-15, 2},
                  [&](Vec2 uv) { return unit.pointAt(uv.x, uv.y); });

  expectNormals(evaluator, revolve(Curve::bezier({{1, 0, 0}, {0, 0, 1}})), around, {0, 1},
                [](Vec2 uv) { return glm::normalize(circle(1).pointAt(uv.x) + Vec3(0, 0, 1)); });

  // A flat disc whose first three rows all lie at its centre, and a flat corner with no tangent at all.
  expectNormals(evaluator, revolve(Curve::bezier({Vec3(0), Vec3(0), Vec3(0), {1, 0, 0}})), around, {0, 1},
                [](Vec2) { return Vec3(0, 0, -1); });
  const Surface corner = Surface::bezier(
      2, 2, {Vec3(0), Vec3(0), {2, 0, 0}, Vec3(0), Vec3(0), {2, 0, 0}, {0, 2, 0}, {0, 2, 0}, {2, 2, 0}});
  expectNormals(evaluator, corner, {0, 1}, {0, 1}, [](Vec2) { return Vec3(0, 0, 1); });

  const Surface line = Surface::bezier(1, 1, {Vec3(0), Vec3(1), Vec3(2), Vec3(3)});
  expectNormals(evaluator, line, {0, 0.5}, {0.5}, [](Vec2) { return Vec3(0); });
}

}  // namespace carreau::test
