#include "tests/geometry/io/iges/iges_test.hpp"

#include <regex>

namespace carreau::test {
namespace {

using IgesSyntax = IgesTest;

TEST_F(IgesSyntax, LineEndsPaddingAndSpellingsReadTheSame) {
  iges.box({0, 0, 0}, {1.5, 2, 3});
  iges.named(iges.spline(sphere(0.25, {9, 0, 0})), "ball, 1; é");
  const std::string clean = iges.text();
  const std::string expected = splinesOf(read());
  EXPECT_THAT(expected, HasSubstr("o ball, 1; é\n"));
  std::string wide = "\xFF\xFE";
  for (const char c : replaced(clean, "é", "\xE9")) wide += {c, '\0'};
  for (const std::string& text :
       {replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"), replaced(clean, "\n", ""),
        replaced(clean, "\n", "   \n"), replaced(clean, "\n", "\n\n"), replaced(clean, "\n", "\t\n"),
        "\uFEFF" + clean, wide, clean + "\x1A", clean.substr(0, clean.size() - 1),
        std::regex_replace(clean, std::regex("\n +"), "\n"),
        std::regex_replace(clean, std::regex("([SGDPT]) +[0-9]+\n"), "$1\n"),
        replaced(clean, "1.5,", " +15.D-1 ,"), replaced(replaced(clean, ",", "/"), "ball/", "ball,"),
        replaced(clean, "11Hball", "10Hball")})
    EXPECT_EQ(splinesOf(resultOf(text).model), expected) << text.substr(0, 400);
}

TEST_F(IgesSyntax, TextAfterTheRecordDelimiterIsAComment) {
  iges.add(110, {0, 0, 0, 3, 4, 0}, {}, ";" + std::string(70, ' ') + "second revision, 12H");
  iges.spline(rectangle(20, 10));
  const Measures measures = measure(read());
  EXPECT_NEAR(measures.length.value, 5, 1e-12);
  EXPECT_NEAR(measures.area.value, 200, 1e-10);
}

TEST_F(IgesSyntax, ARangeCountsAndTheKnotsStandInForOne) {
  const IgesText::Numbers sheet{1, 1, 1, 1, 0, 0, 1, 0,  0, 0, 0, 1,  1, 0,  0,  1, 1,
                                1, 1, 1, 1, 0, 0, 0, 20, 0, 0, 0, 10, 0, 20, 10, 0};
  for (const auto& [range, area] :
       {std::pair(",0.25,0.75,0,0.1", 10.0), {",0,1.00000001,-1e-9,1", 200}, {"", 200}, {",0,0,0,0", 200}}) {
    iges = {};
    iges.add(128, sheet, {}, range);
    const ReadResult input = result();
    EXPECT_NEAR(areaOf(input.model), area, 1e-10) << range;
    EXPECT_EQ(input.warnings.size(), std::string(range).size() < 10 ? 1U : 0U);
    EXPECT_THAT(input.warnings, testing::Each(HasSubstr("line 5, entity 128 at D1: it has no usable range")));
  }
}

TEST_F(IgesSyntax, UnitsAreConvertedAndDoubtsAreSaid) {
  iges.line({0, 0, 0}, {2, 0, 0});
  for (const auto& [units, length, warning] : {std::tuple("1.,1,4HINCH", 50.8, ""),
                                               {"1.,6,1HM", 2000, ""},
                                               {"1.,3,2HCM", 20, ""},
                                               {"1.,9,", 0.002, ""},
                                               {",,", 50.8, "names no unit"},
                                               {"1.,4,2HMM", 609.6, "'ft' by its flag"},
                                               {"0.5,2,2HMM", 2, "0.5 times the real size"}}) {
    iges.units = units;
    const ReadResult input = result();
    EXPECT_NEAR(boundingBox(input.model).max.x, length, 1e-12) << units;
    EXPECT_EQ(input.warnings.size(), *warning == 0 ? 0U : 1U);
    EXPECT_THAT(input.warnings, testing::Each(HasSubstr(warning)));
  }
  iges.units = "1.,3,4HYARD";
  expectRefused(iges.text(), "the unit 'yard'");
}

TEST_F(IgesSyntax, DamageIsNamedAndCostsNothingElse) {
  iges.spline(rectangle(7, 1));
  iges.flatFace({{0, 0, 5}, {9, 0, 5}, {0, 1, 5}});
  for (const auto& [from, to, cause] :
       {std::tuple("128,1,1,1,1,", "128,1,1,0,1,", "line 19, entity 128 at D1: its degree is 0"),
        {"128,1,1,1,1,", "128,999,1,1,1,", "is a count of 999"},
        {",7,0,0,", ",x,0,0,", "is 'x', and must be a finite number"},
        {",7,0,0,", ",7e300,0,0,", "beyond the limit"},
        {"142,0,3,0,11,", "142,0,3,0,99,", "it refers to D99, where no entity starts"},
        {"102,3,5,7,9", "102,3,5,7,11", "without end"},
        {"144,3,", "144,5,", "entity 110 at D5: it is not known as a surface"}}) {
    const ReadResult input = resultOf(replaced(iges.text(), from, to));
    ASSERT_EQ(input.unreadFaces.size(), 1U) << to;
    EXPECT_THAT(input.unreadFaces[0].cause, HasSubstr(cause));
    EXPECT_EQ(input.model.parts()[0].faces.size(), 1U);
  }
}

TEST_F(IgesSyntax, EveryTruncationIsRefused) {
  iges.flatFace({{0, 0, 5}, {9, 0, 5}, {0, 1, 5}});
  const std::string text = iges.text();
  for (std::size_t length = 1; length <= text.rfind('T'); ++length)
    EXPECT_THROW(resultOf(text.substr(0, length)), FileError) << length;
  expectRefused(text.substr(0, 400), "cut short");
  expectRefused("hello\nworld\n", "line 1 is not an IGES record");
  expectRefused(fmt::format("{:72}C      1\n", ""), "compressed form");
  expectRefused(IgesText().text(), "holds no curve or surface");
}

}  // namespace
}  // namespace carreau::test
