#include "geometry/spline/curve_on_surface.hpp"

#include "geometry/model/trim_region.hpp"
#include "tests/support/random_splines.hpp"

#include <gtest/gtest.h>

namespace carreau::test {
namespace {

/// A random curve, stretched over the surface's domain and a tenth beyond it.
Curve randomPath(RandomSplines& random, const Surface& surface) {
  const Curve shape = random.curve();
  const Interval u = surface.u().domain();
  const Interval v = surface.v().domain();
  std::vector<Vec3> points(shape.points().size());
  for (Vec3& point : points)
    point = {u.min + random.real(-0.1, 1.1) * u.length(), v.min + random.real(-0.1, 1.1) * v.length(), 0};
  return {shape.knots(), points, {shape.weights().begin(), shape.weights().end()}};
}

TEST(CurveOnSurface, ThePiecesAreTheImageAndCoverThePath) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    RandomSplines random(seed, seed < 36 ? 6 : 31);
    const Surface surface = random.sheet();
    const Curve path = randomPath(random, surface);
    double reached = path.domain().min;
    CurveOnSurface{surface, path}.forEachPiece(path.domain(), Vec3(0), 1e-7, [&](const ImagePiece& piece) {
      EXPECT_EQ(std::exchange(reached, piece.range.max), piece.range.min);
      EXPECT_LE(piece.error, 1e-7);
      const double fraction = random.real(0.01, 0.99);
      EXPECT_LE(glm::distance(euclidean(bezierValue(piece.net, fraction)),
                              clampedPointAt(surface, path.pointAt(piece.range.at(fraction)))),
                piece.error + 1e-10 * magnitude(surface.points()));
    });
    EXPECT_EQ(reached, path.domain().max);
  }
}

TEST(CurveOnSurface, TheDistanceBoundHoldsAndIsTight) {
  constexpr int kSamples = 20'000;
  for (unsigned seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    RandomSplines random(seed, 4);
    const Surface surface = random.sheet();
    const Curve path = randomPath(random, surface);
    std::vector<Vec3> points;
    for (const Vec3& uv : path.points()) points.push_back(clampedPointAt(surface, uv));
    const Curve nearby(path.knots(), points);
    const auto distanceAt = [&](double t) {
      return glm::distance(nearby.pointAt(t), clampedPointAt(surface, path.pointAt(t)));
    };
    const DistanceBound distance = CurveOnSurface{surface, path}.distanceTo(nearby, path.domain(), 1e-6);
    double sampled = 0;
    for (int i = 0; i <= kSamples; ++i)
      sampled = std::max(sampled, distanceAt(path.domain().at(1.0 * i / kSamples)));
    EXPECT_GE(distance.bound() + 1e-12 * magnitude(points), sampled);
    EXPECT_LE(distance.bound(), 1.006 * std::max(sampled, distanceAt(distance.reachedAt())) + 2e-6);
  }
}

}  // namespace
}  // namespace carreau::test
