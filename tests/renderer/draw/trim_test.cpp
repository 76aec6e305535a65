#include "tests/renderer/draw/both_algorithms.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <cmath>

namespace carreau::test {
namespace {

constexpr PictureSize kTrimSize{200, 200};

/// The square from -1 to 1 at this height, with x and y as its parameters.
Surface levelPlane(double z) {
  const KnotVector knots(1, {-1, -1, 1, 1});
  return {knots, knots, {{-1, -1, z}, {1, -1, z}, {-1, 1, z}, {1, 1, z}}};
}

/// A sphere of radius 1 cut off above its equator, and a flat lid. The lid is `gap` too small and too high.
Model bowlWithLid(double gap) {
  const auto side = [](Vec2 from, Vec2 to) {
    return Curve(KnotVector(1, {0, 0, 4, 4}), {{from, 0}, {to, 0}});
  };
  const Surface ball = sphere(1);
  const Vec3 rim = ball.pointAt(0, 1.4);
  const Curve meridian = isoCurve(ball, Direction::V, 0);
  const Curve seam(meridian.knots().restricted({0, 1.4}),
                   {meridian.points().begin(), meridian.points().end()},
                   {meridian.weights().begin(), meridian.weights().end()});
  const auto up = [](double u) { return Curve(KnotVector(1, {0, 0, 1.4, 1.4}), {{u, 0, 0}, {u, 1.4, 0}}); };
  return Model({Part{
      .faces =
          {{ball,
            {{{side({0, 0}, {4, 0})}, {up(4), 1}, {side({0, 1.4}, {4, 1.4}), 0, true}, {up(0), 1, true}}}},
           {levelPlane(rim.z + gap), {{{circle(rim.x - gap), 0}}}}},
      .edges = {{circle(rim.x, {0, 0, rim.z})}, {seam}}}});
}

class Trims : public BothAlgorithms {
protected:
  void expectNoGap(double gap) {
    Renderer renderer(device, bowlWithLid(gap));
    RandomSplines random(3);
    for (int view = 0; view < 40; ++view) {
      const Vec3 target = sphere(1).pointAt(view % 5 == 0 ? 0 : random.real(0, 4), 1.4);
      const Vec3 direction = glm::normalize(Vec3{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)});
      const double zoom = std::pow(1e4, std::pow(view / 39.0, 2));
      Camera camera{target + 6.0 * direction, target, {0, 0, 1}, 35 / zoom};
      if (view % 2 == 0) camera.orthoHeight = 4 / zoom;
      const DrawOptions options =
          withAlgorithm({.pixelError = view % 3 == 0 ? 2 : 0.5, .shade = Shade::Mask});
      const Picture outside = renderer.render(camera, kTrimSize, options);
      EXPECT_EQ(countOf(outside, kInner), 0U) << "view " << view;
      EXPECT_GT(countOf(outside, kOuter), 2000U) << "view " << view;
      EXPECT_EQ(
          countOf(renderer.render({Vec3(0), target, direction, 100 / zoom}, kTrimSize, options), kNothing),
          0U)
          << "view " << view;
    }
  }
};

TEST_P(Trims, AHolesRimStaysRoundAtAnyZoom) {
  Renderer renderer(device, Model({Part{.faces = {{levelPlane(0), {{{circle(0.3)}}, {{circle(0.9)}}}}}}}));
  for (const double zoom : {1.0, 8.0, 1e3, 1e7})
    for (const bool perspective : {false, true}) {
      const Vec3 target = circle(0.3).pointAt(0.37);
      Camera camera{target + Vec3(0, 0, 5), target, {0, 1, 0}, 30 / zoom};
      if (!perspective) camera.orthoHeight = 2.6 / zoom;
      const Picture mask = renderer.render(camera, kTrimSize, withAlgorithm({.shade = Shade::Mask}));
      const auto onPlane = [pinhole = Pinhole(camera, kTrimSize)](double x, double y) {
        const Pinhole::Ray ray = pinhole.ray({x + 0.5, y + 0.5});
        return ray.origin - ray.direction * (ray.origin.z / ray.direction.z);
      };
      const double pixel = glm::distance(onPlane(0, 0), onPlane(1, 0));
      for (int y = 0; y < kTrimSize.height; ++y)
        for (int x = 0; x < kTrimSize.width; ++x) {
          const double pixelsOutside = (std::abs(glm::length(onPlane(x, y)) - 0.6) - 0.3) / pixel;
          if (std::abs(pixelsOutside) < 0.1) continue;
          ASSERT_EQ(colorAt(mask, x, y), pixelsOutside < 0 ? kOuter : kNothing)
              << x << ", " << y << " at zoom " << zoom;
        }
    }
}

TEST_P(Trims, RandomRimsOnACylinderAreWhereTheirCurvesSay) {
  // A wavy border v = f(u) across a quarter of a cylinder, which is drawn in a single row of quads.
  const Surface tube = revolve(Curve::bezier({{1, 0, 0}, {1, 0, 2}}));
  for (unsigned seed = 0; seed < 4; ++seed) {
    RandomSplines random(seed);
    const int degree = 2 + 2 * static_cast<int>(seed);
    std::vector<Vec3> points;
    for (int i = 0; i <= degree; ++i)
      points.emplace_back(static_cast<double>(i) / degree, random.real(0.2, 0.8), 0);
    const Curve border = Curve::bezier(points);
    const Curve rest({1, {0, 0, 1, 2, 3, 3}}, {points.back(), {1, 0, 0}, {0, 0, 0}, points.front()});
    Renderer renderer(device, Model({Part{.faces = {{tube, {{{border}, {rest}}}}}}}));
    for (const double zoom : {1.0, 30.0, 300.0, 1e5}) {
      const Vec3 uv = border.pointAt(0.45);
      const Vec3 target = tube.pointAt(uv.x, uv.y);
      const Camera camera{target + Vec3(3, 3, 0), target, {0, 0, 1}, 30, 1 / zoom};
      const Picture mask = renderer.render(camera, kTrimSize, withAlgorithm({.shade = Shade::Mask}));
      const Pinhole pinhole(camera, kTrimSize);
      for (int i = -80; i <= 80; ++i) {
        const Vec3 place = border.pointAt(0.45 + i / (250 * zoom));
        const Vec2 pixel = pinhole.project(tube.pointAt(place.x, place.y));
        const Vec3 next = border.pointAt(0.45 + (i + 0.01) / (250 * zoom));
        const Vec2 along = glm::normalize(pinhole.project(tube.pointAt(next.x, next.y)) - pixel);
        for (const int rows : {-1, 0, 1}) {
          const glm::ivec2 at = glm::ivec2(pixel) + glm::ivec2(0, rows);
          const double below = glm::dot(Vec2(at) + 0.5 - pixel, Vec2(-along.y, along.x));
          if (std::abs(below) <= 0.5 || glm::clamp(at, 0, kTrimSize.width - 1) != at) continue;
          ASSERT_EQ(colorAt(mask, at.x, at.y), below > 0 ? kOuter : kNothing)
              << "seed " << seed << ", zoom " << zoom << ", " << i;
        }
      }
    }
  }
}

TEST_P(Trims, AClosedSolidShowsNoPinhole) {
  expectNoGap(0);
}

TEST_P(Trims, TheModelsOwnGapIsSealedToo) {
  expectNoGap(2e-4);
}

TEST_P(Trims, AGapThatFillsHalfThePictureIsStillSealed) {
  // A disc that is 1e-6 too small for its hole.
  const Part part{.faces = {{levelPlane(0), {{{circle(0.9)}}, {{circle(0.5), 0}}}},
                            {levelPlane(0), {{{circle(0.5 - 1e-6), 0}}}}},
                  .edges = {{circle(0.5)}}};
  Renderer renderer(device, Model({part}));
  for (const double height : {1e-4, 1e-5, 2e-6}) {
    const Camera camera{{0.3, 0.4, 5}, {0.3, 0.4, 0}, {0, 1, 0}, 30, height};
    EXPECT_EQ(countOf(renderer.render(camera, kTrimSize, withAlgorithm({.shade = Shade::Mask})), kNothing),
              0U)
        << height;
  }
}

TEST_P(Trims, RimsAreSmoothedAndEdgesCanBeLeftOut) {
  Renderer renderer(
      device,
      Model({Part{
          .faces = {{.surface = levelPlane(0), .loops = {{{circle(0.8)}}}, .color = Color{1, 0, 0}}}}}));
  const Camera camera{{0, 0, 5}, Vec3(0), {0, 1, 0}, 30, 2};
  const Picture plain = renderer.render(camera, kTrimSize, withAlgorithm({.edges = false}));
  const Picture lined = renderer.render(camera, kTrimSize, withAlgorithm({}));
  const int full = colorAt(plain, 100, 100).r;
  EXPECT_GT(full, 2 * colorAt(plain, 100, 100).b);
  int partlyCovered = 0;
  int darkened = 0;
  for (int y = 0; y < kTrimSize.height; ++y)
    for (int x = 0; x < kTrimSize.width; ++x) {
      const double outside = std::hypot(x - 99.5, y - 99.5) - 80;
      const int red = colorAt(plain, x, y).r;
      const bool differs = colorAt(lined, x, y) != colorAt(plain, x, y);
      ASSERT_TRUE(std::abs(outside) < 1.5 || !differs) << x << ", " << y;
      if (std::abs(outside) < 0.1)
        partlyCovered += red < full - 10 && red > colorAt(plain, 0, y).r + 10 ? 1 : -1;
      darkened += colorAt(lined, x, y).r < red - 20 ? 1 : 0;
    }
  EXPECT_GT(partlyCovered, 60);
  EXPECT_GT(darkened, 400);
}

CARREAU_WITH_BOTH_ALGORITHMS(Trims);

}  // namespace
}  // namespace carreau::test
