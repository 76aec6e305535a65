// The key to the colours of an analysis.
#pragma once

#include <carreau/render.hpp>

#include <functional>
#include <string>

namespace carreau::draw {

/// Rectangles and words, in pixels from the picture's top left corner.
struct Legend {
  struct Rectangle {
    glm::vec2 min;
    glm::vec2 max;
    /// sRGB and opacity.
    glm::vec4 color;
  };
  struct Label {
    glm::vec2 topLeft;
    std::string text;
  };

  std::vector<Rectangle> rectangles;
  std::vector<Label> labels;
};

/// Of the font that the labels will be drawn in, in pixels.
struct TextMetrics {
  float lineHeight;
  std::function<float(const std::string&)> widthOf;
};

inline constexpr glm::vec4 kLegendTextColor{0.9F, 0.92F, 0.95F, 1};

/// In the bottom right corner. Empty if the options call for none, or the picture is too small.
Legend makeLegend(const DrawOptions& options, double curvatureRange, Unit unit, PictureSize size,
                  const TextMetrics& metrics);

/// Draws it into the pixels.
void paintLegend(Picture& picture, const DrawOptions& options, Unit unit);

}  // namespace carreau::draw
