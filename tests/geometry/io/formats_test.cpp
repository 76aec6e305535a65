// What the library says about its formats and about failures.
#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/io.hpp>

#include <gmock/gmock.h>

namespace carreau {
namespace {

TEST(FileExtensions, ListTheDocumentedFormats) {
  EXPECT_THAT(fileExtensions(FileOperation::ReadModel),
              testing::IsSupersetOf({".step", ".stp", ".iges", ".igs", ".brep", ".obj", ".bpt"}));
  EXPECT_THAT(fileExtensions(FileOperation::WriteModel),
              testing::IsSupersetOf({".step", ".iges", ".obj", ".bpt"}));
  EXPECT_THAT(fileExtensions(FileOperation::WriteModel), testing::Not(testing::Contains(".stl")));
  EXPECT_THAT(fileExtensions(FileOperation::WriteMesh),
              testing::IsSupersetOf({".stl", ".obj", ".ply", ".glb", ".3mf"}));
}

TEST(FileExtensions, EachOneForMeshesCanBeWritten) {
  const test::ScratchFolder folder;
  const Model cube = test::modelOf(test::cube());
  const Mesh mesh = meshModel(cube, *makeCpuEvaluator());
  for (const std::string& extension : fileExtensions(FileOperation::WriteMesh)) {
    writeMesh(folder / ("cube" + extension), cube, mesh);
    EXPECT_NE(folder.read("cube" + extension), "") << extension;
  }
}

TEST(DescribingFailures, NamesUnreadFaces) {
  EXPECT_THAT(describeFailures(ReadResult{.warnings = {"no failure"}}), testing::IsEmpty());
  EXPECT_THAT(describeFailures(ReadResult{.unreadFaces = {{"face #7", "it has no surface"}}}),
              testing::ElementsAre("face #7 could not be read: it has no surface"));
}

TEST(DescribingFailures, NumbersAMeshsFacesAmongAllObjects) {
  const Model model(
      {Part{.wires = {{test::circle(1)}}}, Part{.faces = {{.surface = test::sphere(1), .name = "ball"}}}});
  EXPECT_THAT(describeFailures(model, {.tolerance = 1, .errorBound = 1}), testing::IsEmpty());
  const Mesh mesh{
      .tolerance = 1, .errorBound = 2, .failures = {{.part = 1, .leftOut = true, .cause = "why"}}};
  EXPECT_THAT(describeFailures(model, mesh), testing::ElementsAre("face 1 'ball' is left out: why",
                                                                  testing::HasSubstr("above the tolerance")));
  EXPECT_THROW(describeFailures(Model(test::sphere(1)), mesh), InvalidArgument);
}

}  // namespace
}  // namespace carreau
