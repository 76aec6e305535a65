#include "tests/renderer/draw/both_algorithms.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau::test {
namespace {

constexpr PictureSize kCrackSize{256, 256};

/// The same shape with u and v exchanged, and so with the other side out.
Surface transposed(const Surface& surface) {
  std::vector<Vec3> points;
  std::vector<double> weights;
  const std::size_t columns = surface.u().basisCount();
  for (std::size_t i = 0; i < columns; ++i)
    for (std::size_t at = i; at < surface.points().size(); at += columns) {
      points.push_back(surface.points()[at]);
      if (surface.isRational()) weights.push_back(surface.weights()[at]);
    }
  return {surface.v(), surface.u(), points, weights};
}

/// Each Bézier patch as a face of its own: turned at random, with scaled weights and a little noise.
Model scattered(const Surface& surface, double noise) {
  RandomSplines random(5);
  Part part;
  for (const Surface& patch : bezierPatches(surface)) {
    std::vector<Vec3> points(patch.points().begin(), patch.points().end());
    std::vector<double> weights(patch.weights().begin(), patch.weights().end());
    for (Vec3& point : points)
      point += noise * Vec3{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)};
    const double scale = random.real(0.1, 10);
    for (double& weight : weights) weight *= scale;
    if (random.integer(0, 1) == 0) {
      std::ranges::reverse(points);
      std::ranges::reverse(weights);
    }
    const Surface turned(patch.u(), patch.v(), points, weights);
    part.faces.push_back(random.integer(0, 1) == 0 ? Face{turned}
                                                   : Face{.surface = transposed(turned), .reversed = true});
  }
  return Model({part});
}

/// A lumpy ring, periodic in both directions.
Surface periodicRing(std::size_t around, std::size_t across, double lumps) {
  std::vector<Vec3> points;
  for (std::size_t j = 0; j < across + 3; ++j)
    for (std::size_t i = 0; i < around + 3; ++i) {
      const double u = 2 * std::numbers::pi * static_cast<double>(i % around) / static_cast<double>(around);
      const double v = 2 * std::numbers::pi * static_cast<double>(j % across) / static_cast<double>(across);
      const double tube = 0.4 + lumps * std::sin(3 * u + v);
      points.emplace_back((1 + tube * std::cos(v)) * Vec2(std::cos(u), std::sin(u)), tube * std::sin(v));
    }
  return {KnotVector::periodic(3, around), KnotVector::periodic(3, across), points};
}

/// A bulging cube, whose faces meet three at a corner and in every direction.
std::vector<Surface> cushion() {
  std::vector<Surface> faces;
  for (const Surface& side : cube()) {
    std::vector<Vec3> points;
    for (int j = 0; j < 4; ++j)
      for (int i = 0; i < 4; ++i) points.push_back(glm::normalize(side.pointAt(i / 3.0, j / 3.0)));
    faces.push_back(Surface::bezier(3, 3, points));
  }
  return faces;
}

class Cracks : public BothAlgorithms {
protected:
  /// A pinhole in a closed shape shows its inner side from outside, and the background from inside. The views
  /// aim at the borders of patches.
  void expectClosed(const Model& model, const Vec3& inside, double deepestZoom = 1e8) {
    Renderer renderer(device, model);
    RandomSplines random(7);
    const auto direction = [&] {
      return glm::normalize(Vec3{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)});
    };
    const std::vector<Face>& faces = model.parts()[0].faces;
    for (int view = 0; view < 36; ++view) {
      const Surface& surface = faces[random.integer(0, static_cast<int>(faces.size()) - 1)].surface;
      const auto someBreak = [&](const KnotVector& knots) {
        const std::vector<double> breaks = knots.breakpoints();
        return breaks[random.integer(0, static_cast<int>(breaks.size()) - 1)];
      };
      const double v = view % 2 == 0 ? someBreak(surface.v()) : surface.v().domain().at(random.real(0, 1));
      const Vec3 target = surface.pointAt(someBreak(surface.u()), v);
      const double zoom = std::pow(deepestZoom, std::pow(view / 35.0, 3));
      const DrawOptions options =
          withAlgorithm({.pixelError = view % 4 == 0 ? 3 : 0.5, .shade = Shade::Mask});
      SCOPED_TRACE(testing::Message() << "view " << view << ", zoom " << zoom);

      Camera camera{target + 6.0 * direction(), target, direction(), 40 / zoom};
      if (view % 3 == 0) camera.orthoHeight = 4 / zoom;
      const Picture outside = renderer.render(camera, kCrackSize, options);
      EXPECT_EQ(countOf(outside, kInner), 0U);
      EXPECT_GT(countOf(outside, kOuter), 2000U);
      const Camera within{inside, target, direction(), 120 / zoom};
      const Picture inner = renderer.render(within, kCrackSize, options);
      EXPECT_EQ(countOf(inner, kNothing), 0U);
      // At a ring's outline the outer side wins ties, in a band as wide as the rasteriser's step.
      EXPECT_LE(countOf(inner, kOuter), std::max(2048U >> context().limits().subPixelPrecisionBits, 8U));
    }
  }
};

