#include "geometry/text/font_search.hpp"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <array>
#include <memory>
#include <span>

namespace carreau::text {
namespace {

using Pattern = std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)>;

const FcChar8* unsignedText(const char* text) {
  return reinterpret_cast<const FcChar8*>(text);
}

/// Letter case, blanks and hyphens do not count.
std::string comparable(const FcChar8* name) {
  std::string result;
  for (; *name != 0; ++name)
    if (*name != ' ' && *name != '-')
      result += static_cast<char>(*name >= 'A' && *name <= 'Z' ? *name | 0x20 : *name);
  return result;
}

bool hasName(const FcPattern* font, const char* property, const std::string& name) {
  FcChar8* value = nullptr;
  for (int i = 0; FcPatternGetString(font, property, i, &value) == FcResultMatch; ++i)
    if (comparable(value) == name) return true;
  return false;
}

std::optional<FontFile> fileOf(const FcPattern* font) {
  FcChar8* path = nullptr;
  FontFile file;
  if (font == nullptr || FcPatternGetString(font, FC_FILE, 0, &path) != FcResultMatch) return std::nullopt;
  file.path = reinterpret_cast<const char*>(path);
  FcPatternGetInteger(font, FC_INDEX, 0, &file.index);
  return file;
}

Pattern bestMatch(FcPattern* wanted) {
  FcPatternAddBool(wanted, FC_OUTLINE, FcTrue);
  FcConfigSubstitute(nullptr, wanted, FcMatchPattern);
  FcDefaultSubstitute(wanted);
  FcResult result{};
  return {FcFontMatch(nullptr, wanted, &result), FcPatternDestroy};
}

}  // namespace

std::optional<FontFile> findFont(const std::string& name) {
  const std::size_t colon = std::min(name.find(':'), name.size());
  const std::string family = name.substr(0, colon);
  const std::string wanted = comparable(unsignedText(family.c_str()));
  // Only the properties are parsed, since a hyphen in the family would be taken for a size.
  const Pattern pattern(FcNameParse(unsignedText(name.c_str() + colon)), FcPatternDestroy);
  if (!pattern) return std::nullopt;
  FcPatternAddString(pattern.get(), FC_FAMILY, unsignedText(family.c_str()));
  const Pattern match = bestMatch(pattern.get());
  constexpr std::array kGeneric{"", "sans", "sansserif", "serif", "mono", "monospace", "cursive", "fantasy"};
  if (!match || std::ranges::count(kGeneric, wanted) > 0 || hasName(match.get(), FC_FAMILY, wanted))
    return fileOf(match.get());
  const FcFontSet* all = FcConfigGetFonts(nullptr, FcSetSystem);
  for (const FcPattern* font : all == nullptr ? std::span<FcPattern*>() : std::span(all->fonts, all->nfont))
    if (hasName(font, FC_FULLNAME, wanted) || hasName(font, FC_POSTSCRIPT_NAME, wanted)) return fileOf(font);
  return std::nullopt;
}

std::optional<FontFile> findFontWith(char32_t character, const std::string& name) {
  const Pattern pattern(FcNameParse(unsignedText(name.c_str())), FcPatternDestroy);
  const std::unique_ptr<FcCharSet, decltype(&FcCharSetDestroy)> needed(FcCharSetCreate(), FcCharSetDestroy);
  if (!pattern || !needed) return std::nullopt;
  FcCharSetAddChar(needed.get(), character);
  FcPatternAddCharSet(pattern.get(), FC_CHARSET, needed.get());
  const Pattern match = bestMatch(pattern.get());
  FcCharSet* covered = nullptr;
  if (!match || FcPatternGetCharSet(match.get(), FC_CHARSET, 0, &covered) != FcResultMatch ||
      FcCharSetHasChar(covered, character) == FcFalse)
    return std::nullopt;
  return fileOf(match.get());
}

}  // namespace carreau::text
