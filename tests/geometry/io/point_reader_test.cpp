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
                                "name,x,y\n#1,1.5,-2\nP2,1250,0.25\n#3,3,4\n",
                                "#1 1.5 -2\n#2 1250 0.25\n#3 3 4\n",
                                "1.5,-2\n#7,7\n1250,0.25\n3,4\n",
                                "x,y,note\n1.5,-2,\"a\n\n7,7,\"\"b\"\"\"\n1250,0.25,\n3,4,2\"\n",
                                "note,\"x\n(mm)\",y\n\"a\n# b\",1.5,-2\nc,1250,0.25\nd,3,4\n",
                                "n,x,y\na,1.5,-2\nb,1250,0.25\nc,3,4\nTOTAL:,1254.5,2.25\nAverage,418,0.75\n",
                                "Diameter,Height\n3,-2\n2500,0.25\n6,4\n",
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
           {"x,y,note\n1,2,\"a\n3,4,b\n", "p.csv:2: a quote opens a cell"},
           {"foil\n3 4\n0 0\n.5 .1\n1 0\n0 0\n.5 -.1\n1 0\n", "p.csv:2: this counts 3 and 4 points"},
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

TEST(PointReader, SaysWhatItAssumes) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"speed,lift\n1,2\n3,4\n", "the columns 'speed' and 'lift' are taken for x and y"},
           {"y,lift\n1,2\n3,4\n", "the columns 'y' and 'lift' are taken for x and y"},
           {"x (m),y (Pa)\n1,2\n3,4\n", "'pa' is no unit of length"},
           {"x (m),y\n1,2\n3,4\n", "column 2 names no unit"},
           {"1,2\n#5,6\n3,4\n", "p.csv:2: '#5,6' is taken for a comment"},
           {"1,2\n3,4\n5,1\n7,3\n16,10\n", "p.csv:5: this row is the sum of the others"},
           {"5 2\n0 0\n.1 .1\n.2 0\n.3 .1\n.4 0\n", "p.csv:1: this row counts the others"}})
    EXPECT_THAT(pointsIn(text).warnings, testing::ElementsAre(testing::HasSubstr(message))) << text;
}

TEST(PointReader, ConvertsToMillimetres) {
  for (const char* text :
       {"x (in),y (in)\n2,10\n", "X [inch]  Y [inch]\n2 10\n", "x_in;y_in\n2;10\n",
        "x in inches\ty / in\n2\t10\n", "x,y\n(in),(in)\n2,10\n", "# Units: inches\n2 10\n",
        "All dimensions are in inches.\nx,y\n2,10\n", "y (m),x (cm)\n0.254,5.08\n",
        "Ø (in),height (in)\n4,10\n", "x（in）,y（in）\n2,10\n", "x (in),y (in)\n-,-\n2,10\n"}) {
    const PointFile file = pointsIn(text);
    EXPECT_THAT(file.points, testing::ElementsAre(test::isNear({50.8, 254, 0}, 1e-12))) << text;
    EXPECT_TRUE(file.millimetresPerUnit) << text;
    EXPECT_THAT(file.warnings, testing::IsEmpty()) << text;
  }
  EXPECT_FALSE(pointsIn("x,f(x)\n2,10\n").millimetresPerUnit);
}

TEST(PointReader, BothLayoutsOfAnAirfoilReadTheSame) {
  const PointFile selig = pointsIn("my wing\n1 0\n.5 .1\n0 0\n.3 -.04\n.6 -.03\n1 0\n");
  const PointFile lednicer = pointsIn("my wing\n 3. 4.\n\n0 0\n.5 .1\n1 0\n\n0 0\n.3 -.04\n.6 -.03\n1 0\n");
  EXPECT_EQ(selig.points.size(), 6);
  EXPECT_EQ(lednicer.points, selig.points);
  EXPECT_TRUE(selig.warnings.empty() && lednicer.warnings.empty());
}

TEST(PointReader, ClosesACurveOnlyWithinTheFilesDigits) {
  const auto closes = [](const std::string& last) {
    const PointFile file = pointsIn("2.0000,0\n0.1234,2\n-2,0\n0,-2\n" + last);
    return file.points.front() == file.points.back();
  };
  EXPECT_TRUE(closes("2,-3.496911e-07"));
  EXPECT_TRUE(closes("1.9999,0"));
  EXPECT_FALSE(closes("2,-0.0125"));
  EXPECT_EQ(pointsIn("0,0\n9,0\n9,9\n0,9\n0,1\n").points.back(), Vec3(0, 1, 0));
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