TEST_P(Cracks, NoneAtPolesAndSeams) {
  expectClosed(Model(sphere(1)), Vec3(0));
}

TEST_P(Cracks, NoneAcrossPeriodicSeams) {
  expectClosed(Model(periodicRing(9, 6, 0.1)), {0.9, 0, 0});
}

TEST_P(Cracks, NoneBetweenFacesThatMeetOnlyUpToRounding) {
  expectClosed(scattered(torus(1, 0.4), 5e-7), {1, 0, 0}, 1e5);
  expectClosed(scattered(sphere(1), 1e-15), Vec3(0));
}

TEST_P(Cracks, NoneBetweenSplitAndUnsplitNeighbours) {
  context().limits().maxTessellationGenerationLevel = 5;
  expectClosed(modelOf(cushion()), Vec3(0));
}

TEST_P(Cracks, NoneBetweenFacesWithDifferentKnots) {
  std::vector<Surface> faces = cushion();
  faces[0] = insertKnot(faces[0], Direction::U, 0.37);
  faces[3] = insertKnot(insertKnot(faces[3], Direction::V, 0.21), Direction::U, 0.8, 2);
  expectClosed(modelOf(faces), Vec3(0));
}

TEST_P(Cracks, NoneAtSharpEdges) {
  expectClosed(modelOf(cube()), Vec3(0), 1e4);
}

TEST_P(Cracks, NoneBetweenTwoFacesThatShareAllTheirSides) {
  const auto shell = [](double bulge) {
    return Surface::bezier(2, 2,
                           {{-1, -1, 0},
                            {0, -1.5, 0},
                            {1, -1, 0},
                            {-1.5, 0, 0},
                            {0.5, 0.3, bulge},
                            {1.5, 0, 0},
                            {-1, 1, 0},
                            {0, 1.5, 0},
                            {1, 1, 0}});
  };
  context().limits().maxTessellationGenerationLevel = 5;
  expectClosed(modelOf({shell(3), transposed(shell(-2))}), Vec3(0), 1e3);
}

TEST_P(Cracks, NoneAmongTwentyThousandPatchesInManyBuffers) {
  context().limits().maxStorageBufferRange = 4 << 20;
  Renderer renderer(device, Model(periodicRing(200, 100, 0)));
  const PictureSize size{600, 600};
  const Picture mask =
      renderer.render({{0, 0, 5}, Vec3(0), {0, 1, 0}, 30, 3}, size, withAlgorithm({.shade = Shade::Mask}));
  EXPECT_EQ(mask.statistics.patches, 20'000U);
  for (int y = 0; y < size.height; ++y)
    for (int x = 0; x < size.width; ++x) {
      const double pixelsOutside = std::abs(std::hypot(x - 299.5, y - 299.5) - 200) - 80;
      if (std::abs(pixelsOutside) < 0.6) continue;
      ASSERT_EQ(colorAt(mask, x, y), pixelsOutside < 0 ? kOuter : kNothing) << x << ", " << y;
    }
}

CARREAU_WITH_BOTH_ALGORITHMS(Cracks);

}  // namespace
}  // namespace carreau::test
