#include "renderer/draw/picture/font.hpp"

#include "geometry/support/text.hpp"

#include <fontconfig/fontconfig.h>
#include <imgui.h>
#include <unistd.h>

#include <array>
#include <memory>

namespace carreau::draw {
namespace {

/// Empty if there is none that Dear ImGui can read.
std::string systemFontFile() {
  using Pattern = std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)>;
  const Pattern wanted(FcNameParse(reinterpret_cast<const FcChar8*>("sans-serif:fontformat=TrueType")),
                       FcPatternDestroy);
  if (!wanted) return {};
  FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  FcResult result{};
  const Pattern match(FcFontMatch(nullptr, wanted.get(), &result), FcPatternDestroy);
  FcChar8* file = nullptr;
  if (!match || FcPatternGetString(match.get(), FC_FILE, 0, &file) != FcResultMatch) return {};
  const std::string path = reinterpret_cast<const char*>(file);
  return extensionOf(path) == ".ttf" && access(path.c_str(), R_OK) == 0 ? path : "";
}

}  // namespace

void addSystemFont(ImFontAtlas& atlas, float heightInPixels) {
  static constexpr std::array<ImWchar, 7> kRanges{0x20, 0x17F, 0x370, 0x45F, 0x2010, 0x2026, 0};
  static const std::string file = systemFontFile();
  ImFontConfig config;
  config.SizePixels = heightInPixels;
  config.OversampleH = 1;
  config.PixelSnapH = true;
  if (file.empty())
    atlas.AddFontDefault(&config);
  else
    atlas.AddFontFromFileTTF(file.c_str(), heightInPixels, &config, kRanges.data());
}

}  // namespace carreau::draw
