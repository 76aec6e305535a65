#include "tests/support/scratch_folder.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/io.hpp>

namespace carreau {
namespace {

PointFile pointsIn(const std::string& text, PointExtras extras = PointExtras::None) {
  const test::ScratchFolder folder;
  return readPoints(folder.write("p.csv", text), extras);
}

TEST(PointReader, FilesAsPeopleSaveThemReadTheSame) {
  const std::string clean = "x,y\r\n1.5,-2\r\n1250,0.25\r\n3,4\r\n";
  std::string wide = "\xFF\xFE";
  for (const char c : clean) wide += {c, '\0'};
  for (const std::string& text :
       std::vector<std::string>{clean,
                                wide,
                                "\xEF\xBB\xBF" + clean,
                                "1.5,-2\r1250,.25\r3,4",
                                "1.5, -2,\n1250 ,0.25\n3,4",
                                "X;Y\n1,5;-2\n1250;0,25\n;\n3;4\n",
                                "1,5\t-2\n1250\t0,25\n3\t4\n",
                                "1,5 -2\n1250 0,25\n3 4\n",
                                "1,5, -2\n1250, 0,25\n3, 4\n",
                                "  1.5   -2\n1.25D3\t\t+0.25\n\n3 4 # last\n",
                                "1.5|-2\n1250|0.25\n3|4\n",
                                "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"1.250,0\",\"0,25\"\n\"3\",\"4\"\n",
                                "1,5;-2\n1 250,0;0,25\n3;4\n",
                                "1.5\t\u22122\n1,250.00\t0.25\n3\t4\n",
                                "sep=;\nMa\337e, run 7\n\nX [mm];Y [mm]\n1,5;-2\n1250;0,25\n3;4\n",
                                "NACA 2412\n1.5 -2\n1250 0.25\n3 4\n",
                                "3\n1.5 -2\n1250 0.25\n3 4\n",
                                "2024-01-05\nx1,x2\n1.5,-2\n1250,0.25\n3,4\n",
                                "# y x\n-2 1.5\n% a note\n0.25 1250\n// more\n4 3\n",
                                "x (mm) y (mm)\n----- -----\n1.5 -2\n1250 0.25\n3 4\n",
                                ",a,b\n0,1.5,-2\n1,1250,0.25\n2,3,4\n",
                                "\tx\ty\n0\t1.5\t-2\n1\t1250\t0.25\n2\t3\t4\n",
                                "Name,Y,X,Note\nP1,-2,1.5,\"a, b\"\nP2,0.25,1250\nP3,4,3,7\n",
                                "P1 1.5 -2\nP2 1250 0.25\nP3 3 4\n",
                                "Height,Radius\nmm,mm\n-2,1.5\n0.25,1250\n4,3\n",
                                "(1.5, -2),\n(1250, 0.25),\n(3, 4)\n",
                                ",,\n,x,y\n,1.5,-2\n,1250,0.25\n,3,4\n",
                                "x,y\n1.5,-2\nx,y\n1250,0.25\n3,4\n"})
    try {
      EXPECT_EQ(pointsIn(text).points, (std::vector<Vec3>{{1.5, -2, 0}, {1250, 0.25, 0}, {3, 4, 0}})) << text;
    } catch (const FileError& error) {
      ADD_FAILURE() << text << error.what();
    }
}

TEST(PointReader, FaultsAndDoubtsNameTheirLine) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"x,y\n1,2\n3,NaN\n5,6\n", "p.csv:3: 'NaN', in column 2, is not a finite number"},
           {"nan,nan\n1,2\n3,4\n", "p.csv:1: 'nan'"},
           {"O.5,2\n1,2\n3,4\n", "p.csv:1: 'O.5'"},
           {"x,y\nabout 1,2\n3,4\n5,6\n", "p.csv:2: 'about 1'"},
           {"1,2\n#N/A,4\n5,6\n", "p.csv:2: '#N/A'"},
           {"1,2,3\n4,,6\n7,8,9\n", "p.csv:2: column 2 is empty"},
           {"1 2\n4 5 6\n7 8 9\n", "p.csv:1: expected 3 values, but the line has 2"},
           {"1,2\n3,4\n5,6,7\n", "p.csv:3: expected 2 values, but the line has 3"},
           {"1,2\n3,4\nTotal,6\n", "p.csv:3: 'Total'"},
           {"x,y\n1,5,2,5\n3,5,4,5\n", "p.csv:2: the row has 4 values, but the header on line 1 names 2"},
           {"1,5,2,5\n3,5,4,5\n", "p.csv:1: a row has 4 numbers"},
           {"1\t2\n1,250\t7\n", "p.csv:2: in '1,250', the mark may stand for decimals or for thousands"},
           {"0,5;2\n1.250;7\n", "p.csv:2: in '1.250'"},
           {"x,y,x\n1,2,3\n", "p.csv:1: the header names x twice"},
           {"x,y\n", "no rows of numbers"}})
    test::expectRefusal([&text = text] { pointsIn(text); }, message);
}

TEST(PointReader, SaysWhatItLeavesOut) {
  using testing::ElementsAre;
  using testing::HasSubstr;
  EXPECT_THAT(pointsIn("t,x,z\n0,1,2\n").warnings, ElementsAre(HasSubstr("not used: 't'")));
  EXPECT_THAT(pointsIn("t,x,z\n0,1,2\n").points, ElementsAre(Vec3(1, 0, 2)));
  EXPECT_THAT(pointsIn("Run 7\n1 2\n3 4\n").warnings,
              ElementsAre(HasSubstr("p.csv:1: 'Run 7' is taken for a title")));
  EXPECT_THAT(pointsIn("Title\nx y\n\n1 2\n#\n3 4\n").lines, ElementsAre(4, 6));
}

TEST(PointReader, ReadsTangentsAndWeights) {
  using testing::ElementsAre;
  EXPECT_THAT(pointsIn("1,2,3\n", PointExtras::Tangents).tangents, ElementsAre(Vec3(1, 3, 0)));
  EXPECT_THAT(pointsIn("dz,dy,dx,x,y,z\n1,2,3,4,5,6\n", PointExtras::Tangents).tangents,
              ElementsAre(Vec3(3, 2, 1)));
  EXPECT_THAT(pointsIn("x,y,w\n1,2,3\n", PointExtras::Weights).weights, ElementsAre(3));
  test::expectRefusal([] { pointsIn("x,y,z\n1,2,3\n", PointExtras::Tangents); }, "no column dy");
  test::expectRefusal([] { pointsIn("1,2,3,0\n", PointExtras::Weights); }, "p.csv:1: the weight is 0");
}

}  // namespace
}  // namespace carreau
