#include "geometry/text/font.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/planar/outline_builder.hpp"

#include <fmt/core.h>
#include <freetype/ftoutln.h>

#include <filesystem>

namespace carreau::text {
namespace {

/// The font is set at one pixel to each of its own units, and both libraries count 64ths of a pixel. So its
/// points, and those halfway between them, are whole numbers.
constexpr int kSubunits = 64;
constexpr FT_Int32 kUnhinted = FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP;

/// The strokes are only recorded while FreeType calls, so that no exception from a curve passes through it.
struct PenStroke {
  int degree = 0;
  std::array<FT_Vector, 3> points{};
};

template <int Degree, class... Points>
int record(void* strokes, const Points*... points) {
  try {
    static_cast<std::vector<PenStroke>*>(strokes)->push_back({Degree, {*points...}});
  } catch (const std::bad_alloc&) {
    return 1;
  }
  return 0;
}

}  // namespace

Font::Font(const FontFile& file) : path_(file.path) {
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
  library_.reset(library);
  FT_Face face = nullptr;
  if (FT_New_Face(library, path_.c_str(), file.index, &face) != 0) {
    std::error_code fault;
    throw FileError(fmt::format("{}: {}", path_,
                                std::filesystem::exists(std::filesystem::status(path_, fault))
                                    ? "this is not a TrueType or OpenType font, or it is damaged"
                                    : "cannot read: " + fault.message()));
  }
  face_.reset(face);
  if (!FT_IS_SCALABLE(face) || FT_Set_Char_Size(face, 0, static_cast<FT_F26Dot6>(em()), 0, 0) != 0)
    throw FileError(path_ + ": the font has only bitmaps, and no outlines");
  shaper_.reset(hb_ft_font_create_referenced(face));
  hb_ft_font_set_load_flags(shaper_.get(), kUnhinted);
}

double Font::em() const {
  return kSubunits * face_->units_per_EM;
}

std::string Font::name() const {
  if (face_->family_name == nullptr) return path_;
  return face_->style_name == nullptr ? face_->family_name
                                      : fmt::format("{} {}", face_->family_name, face_->style_name);
}

bool Font::has(char32_t character) const {
  return FT_Get_Char_Index(face_.get(), character) != 0;
}

double Font::capitalHeight() const {
  // Typical of Latin fonts, for one that has no H.
  constexpr double kUsual = 0.7;
  Box box;
  if (has('H'))
    for (const Curve& curve : outlinesOf(FT_Get_Char_Index(face_.get(), 'H'), Vec2(0)))
      box = boxOf(curve.points(), box);
  return box.max.y > 0 ? box.max.y : kUsual;
}

double Font::lineSpacing() const {
  return kSubunits * face_->height / em();
}

std::vector<Curve> Font::outlinesOf(unsigned glyph, Vec2 origin) const {
  using Point = const FT_Vector*;
  const FT_Outline_Funcs pen{[](Point to, void* all) { return record<0>(all, to); },
                             [](Point to, void* all) { return record<1>(all, to); },
                             [](Point a, Point to, void* all) { return record<2>(all, a, to); },
                             [](Point a, Point b, Point to, void* all) { return record<3>(all, a, b, to); }};
  std::vector<PenStroke> strokes;
  if (FT_Load_Glyph(face_.get(), glyph, kUnhinted) != 0 || face_->glyph->format != FT_GLYPH_FORMAT_OUTLINE ||
      FT_Outline_Decompose(&face_->glyph->outline, &pen, &strokes) != 0)
    throw FileError(fmt::format("{}: glyph {} is damaged, or has no outline", path_, glyph));
  planar::OutlineBuilder outline;
  for (const PenStroke& stroke : strokes) {
    const auto point = [&](int i) { return origin + Vec2(stroke.points[i].x, stroke.points[i].y) / em(); };
    if (stroke.degree == 0) outline.moveTo(point(0));
    if (stroke.degree == 1) outline.bezierTo({point(0)});
    if (stroke.degree == 2) outline.bezierTo({point(0), point(1)});
    if (stroke.degree == 3) outline.bezierTo({point(0), point(1), point(2)});
  }
  return std::move(outline).finish();
}

std::vector<Glyph> Font::set(std::u32string_view line, std::size_t first, std::size_t count, bool rightToLeft,
                             Vec2& pen) const {
  const std::unique_ptr<hb_buffer_t, decltype(&hb_buffer_destroy)> buffer(hb_buffer_create(),
                                                                          hb_buffer_destroy);
  const std::vector<std::uint32_t> codes(line.begin(), line.end());
  hb_buffer_add_utf32(buffer.get(), codes.data(), static_cast<int>(codes.size()),
                      static_cast<unsigned>(first), static_cast<int>(count));
  hb_buffer_set_direction(buffer.get(), rightToLeft ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
  // Otherwise the locale would choose among a font's regional forms.
  hb_buffer_set_language(buffer.get(), hb_language_from_string("und", -1));
  hb_buffer_guess_segment_properties(buffer.get());
  hb_shape(shaper_.get(), buffer.get(), nullptr, 0);
  unsigned length = 0;
  const hb_glyph_info_t* chosen = hb_buffer_get_glyph_infos(buffer.get(), &length);
  const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
  std::vector<Glyph> glyphs;
  glyphs.reserve(length);
  for (unsigned i = 0; i < length; ++i) {
    glyphs.push_back(
        {chosen[i].cluster, chosen[i].codepoint == 0,
         outlinesOf(chosen[i].codepoint, pen + Vec2(places[i].x_offset, places[i].y_offset) / em())});
    pen += Vec2(places[i].x_advance, places[i].y_advance) / em();
  }
  return glyphs;
}

}  // namespace carreau::text
