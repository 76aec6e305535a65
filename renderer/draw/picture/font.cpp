#include "renderer/draw/picture/font.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <carreau/error.hpp>

#include <fontconfig/fontconfig.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iterator>
#include <vector>

#define STB_TRUETYPE_IMPLEMENTATION
#define STBTT_STATIC
#include <stb/stb_easy_font.h>
#include <stb/stb_truetype.h>

namespace carreau::draw {
namespace {

std::vector<int> codePointsOf(const std::string& text) {
  std::vector<int> codePoints;
  for (std::size_t at = 0; at < text.size();) {
    FcChar32 codePoint = '?';
    const int length = FcUtf8ToUcs4(reinterpret_cast<const FcChar8*>(&text[at]), &codePoint,
                                    static_cast<int>(text.size() - at));
    codePoints.push_back(static_cast<int>(codePoint));
    at += std::max(length, 1);
  }
  return codePoints;
}

class TrueTypeFont final : public Font {
public:
  /// Null if the file is no font.
  static std::unique_ptr<Font> read(const std::string& file, float lineHeight) {
    constexpr std::size_t kHeaderBytes = 12;  // Of the table directory, which stb_truetype reads unchecked.
    auto font = std::make_unique<TrueTypeFont>();
    std::ifstream stream(file, std::ios::binary);
    font->bytes_.assign(std::istreambuf_iterator<char>(stream), {});
    const unsigned char* bytes = font->bytes_.data();
    if (font->bytes_.size() < kHeaderBytes || stbtt_GetFontOffsetForIndex(bytes, 0) != 0 ||
        stbtt_InitFont(&font->info_, bytes, 0) == 0)
      return nullptr;
    font->scale_ = stbtt_ScaleForPixelHeight(&font->info_, lineHeight);
    int ascent = 0;
    stbtt_GetFontVMetrics(&font->info_, &ascent, nullptr, nullptr);
    font->baseline_ = static_cast<int>(std::lround(font->scale_ * ascent));
    return font;
  }

  float widthOf(const std::string& text) const override {
    int width = 0;
    for (const int codePoint : codePointsOf(text)) width += advanceOf(codePoint);
    return static_cast<float>(width);
  }

  void rasterise(const std::string& text, const PlotPixel& plot) const override {
    glm::ivec2 pen(0, baseline_);
    for (const int codePoint : codePointsOf(text)) {
      glm::ivec2 min;
      glm::ivec2 max;
      stbtt_GetCodepointBitmapBox(&info_, codePoint, scale_, scale_, &min.x, &min.y, &max.x, &max.y);
      const glm::ivec2 size = max - min;
      std::vector<unsigned char> coverage(static_cast<std::size_t>(size.x) * size.y);
      stbtt_MakeCodepointBitmap(&info_, coverage.data(), size.x, size.y, size.x, scale_, scale_, codePoint);
      for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x)
          plot(pen + min + glm::ivec2(x, y), coverage[y * size.x + x] / 255.0F);
      pen.x += advanceOf(codePoint);
    }
  }

private:
  /// In whole pixels, which keeps the stems sharp.
  int advanceOf(int codePoint) const {
    int advance = 0;
    stbtt_GetCodepointHMetrics(&info_, codePoint, &advance, nullptr);
    return static_cast<int>(std::lround(scale_ * advance));
  }

  std::vector<unsigned char> bytes_;
  stbtt_fontinfo info_{};
  float scale_ = 0;
  int baseline_ = 0;
};

/// stb_easy_font's letters, which are made of rectangles, for a system without fonts.
class BuiltInFont final : public Font {
public:
  explicit BuiltInFont(float lineHeight) : zoom_(std::max(1, static_cast<int>(lineHeight / kLineHeight))) {}

  float widthOf(const std::string& text) const override {
    return static_cast<float>(zoom_ * stb_easy_font_width(inAscii(text).data()));
  }

  void rasterise(const std::string& text, const PlotPixel& plot) const override {
    struct Vertex {
      float x, y, z;
      unsigned char color[4];
    };
    constexpr std::size_t kMostVertices = 128;  // For a letter. stb_easy_font's average is 17.
    std::string ascii = inAscii(text);
    std::vector<Vertex> vertices(kMostVertices * ascii.size());
    const int rectangles = stb_easy_font_print(0, 1, ascii.data(), nullptr, vertices.data(),
                                               static_cast<int>(vertices.size() * sizeof(Vertex)));
    for (std::size_t i = 0; i < static_cast<std::size_t>(rectangles); ++i) {
      const glm::ivec2 min = zoom_ * glm::ivec2(vertices[4 * i].x, vertices[4 * i].y);
      const glm::ivec2 max = zoom_ * glm::ivec2(vertices[4 * i + 2].x, vertices[4 * i + 2].y);
      for (int y = min.y; y < max.y; ++y)
        for (int x = min.x; x < max.x; ++x) plot({x, y}, 1);
    }
  }

private:
  static constexpr float kLineHeight = 12;  // That of stb_easy_font.

