// A solver and a slicer take the meshes as they are.
#include "tests/app/program_test.hpp"
#include "tests/geometry/io/cad/solids.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>

#include <nlohmann/json.hpp>

namespace carreau {
namespace {

using testing::HasSubstr;
using testing::Not;

class Solid : public test::ProgramTest {
protected:
  Solid() {
    const auto wall = [](double radius, double start) {
      return extrude(makeCircle(radius, {}, {start, start + 360}), {0, 0, 400});
    };
    save("pipe.obj", capped(std::array{wall(100, 0), wall(99.9, 7)}));
    folder.write("plate.step", test::drilledPlate());
  }
};

TEST_F(Solid, TetGenFillsItAndPrusaSlicerRepairsNothing) {
  for (const std::string model :
       {"pipe.obj", "plate.step", "plate.step --max-edge 1", "$ASSETS/flange.obj",
        "$ASSETS/vase.obj --tolerance 0.5%", "$ASSETS/trefoil.obj --tolerance 0.5%"}) {
    SCOPED_TRACE(model);
    outputOf(fmt::format("carreau mesh {0} --ascii -o a.stl && carreau mesh {0} -o a.3mf", model));
    EXPECT_THAT(outputOf("tetgen -dNEF a.stl"), HasSubstr("No faces are intersecting"));
    EXPECT_THAT(outputOf("tetgen -pNEF a.stl"), testing::ContainsRegex("Mesh tetrahedra: [1-9]"));
    for (const std::string file : {"a.stl", "a.3mf"}) {
      // It has a line for each kind of repair that it has made, and for open edges.
      const std::string report = outputOf("HOME=. prusa-slicer --info " + file);
      EXPECT_THAT(report, HasSubstr("manifold = yes\nnumber_of_parts =  1\n"));
      EXPECT_THAT(report, Not(HasSubstr("volume = -")));
    }
  }
}

TEST_F(Solid, ThoseToolsDoFindAFault) {
  outputOf("carreau mesh pipe.obj --grid 9 --ascii -o crossed.stl || test $? = 3");
  EXPECT_THAT(outputOf("tetgen -dNEF crossed.stl"), HasSubstr("pairs of faces are intersecting"));
  save("sheet.obj", Model(test::wavySheet(4)));
  outputOf("carreau mesh sheet.obj -o open.stl");
  EXPECT_THAT(outputOf("HOME=. prusa-slicer --info open.stl"), HasSubstr("manifold = no"));
}

TEST_F(Solid, ABodyThatCrossesItselfIsNamedWithStatus3) {
  test::StepText step;
  folder.write("in.step",
               step.solid({test::ballFace(step, Vec3(0), 1)}, {test::ballFace(step, {0.8, 0.1, 0.2}, 0.5)}));
  const test::Outcome outcome = shell("carreau mesh in.step -o a.stl --json");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_GT(nlohmann::json::parse(outcome.out)["crossings"], 0);
  EXPECT_THAT(outcome.err, HasSubstr("itself"));
  EXPECT_EQ(jsonOf("carreau mesh pipe.obj -o a.stl")["crossings"], 0);
}

}  // namespace
}  // namespace carreau
