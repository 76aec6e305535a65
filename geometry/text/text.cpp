// Cuts text into runs of one font and one script, sets them, and unites the glyphs that overlap.
#include "geometry/support/text.hpp"

#include "geometry/construct/frame.hpp"
#include "geometry/planar/arrangement.hpp"
#include "geometry/spline/curve_chain.hpp"
#include "geometry/text/font.hpp"

#include <carreau/edit.hpp>
#include <carreau/text.hpp>

#include <fmt/core.h>

#include <map>

namespace carreau {
namespace {

using text::Font;
using text::FontFile;

std::vector<std::u32string> linesOf(std::string_view text) {
  std::vector<std::u32string> lines(1);
  while (!text.empty()) {
    const auto [length, code] = firstCharacter(text);
    if (length == 0) throw InvalidArgument("the text is not UTF-8");
    text.remove_prefix(length);
    if (code == '\n')
      lines.emplace_back();
    else if (code != '\r')
      lines.back() += code == '\t' ? U' ' : static_cast<char32_t>(code);
  }
  return lines;
}

/// None for digits, signs and marks, which go with the letters around them.
std::optional<hb_script_t> scriptOf(char32_t character) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
  if (script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN)
    return std::nullopt;
  return script;
}

bool runsRightToLeft(std::u32string_view line) {
  bool leftward = false;
  bool rightward = false;
  for (const char32_t character : line) {
    const std::optional<hb_script_t> script = scriptOf(character);
    if (hb_unicode_general_category(hb_unicode_funcs_get_default(), character) ==
        HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER)
      rightward = true;
    else if (script)
      (hb_script_get_horizontal_direction(*script) == HB_DIRECTION_RTL ? leftward : rightward) = true;
  }
  if (leftward && rightward)
    throw InvalidArgument(
        "a line has letters that run to the left, and digits or letters that run to the right; make each "
        "part by itself");
  return leftward;
}

bool namesFile(const std::string& font) {
  constexpr std::array kExtensions{".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2"};
  std::error_code unreachable;
  return font.find('/') != std::string::npos || std::ranges::count(kExtensions, extensionOf(font)) > 0 ||
         std::filesystem::is_regular_file(font, unreachable);
}

class Typesetter {
public:
  explicit Typesetter(const std::string& font)
      : name_(font.empty() ? "sans-serif" : font), isFile_(namesFile(font)) {
    const std::optional<FontFile> file = isFile_ ? FontFile{font} : text::findFont(name_);
    if (!file)
      throw FileError(
          fmt::format("no font called {} is installed; 'fc-list' lists those that are", excerpt(name_)));
    main_ = &fonts_.try_emplace(*file, *file).first->second;
  }

  const Font& mainFont() const { return *main_; }

  void setLine(std::u32string_view line, Vec2 pen, std::vector<planar::Shape>& glyphs, Warnings& warnings) {
    const bool rightToLeft = runsRightToLeft(line);
    std::vector<Run> runs;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::optional<hb_script_t> script = scriptOf(line[i]);
      const bool goesOn = !runs.empty() && !script && line[i] > 0x7F && runs.back().font->has(line[i]);
      const Font* font = goesOn ? runs.back().font : &fontFor(line[i], warnings);
      if (runs.empty() || runs.back().font != font ||
          (script && runs.back().script.value_or(*script) != *script))
        runs.push_back({font, i});
      if (script) runs.back().script = script;
      ++runs.back().count;
    }
    if (rightToLeft) std::ranges::reverse(runs);
    for (const Run& run : runs)
      for (text::Glyph& glyph : run.font->set(line, run.first, run.count, rightToLeft, pen)) {
        if (glyph.isMissing)
          throw InvalidArgument(fmt::format("{} has no outline for U+{:04X}{}", main_->name(),
                                            static_cast<std::uint32_t>(line[glyph.character]),
                                            isFile_ ? "" : ", and no other installed font has"));
        glyphs.push_back(std::move(glyph.outlines));
      }
  }

private:
  struct Run {
    const Font* font = nullptr;
    std::size_t first = 0;
    std::size_t count = 0;
    std::optional<hb_script_t> script;
  };

  const Font& fontFor(char32_t character, Warnings& warnings) {
    if (isFile_ || main_->has(character)) return *main_;
    for (const auto& [file, font] : fonts_)
      if (font.has(character)) return font;
    const std::optional<FontFile> file = text::findFontWith(character, name_);
    if (!file) return *main_;
    const Font& other = fonts_.try_emplace(*file, *file).first->second;
    warnings.push_back(fmt::format("{} lacks U+{:04X}, so {} stands in where it must", main_->name(),
                                   static_cast<std::uint32_t>(character), other.name()));
    return other;
  }

  std::string name_;
  bool isFile_;
  std::map<FontFile, Font> fonts_;
  const Font* main_ = nullptr;
};

}  // namespace

TextOutlines makeText(std::string_view text, const TextOptions& options) {
  requirePositive(options.height, "height");
  Typesetter typesetter(options.font);
  const Font& font = typesetter.mainFont();
  TextOutlines result{.font = font.name()};
  std::vector<planar::Shape> glyphs;
  double baseline = 0;
  for (const std::u32string& line : linesOf(text)) {
    typesetter.setLine(line, {0, baseline}, glyphs, result.warnings);
    baseline -= font.lineSpacing();
  }
  const auto isInked = [](const planar::Windings& cell) {
    return cell.empty() ? std::nullopt : std::optional<std::size_t>(0);
  };
  const Mat4 scale(Mat3(options.height / font.capitalHeight()));
  for (const planar::Region& region : planar::Arrangement(glyphs).regions(isInked))
    for (const planar::Contour& contour : region.contours)
      result.curves.push_back(transformed(concatenated(contour), scale));
  if (result.curves.empty()) throw InvalidArgument("the text has nothing to draw");
  return result;
}

}  // namespace carreau
