#include "tests/renderer/draw/both_algorithms.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <cmath>
#include <functional>

namespace carreau::test {
namespace {

class Outline : public BothAlgorithms {};
/// Over pixels: negative inside a shape, and zero on its outline.
using Field = std::function<double(const Vec2&)>;

constexpr PictureSize kOutlineSize{400, 300};

double pixelsFromZero(const Field& field, const Vec2& pixel) {
  const Vec2 slope(field(pixel + Vec2(0.5, 0)) - field(pixel - Vec2(0.5, 0)),
                   field(pixel + Vec2(0, 0.5)) - field(pixel - Vec2(0, 0.5)));
  return std::abs(field(pixel)) / glm::length(slope);
}

/// Every pixel that the mask gets wrong must be within the pixel error of the true outline.
void expectOutline(Renderer& renderer, const Camera& camera, double pixelError, const Field& field) {
  const Picture mask =
      renderer.render(camera, kOutlineSize,
                      {.pixelError = pixelError, .shade = Shade::Mask, .algorithm = Outline::GetParam()});
  double worst = 0;
  for (int y = 0; y < mask.size.height; ++y)
    for (int x = 0; x < mask.size.width; ++x)
      if (const Vec2 pixel(x + 0.5, y + 0.5); colorAt(mask, x, y) != (field(pixel) < 0 ? kOuter : kNothing))
        worst = std::max(worst, pixelsFromZero(field, pixel));
  EXPECT_LE(worst, pixelError);
  EXPECT_TRUE(mask.statistics.keptPixelError);
  EXPECT_GT(countOf(mask, kOuter), 10'000U);
  EXPECT_GT(countOf(mask, kNothing), 10'000U);
}

void expectUnitSphere(Renderer& renderer, const Vec3& centre, const Camera& camera, double pixelError) {
  const Pinhole pinhole(
      {camera.eye - centre, camera.target - centre, camera.up, camera.fov, camera.orthoHeight}, kOutlineSize);
  expectOutline(renderer, camera, pixelError, [&](const Vec2& pixel) {
    const auto [origin, direction] = pinhole.ray(pixel);
    const bool behind = !camera.orthoHeight && glm::dot(origin, direction) > 0;
    return glm::length(behind ? origin : glm::cross(origin, direction)) - 1;
  });
}

/// Cameras that look along a tangent of the unit sphere: orthographic, with a long lens, and from close by.
std::vector<Camera> camerasOnRim(const Vec3& centre, double zoom, RandomSplines& random) {
  const auto direction = [&] {
    return glm::normalize(Vec3{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)});
  };
  const Vec3 normal = direction();
  const Vec3 tangent = glm::normalize(glm::cross(normal, direction()));
  const Vec3 target = centre + normal;
  return {{target + 4.0 * tangent, target, direction(), 30, 2.2 / zoom},
          {target + 4.0 * tangent, target, direction(), 30 / zoom},
          {target + 4.0 / std::min(zoom, 1e4) * tangent, target, direction(), 30}};
}

TEST_P(Outline, OfAFittedSphereKeepsEachPixelError) {
  const Model model(sphere(1));
  Renderer renderer(device, model);
  for (const double pixelError : {kMinPixelError, 0.5, 4.0})
    for (const CameraOptions& options : {CameraOptions{}, {.fov = 120}, {.orthoHeight = 2.2}})
      expectUnitSphere(renderer, Vec3(0), fitCamera(model, kOutlineSize, options), pixelError);
}

TEST_P(Outline, OfASphereKeepsThePixelErrorAtAnyZoom) {
  Renderer renderer(device, Model(sphere(1)));
  RandomSplines random(1);
  for (const double zoom : {1.0, 3.0, 10.0, 30.0, 100.0, 1e3, 1e4, 1e6, 1e9})
    for (const Camera& camera : camerasOnRim(Vec3(0), zoom, random)) {
      SCOPED_TRACE(testing::Message() << "zoom " << zoom << ", fov " << camera.fov);
      expectUnitSphere(renderer, Vec3(0), camera, 0.5);
    }
}

TEST_P(Outline, OfASphereFarFromTheOriginIsAsExact) {
  const Vec3 centre(1e7, -3e6, 2e5);
  Renderer renderer(device, Model(sphere(1, centre)));
  RandomSplines random(2);
  for (const double zoom : {1.0, 1e3})
    for (const Camera& camera : camerasOnRim(centre, zoom, random))
      expectUnitSphere(renderer, centre, camera, 0.5);
}

TEST_P(Outline, HoldsWhenTheDeviceHasFewLevels) {
  context().limits().maxTessellationGenerationLevel = 3;
  const Model model(sphere(1));
  Renderer renderer(device, model);
  expectUnitSphere(renderer, Vec3(0), fitCamera(model, kOutlineSize), 0.25);
}

TEST_P(Outline, OfAGroundThatPassesUnderTheEye) {
  Renderer renderer(
      device, Model(Surface::bezier(1, 1, {{-1e6, -1e6, 0}, {1e6, -1e6, 0}, {-1e6, 20, 0}, {1e6, 20, 0}})));
  const Camera camera{{0, 0, 1}, {1, 5, 1}, {0.2, 0, 1}, 60};
  const Pinhole pinhole(camera, kOutlineSize);
  expectOutline(renderer, camera, 0.5,
                [&](const Vec2& pixel) { return glm::dot(pinhole.ray(pixel).direction, Vec3(0, 1, 20)); });
}

TEST_P(Outline, OfAHollowSideIsNotFilledIn) {
  // The side y = 1 - x² / 2, seen from the side on which a fan of triangles from a corner would cover it.
  Renderer renderer(
      device,
      Model(Surface::bezier(2, 1, {{-2, -1, 0}, {0, 3, 0}, {2, -1, 0}, {-2, 9, 0}, {0, 9, 0}, {2, 9, 0}})));
  const Camera camera{{0, 0.5, 5}, {0, 0.5, 0}, {0, 1, 0}, 30, 2.5};
  const Pinhole pinhole(camera, kOutlineSize);
  expectOutline(renderer, camera, 0.5, [&](const Vec2& pixel) {
    const Vec3 at = pinhole.ray(pixel).origin;
    return 1 - at.x * at.x / 2 - at.y;
  });
}

TEST_P(Outline, OfALongCylinderHoldsFromCloseBeside) {
  Renderer renderer(device, Model(revolve(Curve::bezier({{1, 0, -300}, {1, 0, 300}}))));
  for (const double distance : {6.0, 1.2, 1.001}) {
    const Camera camera{{distance, 0, 0}, {0.2, 1 / std::sqrt(distance - 1) + 0.5, 1}, {0, 0, 1}, 50};
    const Pinhole pinhole(camera, kOutlineSize);
    expectOutline(renderer, camera, 0.5, [&](const Vec2& pixel) {
      const Vec2 direction = glm::normalize(Vec2(pinhole.ray(pixel).direction));
      return direction.x + std::sqrt(1 - 1 / (distance * distance));
    });
  }
}

/// The fraction of a pixel that a pure red wire covers, from its red against that of the bare background.
double wireCover(const Picture& picture, const Picture& bare, int x, int y) {
  const auto linear = [](int byte) {
    return byte <= 10 ? byte / 255.0 / 12.92 : std::pow((byte / 255.0 + 0.055) / 1.055, 2.4);
  };
  const double background = linear(colorAt(bare, x, y).r);
  return (linear(colorAt(picture, x, y).r) - background) / (1 - background);
}

TEST_P(Outline, OfAWireThatPassesTheEyeHasTheScaledWidth) {
  Renderer renderer(device, Model({Part{.wires = {{.curve = Curve::bezier({{0, -50, -1}, {0, 900, -1}}),
                                                   .color = Color{1, 0, 0}}}}}));
  const Picture bare = Renderer(device, Model()).render({}, kOutlineSize);
  for (const double scale : {1.0, 3.0}) {
    const Picture picture =
        renderer.render({Vec3(0), {0, 20, 0}}, kOutlineSize, withAlgorithm({.lineScale = scale}));
    for (int y = 0; y < kOutlineSize.height; y += 7) {
      double width = 0;
      for (int x = 0; x < kOutlineSize.width; ++x) width += wireCover(picture, bare, x, y);
      // It ends just below the horizon.
      ASSERT_NEAR(width, y > 150 ? 2.25 * scale : 0, std::abs(y - 150) < 5 ? 9 : 0.3) << "row " << y;
    }
  }
}

TEST_P(Outline, OfACircleWireKeepsThePixelErrorAtAnyZoom) {
  constexpr double kSampleSpacing = 0.25;  // Four samples a pixel place a line's middle to half of this.
  Renderer renderer(device, Model({Part{.wires = {{.curve = circle(1), .color = Color{1, 0, 0}}}}}));
  const Picture bare = Renderer(device, Model()).render({}, kOutlineSize);
  const Vec3 rim(std::cos(0.3), std::sin(0.3), 0);
  for (const double zoom : {1.0, 10.0, 1e3, 1e6, 1e9})
    for (const Camera& camera : {Camera{rim + Vec3(0, 0, 4), rim, {0, 1, 0}, 30, 2.2 / zoom},
                                 Camera{rim + Vec3(1, 0, 4) / zoom, rim, {0, 1, 0}}}) {
      const Picture picture = renderer.render(camera, kOutlineSize, withAlgorithm({}));
      const Field field = [pinhole = Pinhole(camera, kOutlineSize)](const Vec2& pixel) {
        const auto [origin, direction] = pinhole.ray(pixel);
        return glm::length(origin - direction * origin.z / direction.z) - 1;
      };
      for (int y = 100; y < 250; ++y) {
        double width = 0;
        double moment = 0;
        for (int x = 100; x < 300; ++x) {
          const double cover = wireCover(picture, bare, x, y);
          width += cover;
          moment += cover * (x + 0.5);
        }
        ASSERT_GE(width, 1.7) << "zoom " << zoom << ", row " << y;
        ASSERT_LE(pixelsFromZero(field, {moment / width, y + 0.5}), 0.5 + kSampleSpacing / 2)
            << "zoom " << zoom << ", row " << y;
      }
    }
}

CARREAU_WITH_BOTH_ALGORITHMS(Outline);

}  // namespace
}  // namespace carreau::test
