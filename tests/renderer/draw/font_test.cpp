#include "renderer/draw/picture/font.hpp"

#include "tests/support/scratch_folder.hpp"

#include <glm/common.hpp>
#include <gtest/gtest.h>

namespace carreau::draw {
namespace {

/// The box of the pixels that a text covers, and the sum of their coverage.
struct Ink {
  Ink(const Font& font, const std::string& text) {
    font.rasterise(text, [&](glm::ivec2 pixel, float coverage) {
      if (coverage == 0) return;
      min = glm::min(min, pixel);
      max = glm::max(max, pixel + 1);
      area += coverage;
    });
  }

  glm::ivec2 min{1000};
  glm::ivec2 max{-1000};
  float area = 0;
};

TEST(Font, TextFillsTheBoxThatIsMeasuredForItWithOrWithoutAFontFile) {
  constexpr int kLine = 24;
  const test::ScratchFolder folder;
  ASSERT_NE(systemFontFile(), "");
  for (const std::string& file :
       {systemFontFile(), std::string(), folder.write("bad.ttf", "This is not a font.").string()}) {
    SCOPED_TRACE(file);
    const std::unique_ptr<Font> font = Font::load(file, kLine);
    const std::string text = "Mg, 3° 1/mm²";
    const Ink ink(*font, text);
    EXPECT_NEAR(ink.min.x, 2, 2);
    EXPECT_NEAR(ink.max.x, font->widthOf(text) - 2, 2);
    EXPECT_GE(ink.min.y, 0);
    EXPECT_LE(ink.max.y, kLine);
    EXPECT_GT(ink.max.y - ink.min.y, kLine / 2);
    EXPECT_GT(Ink(*font, "W").area, Ink(*font, "i").area);
    EXPECT_NE(Ink(*font, "°").area, Ink(*font, "²").area);
  }
}

TEST(Font, ASystemFontIsFoundForChineseAndJapaneseButNotForWhatIsNoLetter) {
  const std::vector<std::uint32_t> letters{U'あ', U'ブ', U'軸', U'齿'};
  std::vector<std::uint32_t> asked = letters;
  asked.push_back(0xFDD0);
  std::vector<std::uint32_t> found;
  for (const FallbackFont& font : fallbackFonts(asked)) {
    EXPECT_TRUE(std::filesystem::exists(font.file));
    found.insert(found.end(), font.codePoints.begin(), font.codePoints.end());
  }
  std::ranges::sort(found);
  EXPECT_EQ(found, letters);
}

}  // namespace
}  // namespace carreau::draw
