// The caps that close a section, judged by rays through shapes with closed forms.
#include "tests/renderer/draw/pictures.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/support/shapes.hpp"

namespace carreau::test {
namespace {

constexpr PictureSize kSize{400, 300};

Part painted(Part part, const Color& color) {
  part.color = color;
  return part;
}

class Sections : public GpuTest {
protected:
  /// A red rod in a green pipe in a blue pipe, along z, with a green ball that is buried in the blue wall
  /// below the cut.
  static Model nestedPipes() {
    return Model({painted(pipe(1, 0, 8, {{0, 0, -4}}), {1, 0, 0}),
                  painted(pipe(2, 1, 7, {{0, 0, -4}}), {0, 1, 0}),
                  painted(pipe(4, 2, 6, {{0, 0, -4}}), {0, 0, 1}),
                  painted({.faces = {{sphere(0.6, {3, 0, -0.7})}}}, {0, 1, 0})});
  }

  /// Calls `visit` with each pixel, and the distance from the axis at which its ray meets the plane z = 0.
  template <class Visit>
  static void forEachPixel(const Camera& camera, const Visit& visit) {
    const Pinhole pinhole(camera, kSize);
    for (int y = 0; y < kSize.height; ++y)
      for (int x = 0; x < kSize.width; ++x) {
        const auto [origin, direction] = pinhole.ray({x + 0.5, y + 0.5});
        visit(x, y, glm::length(origin - direction * origin.z / direction.z));
      }
  }

  /// The direction of the stripes in one channel, in degrees from 0 to 180, by the structure tensor.
  static double hatchAngle(const Picture& picture, const Camera& camera, int channel, Interval radii) {
    Vec2 doubled(0);
    forEachPixel(camera, [&](int x, int y, double radius) {
      if (!radii.contains(radius)) return;
      const Vec2 slope(colorAt(picture, x + 1, y)[channel] - colorAt(picture, x - 1, y)[channel],
                       colorAt(picture, x, y + 1)[channel] - colorAt(picture, x, y - 1)[channel]);
      doubled += Vec2(slope.x * slope.x - slope.y * slope.y, 2 * slope.x * slope.y);
    });
    EXPECT_GT(glm::length(doubled), 1e5) << "there are stripes";
    return glm::degrees(std::atan2(doubled.y, doubled.x) / 2) + 90;
  }

  const Camera oblique{{9, -12, 16}};
  const Camera above{{0, 0, 20}, Vec3(0), {0, 1, 0}, 30, 9};
  const DrawOptions cut{.section = Plane()};
};

TEST_F(Sections, NoOtherBodyShowsInsideACap) {
  Renderer renderer(device, nestedPipes());
  for (const Pipeline pipeline : {Pipeline::Compute, Pipeline::Auto})
    for (const Camera& camera : {oblique, above}) {
      const Picture picture = renderer.render(camera, kSize, {.section = Plane(), .pipeline = pipeline});
      std::size_t judged = 0;
      std::size_t foreign = 0;
      forEachPixel(camera, [&](int x, int y, double radius) {
        constexpr double kOutline = 0.09;
        if (radius > 4 - kOutline || std::abs(radius - 1) < kOutline || std::abs(radius - 2) < kOutline)
          return;
        const int own = (radius > 1) + (radius > 2);
        const Rgb color = colorAt(picture, x, y);
        ++judged;
        foreign += color[own] < 90 || color[(own + 1) % 3] + color[(own + 2) % 3] > 0;
      });
      EXPECT_GT(judged, 15000U);
      EXPECT_EQ(foreign, 0U);
    }
}

TEST_F(Sections, NothingIsHatchedOutsideACap) {
  // What remains of the pipes, made so and not cut.
  const Model halves({painted(pipe(4, 2, 4, {{0, 0, -4}}), {0, 0, 1})});
  const Model whole({painted(pipe(4, 2, 6, {{0, 0, -4}}), {0, 0, 1})});
  const DrawOptions plain{.pixelError = 0.1, .edges = false};
  DrawOptions options = plain;
  options.section = Plane();
  const Picture expected = Renderer(device, halves).render(oblique, kSize, plain);
  const Picture picture = Renderer(device, whole).render(oblique, kSize, options);
  std::size_t hatched = 0;
  forEachPixel(oblique, [&](int x, int y, double radius) {
    const int darker = colorAt(expected, x, y).b - colorAt(picture, x, y).b;
    const bool isCap = radius > 1.9 && radius < 4.1;
    hatched += isCap && darker > 60;
    // On a silhouette, one sample of four may fall to the other side.
    if (!isCap) {
      ASSERT_LT(darker, 60) << x << ", " << y;
    }
  });
  EXPECT_GT(hatched, 1000U);
}

TEST_F(Sections, NeighboursAreHatchedAtDifferentAngles) {
  const Picture picture = Renderer(device, nestedPipes()).render(above, kSize, cut);
  const std::array angles{hatchAngle(picture, above, 0, {0, 0.8}), hatchAngle(picture, above, 1, {1.2, 1.8}),
                          hatchAngle(picture, above, 2, {2.2, 3.8})};
  EXPECT_GT(std::abs(std::remainder(angles[0] - angles[1], 180)), 25);
  EXPECT_GT(std::abs(std::remainder(angles[1] - angles[2], 180)), 25);
}

TEST_F(Sections, AWallOfAnyThicknessHasAnOutlinedCap) {
  for (const double wall : {1e-1, 1e-4}) {
    SCOPED_TRACE(wall);
    // The wall is 100 pixels wide, in the middle of the picture.
    const Vec3 middle = (4 - wall / 2) * Vec3(0.6, 0.8, 0);
    const Camera close{middle + Vec3(0, 0, 20), middle, {-0.8, 0.6, 0}, 30, 3 * wall};
    const Picture picture = Renderer(device, Model({painted(pipe(4, 4 - wall, 6, {{0, 0, -4}}), {1, 0, 0})}))
                                .render(close, kSize, {.section = Plane(), .background = Color{1, 1, 1}});
    for (int x = 0; x < kSize.width; ++x) {
      const Rgb color = colorAt(picture, x, 150);
      if (x > 152 && x < 248) {
        ASSERT_TRUE(color.r > 90 && color.g == 0) << x;
      } else if (x < 147 || x > 253) {
        ASSERT_EQ(color, Rgb(255)) << x;
      }
    }
    EXPECT_LT(colorAt(picture, 150, 150).r, 190);
    EXPECT_LT(colorAt(picture, 249, 150).r, 190);
  }
}

}  // namespace
}  // namespace carreau::test
