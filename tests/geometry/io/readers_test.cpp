#include "tests/support/scratch_folder.hpp"

#include <carreau/io.hpp>

#include <gmock/gmock.h>

#include <algorithm>

namespace carreau {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view kObj = R"(# A comment that ends like a folder\
v 0 0 0
v 1.5 0 0 2
v 0 1 0
v 1 1 -2.5e-1
o café #1
cstype rat bspline
deg 1
curv 0.25 1 -4 -3 \
  -1
parm u 0 0 1 2 2 # knots
end
g sheet
cstype rat bezier
deg 1 1
surf 0 1 3 4 1/1 2//1 3/1/1 4
parm u 0 1
parm v 3 4
end
)";
constexpr std::string_view kBpt = "1\n2 1\n0 0 0\n1 0 1\n2 0 0\n0 1 0\n1 1 1\n2 1 0\n";
constexpr std::string_view kIndexed =
    "1\n1,1,2,2, 1,1,2,2, 3,3,4,4, 3,3,4,4\n4\n0,0,0\n3,0,0\n0,3,0\n3,3,1.5\n";

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result(text);
  EXPECT_THAT(result, HasSubstr(std::string(from)));
  for (std::size_t at = 0; (at = result.find(from, at)) != std::string::npos; at += to.size())
    result.replace(at, from.size(), to);
  return result;
}

std::string utf16(std::string_view latin1, bool bigEndian) {
  std::string result;
  for (const char c : latin1) result += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
  return result;
}

class Reading : public testing::Test {
protected:
  ReadResult read(std::string_view text, std::string_view name = "in.obj") const {
    return readModel(folder.write(name, text));
  }
  Part partOf(std::string_view text, std::string_view name = "in.obj") const {
    return read(text, name).model.parts().front();
  }
  std::string errorOf(std::string_view text, std::string_view name = "in.obj") const {
    try {
      read(text, name);
    } catch (const FileError& error) {
      return error.what();
    }
    return "no error";
  }

  test::ScratchFolder folder;
};

TEST_F(Reading, ObjKeepsOrderNamesRangesAndWeights) {
  const ReadResult result = read(kObj);
  EXPECT_THAT(result.warnings, ElementsAre());
  ASSERT_EQ(result.model.parts().size(), 1);
  const Part& part = result.model.parts().front();
  ASSERT_THAT(part.order, ElementsAre(ObjectKind::Wire, ObjectKind::Face));
  EXPECT_EQ(part.wires[0].name, "café #1");
  EXPECT_EQ(part.wires[0].curve, Curve(KnotVector(1, {0, 0, 1, 2, 2}).restricted({0.25, 1}),
                                       {{0, 0, 0}, {1.5, 0, 0}, {1, 1, -0.25}}, {1, 2, 1}));
  EXPECT_EQ(part.faces[0].name, "sheet");
  EXPECT_EQ(part.faces[0].surface, Surface(KnotVector::bezier(1), KnotVector(1, {3, 3, 4, 4}),
                                           {{0, 0, 0}, {1.5, 0, 0}, {0, 1, 0}, {1, 1, -0.25}}, {1, 2, 1, 1}));
}

TEST_F(Reading, ObjBezierSegmentsShareTheirEnds) {
  const std::string start = "v 0 0 0\nv 1 1 0\nv 2 0 0\ncstype bezier\ndeg 2\ncurv 0 5 1 2 3 2 1\n";
  EXPECT_EQ(partOf(start + "parm u 0 1 5\nend").wires[0].curve.knots(),
            KnotVector(2, {0, 0, 0, 1, 1, 5, 5, 5}));
  EXPECT_THAT(partOf(start + "end").wires[0].curve.knots().breakpoints(), ElementsAre(0, 2.5, 5));
}

TEST_F(Reading, TextAsPeopleSaveItReadsTheSame) {
  const Part clean = partOf(kObj);
  const std::string latin1 = replaced(kObj, "é", "\xE9");
  for (const std::string& text :
       {"\xEF\xBB\xBF" + std::string(kObj), latin1, "\xFF\xFE" + utf16(latin1, false),
        "\xFE\xFF" + utf16(latin1, true), utf16(latin1, false), replaced(kObj, "\n", "\r\n"),
        replaced(kObj, "\n", "\r"), replaced(kObj, "\n", " \n\n"), replaced(kObj, "v ", "v\t"),
        replaced(kObj, "v ", "v\u00A0"), replaced(kObj, "e-1", "D-01"), replaced(kObj, "1.5", "+1.5"),
        replaced(kObj, "-2.5", "\u22122.5"), std::string(kObj.substr(0, kObj.size() - 1))}) {
    const Part part = partOf(text, "Mon modèle.OBJ");
    EXPECT_EQ(part.wires[0].name, clean.wires[0].name) << text;
    EXPECT_EQ(part.wires[0].curve, clean.wires[0].curve) << text;
    EXPECT_EQ(part.faces[0].surface, clean.faces[0].surface) << text;
  }
}

