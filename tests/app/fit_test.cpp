#include "tests/app/program_test.hpp"

#include <nlohmann/json.hpp>

namespace carreau {
namespace {

using testing::HasSubstr;

class FitCommand : public test::ProgramTest {};

TEST_F(FitCommand, AgreesWithSciPy) {
  // Debian's own Python is the one that sees its python3-scipy.
  EXPECT_THAT(outputOf(R"(/usr/bin/python3 "$SOURCE/tests/app/compare_with_scipy.py")"),
              HasSubstr("hermite "));
}

TEST_F(FitCommand, SortsAndDropsRepeatsButSaysSo) {
  folder.write("p.csv", "x,y\n1,6\n3,0\n2,3\n4,2\n4,2\n5,6\n");
  const test::Outcome outcome = shell("carreau fit p.csv -o f.obj --parameters x");
  EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("p.csv:4: x falls here"),
                                          HasSubstr("p.csv:6: the point repeats line 5")));
  EXPECT_NEAR(jsonOf("carreau eval f.obj --at 2.5")["rows"][0][2].get<double>(), 255.0 / 224, 1e-14);
}

TEST_F(FitCommand, BadDataLeavesTheOldFileAlone) {
  folder.write("f.obj", "old");
  const auto expectFault = [&](const std::string& rows, const std::string& options, int status,
                               const char* message) {
    expectFailure("printf '" + rows + "' | carreau fit - -o f.obj " + options, status, message);
  };
  expectFault(R"(1,2\n1,3\n)", "--parameters x", 1, "standard input:2: x = 1 has another value on line 1");
  expectFault(R"(1,2\n1,2\n)", "", 1, "standard input: a curve needs at least 2 points, not 1");
  expectFault(R"(1,2\n2,inf\n3,4\n)", "", 1, "standard input:2: 'inf'");
  expectFault(R"(1,2\n2,3\n)", "--grid 2x2", 1, "a grid of 2 x 2 has 4 points, but the file has 2");
  expectFault("", "--method clamped", 2, "needs --start-tangent");
  expectFault("", "--method natural --tolerance 1", 2, "go with --method least-squares");
  EXPECT_EQ(folder.read("f.obj"), "old");
}

TEST_F(FitCommand, PolynomialsGiveTheirNewtonFormAndWarnOfOscillation) {
  const std::string fit =
      " | awk '{ print $1, $1 * $1 }' | carreau fit - -o f.obj --parameters x --method polynomial";
  const nlohmann::json few = jsonOf("seq 3" + fit + " --centres 0,0");
  EXPECT_EQ(few["newton"]["coefficients"], nlohmann::json({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}));
  EXPECT_TRUE(few["warnings"].empty());
  EXPECT_THAT(shell("seq 11" + fit).err, HasSubstr("may oscillate"));
}

TEST_F(FitCommand, AMissedToleranceIsStatusThree) {
  folder.write("p.csv", "0,0\n1,0\n1,2\n2,0\n3,1\n");
  expectFailure("carreau fit p.csv -o f.obj --parameters x --tolerance 0.5", 3,
                "the tolerance 0.5 is missed");
  EXPECT_NEAR(jsonOf("carreau fit p.csv -o f.obj --parameters x --tolerance 50%")["max_error"].get<double>(),
              1, 1e-12);
}

TEST_F(FitCommand, PlotsAreWellFormedWhateverTheNames) {
  folder.write("p.csv", "0,0\n1,2\n3,1\n4,4\n");
  outputOf("carreau fit p.csv -o a.obj --name '<a & \"b\">' && carreau edit a.obj -o b.obj --split 3");
  for (const std::string options :
       {"b.obj --comb --points p.csv --title '</svg>\x01\xE9'", "a.obj --basis", "--basis --knots 0,1,2,3,4"})
    outputOf("carreau plot -o p.svg " + options +
             " && /usr/bin/python3 -c 'import xml.dom.minidom as x; x.parse(\"p.svg\")'");
  expectFailure("carreau plot a.obj -o p.svg --direction v", 2, "goes with --basis");
  expectFailure("carreau plot a.obj -o p.png", 2, "must end in .svg");
}

}  // namespace
}  // namespace carreau
