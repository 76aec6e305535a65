#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/scratch_folder.hpp"

#include <carreau/io.hpp>

#include <gmock/gmock.h>

namespace carreau::test {
namespace {

/// A square of side 4 with the parameters 0 to 2, after two trim curves: a square of side 1 in parameters,
/// and a quarter circle of radius 1 about the origin.
std::string trimmedSquare(const std::string& loops) {
  return "vp .5 .5\nvp 1.5 .5\nvp 1.5 1.5\nvp .5 1.5\ncstype bezier\ndeg 1\ncurv2 1 2 3 4 1\nend\n"
         "vp 1 0\nvp 1 1 0.7071067811865476\nvp 0 1\ncstype rat bspline\ndeg 2\ncurv2 -3 -2 -1\nparm u 0 0 0 "
         "1 1 1\nend\n"
         "v 0 0 0\nv 4 0 0\nv 0 4 0\nv 4 4 0\ncstype bezier\ndeg 1 1\nsurf 0 2 0 2 1 2 3 4\n" +
         loops + "\nend\n";
}

double areaOfObj(const std::string& loops) {
  const ScratchFolder folder;
  const ReadResult read = readModel(folder.write("in.obj", trimmedSquare(loops)));
  EXPECT_THAT(read.warnings, testing::IsEmpty());
  writeModel(folder / "out.obj", read.model);
  const double area = factsOf(meshAndCheck(read.model, {.tolerance = 1e-6}).parts[0]).area;
  EXPECT_NEAR(factsOf(meshAndCheck(readModel(folder / "out.obj").model, {.tolerance = 1e-6}).parts[0]).area,
              area, 1e-6);
  return area;
}

TEST(ObjTrims, LoopsKeepTheirAreaThroughReadingAndWriting) {
  EXPECT_NEAR(areaOfObj("trim 0 4 1"), 4, 1e-9);
  EXPECT_NEAR(areaOfObj("hole 4 0 -2"), 12, 1e-9);
  EXPECT_NEAR(areaOfObj("trim 0 1 1 1 2 1"), 2, 1e-9) << "an open loop is closed by a line";
  EXPECT_NEAR(areaOfObj("trim 1 0 2"), 3.14159265 - 2, 2e-5);
}

TEST(ObjTrims, FaultsNameTheirLine) {
  const auto refuses = [](const std::string& loops, const char* message) {
    EXPECT_THAT([&] { areaOfObj(loops); }, testing::ThrowsMessage<FileError>(testing::HasSubstr(message)));
  };
  refuses("trim 0 4 3", "in.obj:24: 'curv2' number 3 is used, but the file has only 2");
  refuses("trim 0 4", "in.obj:24: 'trim' needs a start");
  refuses("hole 5 6 1", "in.obj:24: the range 5 to 6");
}

}  // namespace
}  // namespace carreau::test