TEST_F(Reading, ObjFaultsNameTheLineAndTheCause) {
  const std::vector<std::array<std::string, 3>> cases{
      {"0 0 1 2 2", "0 0 3 2 2", "in.obj:11: the knots decrease"},
      {"0 0 1 2 2", "0 0 2 2", "in.obj:9: the degree and knots call for 2 control points, not 3"},
      {"-4 -3", "-5 -3", "in.obj:9: vertex -5"},
      {"-4 -3", "0 -3", "in.obj:9: vertex 0"},
      {"-4 -3", "9 -3", "in.obj:9: vertex 9"},
      {"0 0 2\n", "0 0 -2\n", "in.obj:9: vertex 2 has the weight -2"},
      {"1.5", "nan", "in.obj:3: 'nan' is not a finite number"},
      {"1.5", "1e999", "in.obj:3: '1e999' is not a finite number"},
      {"1.5", "1,5", "decimals with a point"},
      {"v 0 1 0", "v 0 1", "in.obj:4: a vertex needs x, y, z"},
      {"deg 1\n", "deg 4294967297\n", "must be from 1 to 31"},
      {"deg 1 1", "deg 1", "in.obj:16: 'surf' needs a 'deg' with 2 degrees"},
      {"rat bspline", "cardinal", "the cstype 'cardinal' is not supported"},
      {"0.25 1", "7 8", "in.obj:9: the range 7 to 8"},
      {"parm v 3 4", "parm v 3 4\ntrim 0 1 1", "in.obj:19: 'curv2' number 1 is used"},
      {"parm u 0 0 1 2 2", "", "no 'parm u'"},
      {"-3 \\", "-3", "in.obj:10: the line starts with a number"},
      {"4\nend", "4", "stops before the 'end' of the element on line 16"},
  };
  for (const auto& [from, to, message] : cases) {
    EXPECT_THAT(errorOf(replaced(kObj, from, to)), HasSubstr(message));
    EXPECT_THAT(errorOf(replaced(replaced(kObj, from, to), "\n", "\r\n")), HasSubstr(message));
  }
}

TEST_F(Reading, WhatIsNoModelSaysWhatItIs) {
  EXPECT_THAT(errorOf("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), HasSubstr("only polygons"));
  EXPECT_THAT(errorOf(" \n"), HasSubstr("the file is empty"));
  EXPECT_THAT(errorOf({"\177ELF\0\0\0\1", 8}), HasSubstr("not a text file"));
  EXPECT_THAT(errorOf({"\x89PNG\0\0\0\1", 8}), HasSubstr("this is a picture"));
  EXPECT_THAT(errorOf({"PK\3\4\0\0", 6}), HasSubstr("zip archive"));
  EXPECT_THAT(errorOf("solid cube\n", "in.stl"), HasSubstr("this is an STL mesh"));
  EXPECT_THAT(errorOf("sphere 1\n", "in.csg"), HasSubstr("unknown format"));
  EXPECT_THROW(readModel(folder / "missing.obj"), FileError);
  EXPECT_THROW(readModel(folder.path()), FileError);
}

TEST_F(Reading, ObjWarnsOfWhatItIgnores) {
  EXPECT_THAT(read(std::string(kObj) + "f 1 2 3\nf 2 3 4\n").warnings,
              ElementsAre(HasSubstr("in.obj:20: ignored 2 'f' statements")));
  EXPECT_THAT(read(replaced(kObj, "rat bspline", "bspline")).warnings,
              ElementsAre(HasSubstr("weights are ignored")));
  const ReadResult wide = read(replaced(kObj, "0.25 1", "-1 3"));
  EXPECT_THAT(wide.warnings, ElementsAre(HasSubstr("the range -1 to 3 is cut to 0 to 2")));
  EXPECT_EQ(wide.model.parts()[0].wires[0].curve.domain(), Interval(0, 2));
}

TEST_F(Reading, PatchFilesAreKnownByContentAndRunAlongUFirst) {
  EXPECT_EQ(partOf(kBpt, "listed.txt").faces[0].surface.pointAt(0.5, 1), Vec3(1, 1, 0.5));
  const Surface indexed = partOf(kIndexed, "indexed.bpt").faces[0].surface;
  EXPECT_EQ(indexed.pointAt(1, 0), Vec3(3, 0, 0));
  EXPECT_EQ(indexed.pointAt(1, 1), Vec3(3, 3, 1.5));
}

TEST_F(Reading, PatchFilesWithFalseCountsOrIndicesAreRefused) {
  EXPECT_THAT(errorOf("2147483648" + std::string(kBpt.substr(1)), "a"),
              HasSubstr("a:1: the number of patches is 2147483648, but must be from 1 to 20000000"));
  EXPECT_THAT(errorOf("20000000" + std::string(kBpt.substr(1)), "a"),
              HasSubstr("after 1 of 20000000 patches"));
  EXPECT_THAT(errorOf(replaced(kBpt, "1 0 1", "1e51 0 1"), "a"), HasSubstr("a:4: 1e+51 is beyond the limit"));
  EXPECT_THAT(errorOf(replaced(kIndexed, "\n4\n", "\n99999999999\n"), "a"),
              HasSubstr("points is 99999999999, but must be from 1 to 50000000"));
  EXPECT_THAT(errorOf(replaced(kIndexed, "4,4\n", "4,5\n"), "a"), HasSubstr("a:2: point 5 is used"));
  EXPECT_THAT(errorOf(std::string(kBpt) + "1 1\n", "a"), HasSubstr("a:9: the file goes on"));
  EXPECT_THAT(errorOf(replaced(kBpt, "1 0 1", "1,5 0 1"), "a"), HasSubstr("a:4: expected x, y and z"));
}

TEST_F(Reading, EveryTruncationAndEveryWrongByteGivesAModelOrAFileError) {
  for (const auto& [text, name] : {std::pair(kObj, "in.obj"), {kBpt, "in.bpt"}, {kIndexed, "in.txt"}}) {
    const auto eitherOutcome = testing::AnyOf("no error", HasSubstr(name));
    for (std::size_t size = 0; size < text.size(); ++size) {
      EXPECT_THAT(errorOf(text.substr(0, size), name), eitherOutcome);
      for (const char wrong : {'\n', '9', '-', '\\', '\xFF'})
        EXPECT_THAT(errorOf(std::string(text).replace(size, 1, 1, wrong), name), eitherOutcome);
    }
  }
}

}  // namespace
}  // namespace carreau
