// Culling and the short shaders must leave the picture as it would be without them.
#include "renderer/draw/patches/patch_set.hpp"
#include "tests/renderer/draw/pictures.hpp"
#include "tests/renderer/gpu_test.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>
#include <carreau/mesh.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <set>

namespace carreau::test {
namespace {

Part can() {
  return capped(std::vector{makeCylinder(1, 1.5)}).parts()[0];
}

Part turned(Part part, std::size_t first, std::size_t end) {
  for (std::size_t i = first; i < end; ++i) part.faces[i].reversed = !part.faces[i].reversed;
  return part;
}

std::size_t enclosingFaces(const Part& part) {
  std::set<std::size_t> faces;
  for (const draw::Patch& patch : draw::shapePatches(part).patches)
    if (patch.enclosing) faces.insert(patch.object);
  return faces.size();
}

TEST(Shells, OnlyThoseThatAreClosedAndFaceOutwardEnclose) {
  const Part box = modelOf(cube()).parts()[0];
  for (const Part& part : {can(), box, Model(torus(2, 0.01)).parts()[0], Model(sphere(1)).parts()[0]}) {
    EXPECT_EQ(enclosingFaces(part), part.faces.size());
    EXPECT_EQ(enclosingFaces(turned(part, 0, part.faces.size())), 0U);
    EXPECT_EQ(enclosingFaces(turned(part, part.faces.size() - 1, part.faces.size())), 0U);
    Part open = part;
    open.faces.pop_back();
    EXPECT_EQ(enclosingFaces(open), 0U);
  }
  Part several = box;
  several.faces.push_back({.surface = sphere(0.5), .reversed = true});
  several.faces.push_back({makeCylinder(3, 1)});
  EXPECT_EQ(enclosingFaces(several), 6U);
}

TEST(Shells, APictureJoinsTheBordersThatAMeshJoins) {
  std::set<bool> answers;
  for (double gap = 1e-7; gap < 1e-4; gap *= 1.3) {
    std::vector<Surface> sides = cube();
    std::vector<Vec3> net(sides[0].points().begin(), sides[0].points().end());
    const Vec3 outward = (net[0] + net[3]) / 2.0;
    for (Vec3& point : net) point += gap * outward;
    sides[0] = Surface(sides[0].u(), sides[0].v(), net);
    const Model model = modelOf(sides);
    const bool closed = meshModel(model, *makeCpuEvaluator()).openEdges == 0;
    EXPECT_EQ(enclosingFaces(model.parts()[0]), closed ? 6U : 0U) << gap;
    answers.insert(closed);
  }
  EXPECT_EQ(answers.size(), 2U);
}

class Shortcuts : public GpuTest {
protected:
  static constexpr PictureSize kSize{240, 200};
};

TEST_F(Shortcuts, CullingSavesTrianglesAndHidesNothingThatShows) {
  const Picture bare = Renderer(device, Model()).render({}, kSize);
  for (const double mirror : {1.0, -1.0}) {
    const Instance placed{.part = 0, .parentFromLocal = glm::scale(Mat4(1), {mirror, 0.6, 1})};
    Renderer outward(device, Model({can()}, {placed}));
    // Both sides are lit alike, and nothing of a body that is inside out may be culled.
    Renderer inward(device, Model({turned(can(), 0, 3)}, {placed}));
    for (const Camera& camera :
         {Camera{{4, -5, 4}, {0, 0, 1}}, Camera{{-1.3, 0.4, 1.6}, {0, 0, 1}, {0, 0, 1}, 100},
          Camera{{1, 2, -3}, {0, 0, 1}, {0, 0, 1}, 30, 3}}) {
      const Picture culled = outward.render(camera, kSize, {.edges = false});
      const Picture whole = inward.render(camera, kSize, {.edges = false});
      EXPECT_LT(culled.statistics.triangles, whole.statistics.triangles);
      // The two have their seals on opposite sides, so they differ along edges, which are some 800 pixels
      // long.
      EXPECT_LE(differingPixels(culled, whole, 2), 800U);
      EXPECT_GT(differingPixels(culled, bare, 2), 5000U);
    }
    const Picture inside =
        outward.render({{0.2, 0.1, 0.7}, {1, 0, 1}, {0, 0, 1}, 100}, kSize, {.edges = false});
    EXPECT_EQ(differingPixels(inside, bare, 10), static_cast<std::size_t>(kSize.width * kSize.height));
  }
}

TEST_F(Shortcuts, ASheetThatIsGivenOnceForEachSideShowsNoSpeckles) {
  const Face front{.surface = wavySheet(6), .color = Color{1, 0, 0}};
  const Face back{.surface = wavySheet(6), .reversed = true, .color = Color{0, 0, 1}};
  const Camera camera{{2, -1.5, 2}, {0.5, 0.5, 0}};
  const Picture both =
      Renderer(device, Model({Part{.faces = {front}}, Part{.faces = {back}}})).render(camera, kSize);
  EXPECT_EQ(differingPixels(both, Renderer(device, Model({Part{.faces = {back}}})).render(camera, kSize), 1),
            0U);
}

TEST_F(Shortcuts, QuadricsAndPlanesAreShadedAsTheirSplinesAre) {
  const Camera camera{{4, -5, 3}, {0, 0, 0.3}};
  const auto pictureOf = [&](const Face& face) {
    return Renderer(device, Model({Part{.faces = {face}}})).render(camera, kSize);
  };
  for (const auto& [surface, kind] : {std::pair(makeSphere(1.5), SurfaceKind::Sphere),
                                      {makeCylinder(1, 1.5), SurfaceKind::Cylinder},
                                      {makeCone(1.5, 0, 1.5), SurfaceKind::Cone},
                                      {makeTorus(1.2, 0.4), SurfaceKind::Torus}}) {
    const Picture spline = pictureOf({surface});
    const Picture quadric = pictureOf({.surface = surface, .shape = {.kind = kind}});
    EXPECT_GT(differingPixels(spline, quadric, 0), 0U) << "the short shader is in use";
    EXPECT_LE(differingPixels(spline, quadric, 4), 40U) << static_cast<int>(kind);
  }
  for (const bool reversed : {false, true}) {
    const auto sheet = [&](double twist) {
      return Face{.surface = makeBilinear({-9, -9, 0}, {9, -9, 0}, {-9, 30, 0}, {9, 30, twist}),
                  .reversed = reversed};
    };
    EXPECT_LE(differingPixels(pictureOf(sheet(0)), pictureOf(sheet(1e-3)), 1), 40U);
  }
}

}  // namespace
}  // namespace carreau::test
