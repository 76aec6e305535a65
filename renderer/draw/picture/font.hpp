// Finds the system's font, and rasterises short labels with it on the host.
#pragma once

#include <glm/vec2.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace carreau::draw {

/// The TrueType file of the system's sans-serif font, or an empty string if there is none.
std::string systemFontFile();

struct FallbackFont {
  std::string file;
  /// Of the font, in a file that holds several.
  int index = 0;
  /// Its height from ascent to descent.
  float linePerEm = 1;
  std::vector<std::uint32_t> codePoints;
};

/// For each letter that any font of the system has, the one that is nearest to sans-serif and can be
/// rasterised.
std::vector<FallbackFont> fallbackFonts(std::vector<std::uint32_t> codePoints);

/// A typeface at one size. Text is UTF-8, and one line long.
class Font {
public:
  /// Takes a pixel, counted from the top left corner of the line, and its coverage, from 0 to 1.
  using PlotPixel = std::function<void(glm::ivec2, float)>;

  /// If `file` is no font, a small built-in one takes its place.
  static std::unique_ptr<Font> load(const std::string& file, float lineHeight);
  virtual ~Font() = default;

  /// In pixels.
  virtual float widthOf(const std::string& text) const = 0;
  virtual void rasterise(const std::string& text, const PlotPixel& plot) const = 0;
};

}  // namespace carreau::draw
