// Opacity, backgrounds, qualities and lines.
#include "tests/renderer/draw/pictures.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>

#include <glm/gtc/color_space.hpp>

#include <numbers>
#include <set>

namespace carreau::test {
namespace {

class Finish : public GpuTest {
protected:
  static constexpr PictureSize kSize{200, 200};
  static constexpr Color kWhite{1, 1, 1};
  static constexpr Color kClear{0, 0, 0, 0};

  static Face pane(double z, const Color& color) {
    return {.surface = makeBilinear({-1, -1, z}, {1, -1, z}, {-1, 1, z}, {1, 1, z}), .color = color};
  }
  static Vec3 lightAt(const Picture& picture, int x, int y) {
    return glm::convertSRGBToLinear(Vec3(colorAt(picture, x, y)) / 255.0);
  }
  static int alphaAt(const Picture& picture, int x, int y) {
    return picture.pixels[4 * (y * kSize.width + x) + 3];
  }

  Picture fromAbove(std::vector<Face> faces, const DrawOptions& options) {
    return Renderer(device, Model({Part{.faces = std::move(faces)}})).render(above, kSize, options);
  }

  const Camera above{{0, 0, 9}, Vec3(0), {0, 1, 0}, 30, 4};
};

TEST_F(Finish, TranslucentLayersMixByDepthWhateverTheirOrder) {
  const auto litAlone = [&](const Color& color) {
    return lightAt(fromAbove({pane(0, color)}, {}), 100, 100);
  };
  const Vec3 expected =
      0.25 * litAlone({1, 0, 0}) + 0.75 * (0.5 * litAlone({0, 1, 0}) + 0.5 * litAlone({0, 0, 1}));
  std::vector faces{pane(2, {1, 0, 0, 0.25}), pane(1, {0, 1, 0, 0.5}), pane(0, {0, 0, 1}),
                    pane(-1, {1, 1, 1, 0.9F})};
  for (const Quality quality : {Quality::Draft, Quality::Standard})
    for (int turn = 0; turn < 2; ++turn) {
      std::ranges::reverse(faces);
      EXPECT_LT(glm::distance(lightAt(fromAbove(faces, {.quality = quality}), 100, 100), expected), 0.01);
    }
}

TEST_F(Finish, TheBackgroundIsAsGivenAtEveryQuality) {
  for (const Quality quality : {Quality::Draft, Quality::Standard, Quality::Presentation}) {
    SCOPED_TRACE(static_cast<int>(quality));
    const Picture blue =
        fromAbove({pane(0, kWhite)}, {.quality = quality, .background = Color{0.2F, 0.4F, 0.6F}});
    EXPECT_EQ(colorAt(blue, 0, 0), Rgb(51, 102, 153));
    EXPECT_EQ(alphaAt(blue, 0, 0), 255);
    const Picture clear = fromAbove({pane(0, kWhite)}, {.quality = quality, .background = kClear});
    EXPECT_EQ(alphaAt(clear, 0, 0), 0);
    EXPECT_EQ(alphaAt(clear, 100, 100), 255);
  }
  EXPECT_NEAR(alphaAt(fromAbove({pane(0, {1, 1, 1, 0.4F})}, {.background = kClear}), 100, 100), 102, 1);
  EXPECT_THROW(fromAbove({pane(0, kWhite)}, {.background = Color{2, 0, 0}}), InvalidArgument);
}

TEST_F(Finish, ATransparentPictureHasNoDarkFringeAndAsManyLevelsAsSamples) {
  const Face disc = capped(std::vector{makeCylinder(1.5, 1)}).parts()[0].faces.back();
  for (const auto& [quality, count] : {std::pair(Quality::Draft, 2U), {Quality::Standard, 5U}}) {
    const Picture picture = fromAbove({disc}, {.edges = false, .quality = quality, .background = kClear});
    std::set<int> levels;
    for (int y = 0; y < kSize.height; ++y)
      for (int x = 0; x < kSize.width; ++x) {
        levels.insert(alphaAt(picture, x, y));
        if (alphaAt(picture, x, y) == 0) continue;
        ASSERT_NEAR(colorAt(picture, x, y).g, colorAt(picture, 100, 100).g, 2);
      }
    EXPECT_EQ(levels.size(), count);
  }
}

TEST_F(Finish, APresentationDarkensCornersAndTheGroundBeside) {
  Renderer renderer(device, Model({brick({-2, -2, 0}, {2, 2, 0.5}), brick({-2, 0, 0.5}, {2, 2, 3})}));
  const Camera camera{{0, -14, 9}, {0, 0, 1}};
  const Pinhole pinhole(camera, kSize);
  const auto greenAt = [&](const Picture& picture, const Vec3& point) {
    const glm::ivec2 pixel(pinhole.project(point));
    return colorAt(picture, pixel.x, pixel.y).g;
  };
  const Picture standard = renderer.render(camera, kSize, {.background = kWhite});
  const Picture presented =
      renderer.render(camera, kSize, {.quality = Quality::Presentation, .background = kWhite});
  const auto darkeningAt = [&](const Vec3& point) {
    return greenAt(standard, point) - greenAt(presented, point);
  };
  EXPECT_GT(darkeningAt({0, -0.2, 0.5}), darkeningAt({0, -1.7, 0.5}) + 10);
  EXPECT_GT(darkeningAt({2.4, 1, 0}), 15);
  EXPECT_GT(darkeningAt({2.4, 1, 0}), darkeningAt({3.3, 1, 0}) + 5);
  for (int i = 0; i < kSize.width; ++i) ASSERT_GE(colorAt(presented, i, kSize.height - 1).g, 254);
}

TEST_F(Finish, EdgesAndSilhouettesAreEquallyWideAllAround) {
  Part rod = pipe(1.5, 0, 1);
  Part ball{.faces = {{makeSphere(1.5, {Vec3(0), {1, 2, 3}})}}};
  for (const Part& part : {rod, ball}) {
    Renderer renderer(device, Model({part}));
    const Picture lined = renderer.render(above, kSize, {.pixelError = 0.1, .background = kClear});
    const Picture plain =
        renderer.render(above, kSize, {.pixelError = 0.1, .edges = false, .background = kClear});
    // The ink in each sector, as a width in pixels.
    constexpr double kInk = 0.03;
    constexpr int kSectors = 16;
    constexpr double kSectorLength = 2 * std::numbers::pi * 75 / kSectors;
    std::array<double, kSectors> widths{};
    for (int y = 0; y < kSize.height; ++y)
      for (int x = 0; x < kSize.width; ++x) {
        const double face = alphaAt(plain, x, y) > 0 ? lightAt(plain, x, y).b : 1;
        const double inked = (face - lightAt(lined, x, y).b) / (face - kInk);
        const double turn = 0.5 + std::atan2(y - 99.5, x - 99.5) / (2 * std::numbers::pi);
        widths.at(static_cast<int>(kSectors * turn)) += alphaAt(lined, x, y) / 255.0 * inked / kSectorLength;
      }
    const auto [thinnest, widest] = std::ranges::minmax(widths);
    EXPECT_GT(thinnest, 0.8);
    EXPECT_LT(widest, 1.6);
    EXPECT_LT(widest, 1.35 * thinnest);
  }
}

TEST_F(Finish, ControlPointsBehindASurfaceAreFainter) {
  const auto contrastAt = [&](double z) {
    Renderer renderer(device,
                      Model({Part{.faces = {pane(0, kWhite)},
                                  .wires = {{Curve::bezier({{1.5, 0, z}, {0, 0, z}, {0, 1.5, z}})}}}}));
    return glm::distance(lightAt(renderer.render(above, kSize, {.controlNet = true}), 100, 100),
                         lightAt(renderer.render(above, kSize), 100, 100));
  };
  EXPECT_GT(contrastAt(-1), 0.15 * contrastAt(1));
  EXPECT_LT(contrastAt(-1), 0.6 * contrastAt(1));
}

TEST_F(Finish, EveryFittedViewIsCentredAndFilled) {
  const Model bracket({brick({0, 0, 0}, {9, 4, 1}), brick({0, 0, 1}, {1, 3, 5}), pipe(1, 0, 2, {{7, 2, 1}})});
  Renderer renderer(device, bracket);
  for (const std::optional<NamedView> view : {std::optional<NamedView>(),
                                              {NamedView::Front},
                                              {NamedView::Left},
                                              {NamedView::Bottom},
                                              {NamedView::Isometric}})
    for (const bool orthographic : {false, true}) {
      const PictureSize size{240, 200};
      const Picture mask =
          renderer.render(fitCamera(bracket, size, {.view = view, .orthographic = orthographic}), size,
                          {.shade = Shade::Mask});
      glm::ivec2 before(size.width);
      glm::ivec2 after(size.width);
      for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
          if (colorAt(mask, x, y) != kNothing) {
            before = glm::min(before, {x, y});
            after = glm::min(after, {size.width - 1 - x, size.height - 1 - y});
          }
      EXPECT_NEAR(before.x, after.x, 2);
      EXPECT_NEAR(before.y, after.y, 2);
      EXPECT_NEAR(std::min(before.x / 240.0, before.y / 200.0), 0.05, 0.01);
    }
}

TEST(NamedViews, LookStraightAlongTheAxes) {
  const Model model({brick({0, 0, 0}, {9, 4, 1})});
  const auto expectView = [&](NamedView view, const Vec3& toEye, const Vec3& right) {
    const Camera camera = fitCamera(model, {}, {.view = view});
    EXPECT_LT(glm::distance(glm::normalize(camera.eye - camera.target), glm::normalize(toEye)), 1e-12);
    EXPECT_LT(glm::distance(glm::normalize(glm::cross(camera.up, toEye)), glm::normalize(right)), 1e-12);
  };
  expectView(NamedView::Front, {0, -1, 0}, {1, 0, 0});
  expectView(NamedView::Back, {0, 1, 0}, {-1, 0, 0});
  expectView(NamedView::Left, {-1, 0, 0}, {0, -1, 0});
  expectView(NamedView::Right, {1, 0, 0}, {0, 1, 0});
  expectView(NamedView::Top, {0, 0, 1}, {1, 0, 0});
  expectView(NamedView::Bottom, {0, 0, -1}, {1, 0, 0});
  expectView(NamedView::Isometric, {1, -1, 1}, {1, 1, 0});
}

}  // namespace
}  // namespace carreau::test
