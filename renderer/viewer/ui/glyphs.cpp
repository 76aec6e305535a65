#include "renderer/viewer/ui/glyphs.hpp"

#include "geometry/support/text.hpp"
#include "renderer/draw/picture/font.hpp"

#include <array>

namespace carreau::viewer::ui {

void Glyphs::want(const std::string& text) {
  for (std::string_view rest = text; !rest.empty();) {
    const auto [length, codePoint] = firstCharacter(rest);
    rest.remove_prefix(std::max<std::size_t>(length, 1));
    if (codePoint >= 0x80 && codePoint <= IM_UNICODE_CODEPOINT_MAX &&
        ImGui::GetFont()->FindGlyphNoFallback(static_cast<ImWchar>(codePoint)) == nullptr)
      isStale_ = wanted_.insert(codePoint).second || isStale_;
  }
}

void Glyphs::fill(ImFontAtlas& atlas, float heightInPixels) {
  // Latin with its extension A, Greek and Cyrillic, and punctuation with the raised digits.
  static constexpr std::array<ImWchar, 9> kEuropean{0x20,   0x17F,  0x370,  0x45F, 0x2010,
                                                    0x2026, 0x2070, 0x2079, 0};
  static const std::string file = draw::systemFontFile();
  atlas.Clear();
  ranges_.clear();
  isStale_ = false;
  ImFontConfig config;
  config.SizePixels = heightInPixels;
  config.OversampleH = 1;
  config.PixelSnapH = true;
  if (file.empty())
    atlas.AddFontDefault(&config);
  else
    atlas.AddFontFromFileTTF(file.c_str(), heightInPixels, &config, kEuropean.data());
  config.MergeMode = true;
  for (const draw::FallbackFont& font : draw::fallbackFonts({wanted_.begin(), wanted_.end()})) {
    std::vector<ImWchar>& ranges = ranges_.emplace_back();
    for (const std::uint32_t codePoint : font.codePoints)
      ranges.insert(ranges.end(), 2, static_cast<ImWchar>(codePoint));
    ranges.push_back(0);
    config.FontNo = font.index;
    // Dear ImGui sizes a font by its lines, which are much taller than the letters in some.
    constexpr float kEmPerLine = 0.88F;
    atlas.AddFontFromFileTTF(font.file.c_str(), kEmPerLine * font.linePerEm * heightInPixels, &config,
                             ranges.data());
  }
}

void wantGlyphs(const std::string& text) {
  static_cast<Glyphs*>(ImGui::GetIO().UserData)->want(text);
}

}  // namespace carreau::viewer::ui