  static std::string inAscii(const std::string& text) {
    std::string ascii;
    for (const int codePoint : codePointsOf(text))
      if (codePoint == U'°')
        ascii += " deg";
      else if (codePoint == U'²')
        ascii += "^2";
      else
        ascii += ' ' <= codePoint && codePoint <= '~' ? static_cast<char>(codePoint) : '?';
    return ascii;
  }

  int zoom_;
};

using Pattern = std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)>;

Pattern patternOf(const char* name) {
  Pattern wanted(FcNameParse(reinterpret_cast<const FcChar8*>(name)), FcPatternDestroy);
  if (!wanted) return wanted;
  FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  return wanted;
}

/// None if stb_truetype cannot read it, as with a font of bitmaps.
std::optional<FallbackFont> describeFont(const FcPattern* pattern) {
  constexpr std::size_t kHeaderBytes = 16;
  FcChar8* file = nullptr;
  FallbackFont font;
  if (FcPatternGetString(pattern, FC_FILE, 0, &file) != FcResultMatch) return std::nullopt;
  FcPatternGetInteger(pattern, FC_INDEX, 0, &font.index);
  font.index &= 0xffff;  // The higher bits name an instance of a variable font.
  font.file = reinterpret_cast<const char*>(file);
  if (access(font.file.c_str(), R_OK) != 0) return std::nullopt;
  const std::string content = readFileBytes(font.file);
  const auto* bytes = reinterpret_cast<const unsigned char*>(content.data());
  const int offset = content.size() < kHeaderBytes ? -1 : stbtt_GetFontOffsetForIndex(bytes, font.index);
  stbtt_fontinfo info{};
  if (offset < 0 || stbtt_InitFont(&info, bytes, offset) == 0) return std::nullopt;
  font.linePerEm = stbtt_ScaleForMappingEmToPixels(&info, 1) / stbtt_ScaleForPixelHeight(&info, 1);
  return font;
}

}  // namespace

std::vector<FallbackFont> fallbackFonts(std::vector<std::uint32_t> codePoints) {
  const Pattern wanted = codePoints.empty() ? Pattern(nullptr, FcPatternDestroy) : patternOf("sans-serif");
  if (!wanted) return {};
  FcResult result{};
  const std::unique_ptr<FcFontSet, decltype(&FcFontSetDestroy)> sorted(
      FcFontSort(nullptr, wanted.get(), FcFalse, nullptr, &result), FcFontSetDestroy);
  std::vector<FallbackFont> fonts;
  for (int i = 0; sorted && i < sorted->nfont && !codePoints.empty(); ++i) {
    FcCharSet* letters = nullptr;
    if (FcPatternGetCharSet(sorted->fonts[i], FC_CHARSET, 0, &letters) != FcResultMatch) continue;
    const auto found = std::ranges::partition(
        codePoints, [&](std::uint32_t each) { return FcCharSetHasChar(letters, each) == FcFalse; });
    std::optional<FallbackFont> font = found.empty() ? std::nullopt : describeFont(sorted->fonts[i]);
    if (!font) continue;
    font->codePoints.assign(found.begin(), found.end());
    codePoints.erase(found.begin(), found.end());
    fonts.push_back(std::move(*font));
  }
  return fonts;
}

std::string systemFontFile() try {
  const Pattern wanted = patternOf("sans-serif:fontformat=TrueType");
  if (!wanted) return {};
  FcResult result{};
  const Pattern match(FcFontMatch(nullptr, wanted.get(), &result), FcPatternDestroy);
  FcChar8* file = nullptr;
  if (!match || FcPatternGetString(match.get(), FC_FILE, 0, &file) != FcResultMatch) return {};
  const std::string path = reinterpret_cast<const char*>(file);
  return extensionOf(path) == ".ttf" && access(path.c_str(), R_OK) == 0 ? path : "";
} catch (const Error&) {
  return {};  // Fontconfig is loaded when it is first called, and may be missing.
}

std::unique_ptr<Font> Font::load(const std::string& file, float lineHeight) {
  if (std::unique_ptr<Font> font = TrueTypeFont::read(file, lineHeight)) return font;
  return std::make_unique<BuiltInFont>(lineHeight);
}

}  // namespace carreau::draw
