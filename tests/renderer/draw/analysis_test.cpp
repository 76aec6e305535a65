#include "renderer/draw/passes/frame_recorder.hpp"
#include "renderer/viewer/state/document.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numeric>

namespace carreau::test {
namespace {

class Analysis : public GpuTest {
protected:
  static constexpr PictureSize kSize{200, 200};

  /// Straight down on a square of this side.
  static Camera fromAbove(double side, const Vec2& center = Vec2(0)) {
    return {.eye = {center, side}, .target = {center, 0}, .up = {0, 1, 0}, .orthoHeight = side};
  }
  Picture draw(const Model& model, const Camera& camera, DrawOptions options, PictureSize size = kSize) {
    options.legend = false;
    return Renderer(device, model).render(camera, size, options);
  }
};

/// Where a hue lies from blue (-1) over cyan, green and yellow to red (1), whatever its brightness.
double scaleValue(const Rgb& color) {
  const Vec3 c = Vec3(color) - static_cast<double>(std::min({color.r, color.g, color.b}));
  if (c.r > 0) return c.r < c.g ? c.r / c.g / 2 : 1 - c.g / c.r / 2;
  return c.b < c.g ? -c.b / c.g / 2 : c.g / c.b / 2 - 1;
}

TEST_F(Analysis, ASphereReadsOneOverItsRadiusSquaredEverywhere) {
  for (const double r : {2e-3, 3.0, 5e4}) {
    // Its pole faces the eye, and it is a scaled and mirrored instance.
    Renderer renderer(device, transformed(Model(sphere(1)), glm::scale(Mat4(1), {r, -r, r})));
    for (const Camera& camera :
         {fromAbove(2 * r),
          Camera{.eye = r * Vec3(1, -3, 2), .target = r * Vec3(0.2, -0.6, 0.4), .fov = 1e-2}})
      for (const auto& [shade, exact] : {std::pair(Shade::Gaussian, 1 / (r * r)), {Shade::Mean, 1 / r}}) {
        const Picture picture = renderer.render(camera, kSize, {.shade = shade, .legend = false});
        for (int y = 40; y <= 160; y += 10)
          for (int x = 40; x <= 160; x += 10)
            ASSERT_NEAR(scaleValue(colorAt(picture, x, y)) * picture.statistics.curvatureRange, exact,
                        0.02 * exact)
                << r << ' ' << x << ' ' << y;
      }
  }
}

TEST_F(Analysis, CurvatureFollowsItsClosedFormsAtAnyDegree) {
  const Picture ring = draw(Model(elevateDegree(torus(3, 1), Direction::V, 4)), fromAbove(10),
                            {.shade = Shade::Gaussian, .curvatureRange = 0.5});
  for (int x = 143; x < 178; ++x)
    EXPECT_NEAR(scaleValue(colorAt(ring, x, 100)) / 2, 1 - 3 / ((x - 99.5) / 20), 0.01) << x;
  const Model saddle(makeBilinear({-1, -1, 1}, {1, -1, -1}, {-1, 1, -1}, {1, 1, 1}));
  const Picture mean = draw(saddle, fromAbove(2), {.shade = Shade::Mean, .curvatureRange = 0.2});
  EXPECT_NEAR(scaleValue(colorAt(mean, 150, 49)) / 5,
              std::pow(0.505, 2) / std::pow(1 + 2 * std::pow(0.505, 2), 1.5), 0.004);
}

TEST_F(Analysis, ZebraStripesTellG0G1AndG2Apart) {
  // z = xy / 2, which from x = 0 on also rises as x, x^2 or x^3. Its stripes run across that join.
  const auto stripeEdges = [&](int power) {
    const auto patch = [](double from, const std::array<double, 4>& rise) {
      std::vector<Vec3> net;
      for (const double y : {-1.0, 1.0})
        for (int i = 0; i < 4; ++i) net.emplace_back(from + i / 3.0, y, (from + i / 3.0) * y / 2 + rise[i]);
      return Surface::bezier(3, 1, net);
    };
    const auto rise = std::array<std::array<double, 4>, 3>{
        {{0, 0.002, 0.004, 0.006}, {0, 0, 0.05, 0.15}, {0, 0, 0, 0.15}}}[power - 1];
    const Picture picture = draw(modelOf({patch(-1, {}), patch(0, rise)}), fromAbove(0.4),
                                 {.shade = Shade::Zebra, .stripes = 40, .verticalStripes = true}, {400, 400});
    // The row of the stripe's edge nearest to the middle, in four columns around the join.
    std::vector<double> rows;
    for (const int x : {179, 199, 200, 220}) {
      int y = 200;
      while (colorAt(picture, x, y).g < 240) --y;
      while (colorAt(picture, x, y - 1).g >= 240) --y;
      rows.push_back(y);
    }
    return std::pair(std::abs(rows[2] - rows[1]), std::abs((rows[3] - rows[2]) - (rows[1] - rows[0])));
  };
  const auto [breakAtG1, kinkAtG1] = stripeEdges(2);
  const auto [breakAtG2, kinkAtG2] = stripeEdges(3);
  EXPECT_LE(breakAtG1, 1);
  EXPECT_NEAR(kinkAtG1, 12, 1);
  EXPECT_LE(breakAtG2 + kinkAtG2, 1);
  EXPECT_NEAR(stripeEdges(1).first, 12, 1);
}

TEST_F(Analysis, DraftBandsOnASphereLieAtTheirLatitudes) {
  const Picture picture = draw(Model(sphere(1)), fromAbove(2),
                               {.shade = Shade::Draft, .pullDirection = {2, 0, 0}, .draftAngle = 30});
  for (const auto& [x, value] : {std::pair(152, 0.0), {147, 0.5}, {52, 0.5}, {47, 1}})
    EXPECT_NEAR(scaleValue(colorAt(picture, x, 100)), value, 0.01) << x;
}

TEST_F(Analysis, ASectionShowsTheInsideWhereThePlaneCuts) {
  for (const Camera& camera : {fromAbove(2.5), Camera{.eye = {1, 2, 5}}}) {
    const Plane plane{{0, 0, 0.6}, {0, 0, 3}};
    const Picture mask =
        draw(Model(sphere(1)), camera, {.pixelError = 0.1, .shade = Shade::Mask, .section = plane});
    for (int y = 0; y < 200; ++y)
      for (int x = 0; x < 200; ++x) {
        const auto [origin, direction] = Pinhole(camera, kSize).ray(Vec2(x, y) + 0.5);
        const double radius = glm::length(Vec2(origin + direction * (0.6 - origin.z) / direction.z));
        ASSERT_TRUE(std::abs(radius - 0.8) < 0.02 || (colorAt(mask, x, y) == kInner) == (radius < 0.8))
            << x << ' ' << y;
      }
  }
  EXPECT_THROW(draw(Model(sphere(1)), fromAbove(2), {.section = Plane{.normal = Vec3(0)}}), InvalidArgument);
}

TEST_F(Analysis, KnotLinesLieAtTheKnotsOnly) {
  const Model sheet(
      insertKnot(elevateDegree(makeBilinear({-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}), Direction::U),
                 Direction::U, 0.3));
  const Picture plain = draw(sheet, fromAbove(2), {});
  const Picture lined = draw(sheet, fromAbove(2), {.knotLines = true});
  for (int x = 3; x < 197; ++x)
    EXPECT_EQ(colorAt(lined, x, 80) != colorAt(plain, x, 80), x == 59 || x == 60) << x;
}

TEST_F(Analysis, ACombStandsOutsideACircleAndALegendInTheCorner) {
  const Picture combed = draw(Model(circle(1)), fromAbove(4), {.combs = true});
  const Picture plain = draw(Model(circle(1)), fromAbove(4), {});
  int teeth = 0;
  for (int y = 0; y < 200; ++y)
    for (int x = 0; x < 200; ++x)
      if (colorAt(combed, x, y) != colorAt(plain, x, y)) {
        EXPECT_NEAR(glm::length(Vec2(x, y) - 99.5), 57, 9);
        ++teeth;
      }
  EXPECT_GT(teeth, 2000);
  const Picture keyed =
      Renderer(device, Model(sphere(1))).render(fromAbove(9), {600, 400}, {.shade = Shade::Mean});
  EXPECT_GT(countOf(keyed, {242, 38, 38}) * countOf(keyed, {38, 38, 242}), 0);
}

TEST_F(Analysis, AnEditedSceneLooksLikeOneMadeAfresh) {
  draw::FrameRecorder recorder(context());
  draw::FrameData data;
  const draw::Target target(context(), kSize);
  const auto pixelsOf = [&](draw::Scene& scene) {
    vulkan::Commands commands(context());
    commands.begin();
    recorder.record(commands, data, target, scene, {.eye = {3, -7, 5}},
                    {.shade = Shade::Normal, .controlNet = true});
    commands.submit();
    commands.wait();
    EXPECT_TRUE(recorder.finish(data));
    return target.download();
  };
  const auto differences = [](const auto& a, const auto& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0, std::plus{},
                              [](int x, int y) { return std::abs(x - y) > 70 ? 1 : 0; });
  };
  for (const Model& model : {Model(sphere(1)), capped(std::vector{makeCylinder(1, 1)})}) {
    viewer::Document document{draw::Scene(model)};
    for (const auto& [index, weld] : {std::pair(17U, true), {9, false}, {15, true}}) {
      const viewer::Handle handle = document.grab(0, {0, index}, weld);
      const auto before = pixelsOf(document.scene());
      document.setPoint(handle, {document.valueOf(handle).position * 1.4, document.valueOf(handle).weight});
      document.commit();
      const auto edited = pixelsOf(document.scene());
      draw::Scene fresh(document.model());
      fresh.prepareToEdit(0);
      EXPECT_GT(differences(edited, before), 100);
      EXPECT_LT(differences(edited, pixelsOf(fresh)), 10) << index;
    }
  }
}

}  // namespace
}  // namespace carreau::test
