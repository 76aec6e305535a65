// Finds the system's font, and rasterises short labels with it on the host.
#pragma once

#include <glm/vec2.hpp>

#include <functional>
#include <memory>
#include <string>

namespace carreau::draw {

/// The TrueType file of the system's sans-serif font, or an empty string if there is none.
std::string systemFontFile();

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
