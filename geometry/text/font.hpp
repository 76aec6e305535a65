// One font: HarfBuzz chooses and places its glyphs, and FreeType gives their outlines. Lengths are in ems.
#pragma once

#include "geometry/text/font_search.hpp"

#include <carreau/spline.hpp>

#include <hb-ft.h>

#include <memory>

namespace carreau::text {

struct Glyph {
  /// Of its first character in the line.
  std::size_t character = 0;
  /// The font has nothing for it.
  bool isMissing = false;
  /// They are filled by the nonzero rule.
  std::vector<Curve> outlines;
};

class Font {
public:
  /// Throws FileError.
  explicit Font(const FontFile& file);

  std::string name() const;
  bool has(char32_t character) const;
  double capitalHeight() const;
  double lineSpacing() const;

  /// Sets `count` characters of a line from `first` on, of one script. `pen` is where they start, and moves
  /// on.
  std::vector<Glyph> set(std::u32string_view line, std::size_t first, std::size_t count, bool rightToLeft,
                         Vec2& pen) const;

private:
  std::vector<Curve> outlinesOf(unsigned glyph, Vec2 origin) const;
  /// An em in the units that both libraries answer in.
  double em() const;

  std::string path_;
  std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library_{nullptr, FT_Done_FreeType};
  std::unique_ptr<FT_FaceRec_, decltype(&FT_Done_Face)> face_{nullptr, FT_Done_Face};
  std::unique_ptr<hb_font_t, decltype(&hb_font_destroy)> shaper_{nullptr, hb_font_destroy};
};

}  // namespace carreau::text
