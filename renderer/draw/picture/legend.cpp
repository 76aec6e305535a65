#include "renderer/draw/picture/legend.hpp"

#include "renderer/draw/picture/font.hpp"
#include "shaders/draw/interface.h"

#include <fmt/core.h>

namespace carreau::draw {
namespace {

struct Key {
  std::string title;
  /// From the top. With `swatches` each has one colour; else they are even steps down the whole scale.
  std::vector<std::string> labels;
  std::vector<float> swatches;
};

Key keyFor(const DrawOptions& options, double range, Unit unit) {
  if (!options.legend) return {};
  if (options.shade == Shade::Level) return {"Level", {"64", "16", "4", "1"}};
  if (options.shade == Shade::Draft)
    return {"Draft",
            {fmt::format("{:g}° or more", options.draftAngle), "Too little",
             fmt::format("{:g}° or less", 0 - options.draftAngle)},
            {gpu::kDraftOnScale, gpu::kNoDraftOnScale, gpu::kUndercutOnScale}};
  if (options.shade != Shade::Gaussian && options.shade != Shade::Mean) return {};
  const bool gaussian = options.shade == Shade::Gaussian;
  Key key{gaussian ? "Gaussian" : "Mean"};
  if (unit == Unit::Millimetre) key.title += gaussian ? ", 1/mm²" : ", 1/mm";
  for (const double fraction : {1.0, 0.5, 0.0, -0.5, -1.0})
    key.labels.push_back(fmt::format("{:.3g}", fraction * range));
  return key;
}

void blendPixel(Picture& picture, glm::ivec2 at, const glm::vec4& color) {
  if (at.x < 0 || at.y < 0 || at.x >= picture.size.width || at.y >= picture.size.height) return;
  std::uint8_t* pixel = &picture.pixels[4 * (static_cast<std::size_t>(at.y) * picture.size.width + at.x)];
  for (int i = 0; i < 3; ++i)
    pixel[i] = static_cast<std::uint8_t>(std::lround(std::lerp(pixel[i], 255 * color[i], color.a)));
}

}  // namespace

Legend makeLegend(const DrawOptions& options, double curvatureRange, Unit unit, PictureSize size,
                  const TextMetrics& metrics) {
  const Key key = keyFor(options, curvatureRange, unit);
  if (key.labels.empty()) return {};
  const auto& [line, widthOf] = metrics;
  float width = widthOf(key.title);
  for (const std::string& label : key.labels) width = std::max(width, 1.6F * line + widthOf(label));
  const float step = std::round(line * (key.swatches.empty() ? 2.2F : 1.4F));
  const float barHeight = step * (key.labels.size() - 1.0F);
  const glm::vec2 content(width, 2.6F * line + barHeight);
  if (size.width < 3 * content.x || size.height < content.y + 4 * line) return {};
  const glm::vec2 corner = glm::round(glm::vec2(size.width, size.height) - 1.4F * line - content);

  Legend legend{{{corner - 0.6F * line, corner + content + 0.6F * line, {0.07F, 0.08F, 0.1F, 0.85F}}},
                {{corner, key.title}}};
  const glm::vec2 bar = glm::round(corner + glm::vec2(0, 2.1F * line));
  for (std::size_t i = 0; i < key.labels.size(); ++i) {
    const glm::vec2 at = glm::round(bar + glm::vec2(0, step * i - line / 2));
    legend.labels.push_back({at + glm::vec2(std::round(1.6F * line), 0), key.labels[i]});
    if (!key.swatches.empty())
      legend.rectangles.push_back({at, at + line, {gpu::scaleColor(key.swatches[i]), 1}});
  }
  for (int y = 0; key.swatches.empty() && y <= barHeight; ++y)
    legend.rectangles.push_back(
        {bar + glm::vec2(0, y), bar + glm::vec2(line, y + 1), {gpu::scaleColor(1 - y / barHeight), 1}});
  return legend;
}

void paintLegend(Picture& picture, const DrawOptions& options, Unit unit) {
  if (keyFor(options, picture.statistics.curvatureRange, unit).labels.empty()) return;
  static const std::string fontFile = systemFontFile();
  const float lineHeight = std::clamp(std::round(picture.size.height / 45.0F), 14.0F, 96.0F);
  const std::unique_ptr<Font> font = Font::load(fontFile, lineHeight);
  const Legend legend =
      makeLegend(options, picture.statistics.curvatureRange, unit, picture.size,
                 {lineHeight, [&](const std::string& text) { return font->widthOf(text); }});
  for (const Legend::Rectangle& rectangle : legend.rectangles)
    for (long y = std::lround(rectangle.min.y); y < std::lround(rectangle.max.y); ++y)
      for (long x = std::lround(rectangle.min.x); x < std::lround(rectangle.max.x); ++x)
        blendPixel(picture, {x, y}, rectangle.color);
  for (const Legend::Label& label : legend.labels)
    font->rasterise(label.text, [&](glm::ivec2 pixel, float coverage) {
      blendPixel(picture, glm::ivec2(glm::round(label.topLeft)) + pixel,
                 {glm::vec3(kLegendTextColor), coverage});
    });
}

}  // namespace carreau::draw
