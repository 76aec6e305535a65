#include "tests/support/mesh_checks.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/evaluator.hpp>
#include <carreau/measure.hpp>
#include <carreau/text.hpp>

namespace carreau {
namespace {

TextOutlines inDejaVu(std::string_view text, double height = 1) {
  return makeText(text, {height, "DejaVu Sans"});
}

Box boxOfText(std::string_view text, double height = 1) {
  Part part;
  for (const Curve& curve : inDejaVu(text, height).curves) part.wires.push_back({curve});
  return boundingBox(Model({part}));
}

TEST(Text, EachLetterAndDigitIsAClosedSolidWithItsHoles) {
  for (const char letter :
       std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789")) {
    SCOPED_TRACE(letter);
    const auto isIn = [&](std::string_view letters) {
      return letters.find(letter) != std::string_view::npos;
    };
    const int holes = isIn("B8") ? 2 : isIn("ADOPQRabdegopq0469") ? 1 : 0;
    const Model solid = makePrism(inDejaVu({&letter, 1}, 10).curves, {0, 0, 2});
    const Mesh mesh = meshModel(solid, *makeCpuEvaluator());
    EXPECT_THAT(describeFailures(solid, mesh), testing::IsEmpty());
    test::expectClosedManifold(mesh.parts[0], isIn("ij") ? 4 : 2 - 2 * holes);
    EXPECT_GT(test::factsOf(mesh.parts[0]).volume, 10);
  }
}

// In the font's own units, the H is 1493 high, and its stems are 202 wide and start at 201 and 1137.
TEST(Text, HasTheFontsOwnCoordinates) {
  const Box box = boxOfText("H", 1493);
  EXPECT_THAT(box.min, test::isNear({201, 0, 0}, 1e-9));
  EXPECT_THAT(box.max, test::isNear({1339, 1493, 0}, 1e-9));
  EXPECT_LT(boxOfText("H\nH").min.y, -1.2);
  // Kerning moves the V nearer to the A than they are with a blank between them, less that blank.
  EXPECT_LT(boxOfText("AV").max.x,
            boxOfText("A V").max.x - (boxOfText("H H").max.x - boxOfText("HH").max.x) - 0.05);
}

TEST(Text, UnitesGlyphsThatOverlap) {
  EXPECT_EQ(inDejaVu("Ç").curves.size(), 1);
  EXPECT_EQ(inDejaVu("___").curves.size(), 1);
  // Arabic letters join, and run to the left: the word is one stroke with two loops.
  const std::vector<Curve> word = inDejaVu("محمد").curves;
  EXPECT_EQ(word.size(), 3);
  EXPECT_TRUE(measure(makePrism(word, {0, 0, 1})).volume);
}

TEST(Text, SaysWhatAFontLacks) {
  EXPECT_EQ(makeText("a", {.font = "DejaVuSans-Bold"}).font, "DejaVu Sans Bold");
  EXPECT_EQ(makeText("a", {.font = "dejavu serif:bold"}).font, "DejaVu Serif Bold");
  EXPECT_THAT(inDejaVu("a支").warnings, testing::ElementsAre(testing::HasSubstr("lacks U+652F")));
  test::expectRefusal([] { inDejaVu("\U0010FFF0"); }, "no outline for U+10FFF0");
  test::expectRefusal([] { inDejaVu(" "); }, "nothing to draw");
  test::expectRefusal([] { inDejaVu("abc אבג"); }, "run to the left");
  for (const auto& [font, message] : {std::pair("No Such Face", "no font called"),
                                      {"./none.ttf", "cannot read"},
                                      {"/dev/null", "not a TrueType"}})
    EXPECT_THAT([font = font] { makeText("a", {.font = font}); },
                testing::ThrowsMessage<FileError>(testing::HasSubstr(message)));
}

}  // namespace
}  // namespace carreau
