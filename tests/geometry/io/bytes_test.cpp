#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/brep.hpp>
#include <carreau/construct.hpp>
#include <carreau/measure.hpp>

#include <gmock/gmock.h>

#include <numbers>

namespace carreau {
namespace {

TEST(ReadModelBytes, KnowsEachFormatByItsContentInAnyEncoding) {
  const test::ScratchFolder folder;
  for (const char* name : {"a.step", "a.igs", "a.obj", "a.bpt"}) {
    writeModel(folder / name, test::modelOf(test::cube()));
    std::string wide = "\xFF\xFE";
    for (const char c : folder.read(name)) wide += {c, '\0'};
    for (const std::string& bytes : {folder.read(name), wide})
      EXPECT_NEAR(measure(readModelBytes(bytes, "memory").model).area.value, 24, 1e-9) << name;
  }
}

TEST(ReadModelBytes, ARhinoFileIsToldHowToConvert) {
  const auto advises = testing::ThrowsMessage<FileError>(testing::HasSubstr("python3 -m carreau"));
  const test::ScratchFolder folder;
  const std::string start = "3D Geometry File Format       80";
  EXPECT_THAT([&] { readModelBytes(start, "memory"); }, advises);
  EXPECT_THAT([&] { readModel(folder.write("a.3DM", start)); }, advises);
}

TEST(BuildPart, MakesASolidWithAnalyticFacesAndNamesABadFace) {
  const std::vector edges{makeCircle(2), makeCircle(2, {{0, 0, 5}})};
  const auto squareAt = [](double z) { return makeBilinear({-3, -3, z}, {3, -3, z}, {-3, 3, z}, {3, 3, z}); };
  std::vector<BrepFace> faces{{makeCylinder(2, 9), {{{0, false}}, {{1, true}}}},
                              {squareAt(0), {{{0, false}}}, true},
                              {squareAt(1e60), {{{1, false}}}},
                              {squareAt(5), {{{1, false}}}}};
  const BuiltPart built = buildPart(faces, edges, true);
  ASSERT_EQ(built.unbuiltFaces.size(), 1);
  EXPECT_EQ(built.unbuiltFaces[0].name, "face 2");
  EXPECT_TRUE(built.warnings.empty());
  EXPECT_EQ(built.part.faces.at(0).shape.kind, SurfaceKind::Cylinder);
  EXPECT_NEAR(measure(Model({built.part})).volume.value().value, 20 * std::numbers::pi, 1e-6);
  faces[0].loops[0][0].edge = 2;
  EXPECT_THROW(buildPart(faces, edges, true), InvalidArgument);
}

}  // namespace
}  // namespace carreau
