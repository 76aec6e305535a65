#include "geometry/support/chart.hpp"

#include "geometry/support/round_number.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>

namespace carreau {
namespace {

/// As many as there are colours: with more series, a legend could not tell them apart.
constexpr std::size_t kMostLegendEntries = 8;
/// In pixels, for names of about 15 letters.
constexpr double kLegendWidth = 140;

}  // namespace

void Chart::checkSize(const ChartOptions& options) {
  if (options.width < 200 || options.height < 200)
    throw InvalidArgument(
        fmt::format("a plot needs at least 200 x 200 pixels, not {} x {}", options.width, options.height));
}

Chart::Chart(const ChartOptions& options, const ChartAxes& axes, std::span<const std::string> legend) {
  checkSize(options);
  if (legend.size() > kMostLegendEntries || options.width < 3 * kLegendWidth) legend = {};
  pixelLow_ = {76, options.height - 48};
  pixelHigh_ = {options.width - (legend.empty() ? 24 : kLegendWidth), options.title.empty() ? 20 : 44};
  const Vec2 pixels = glm::abs(pixelHigh_ - pixelLow_);
  const Vec2 center(axes.extent.center());
  // Keeps markers at the extremes clear of the frame.
  constexpr double kPadding = 1.08;
  Vec2 size = Vec2(axes.extent.max - axes.extent.min) * kPadding;
  if (!std::isfinite(size.x + size.y)) throw InvalidArgument("the plot's range is too wide for a double");
  // A range below the first fraction of its centre is rounding. It is widened to at least the second, where
  // ticks differ.
  constexpr double kUnresolved = 1e-13;
  constexpr double kNarrowest = 1e-9;
  for (const int axis : {0, 1})
    if (size[axis] <= kUnresolved * std::abs(center[axis]))
      size[axis] = std::max(size[1 - axis] > 0 ? size[1 - axis] / 4 : 1, kNarrowest * std::abs(center[axis]));
  if (axes.sameScale) size = pixels * std::max(size.x / pixels.x, size.y / pixels.y);
  low_ = center - size / 2.0;
  high_ = center + size / 2.0;

  svg_ =
      fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                  R"(font-family="sans-serif" font-size="12" fill="#333">)"
                  "\n"
                  R"(<rect width="{0}" height="{1}" fill="white"/>)"
                  "\n",
                  options.width, options.height);
  addGrid(0, false);
  addGrid(1, axes.logarithmic);
  svg_ += fmt::format(R"(<rect class="axes" x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#666"/>)"
                      "\n",
                      pixelLow_.x, pixelHigh_.y, pixels.x, pixels.y);
  const Vec2 middle = (pixelLow_ + pixelHigh_) / 2.0;
  addText({middle.x, 27}, R"(text-anchor="middle" font-size="16")", options.title);
  addText({middle.x, options.height - 10}, R"(text-anchor="middle" font-size="14")", axes.xLabel);
  addText({18, middle.y},
          fmt::format(R"svg(text-anchor="middle" font-size="14" transform="rotate(-90 18 {})")svg", middle.y),
          axes.yLabel);
  for (std::size_t i = 0; i < legend.size(); ++i) {
    const Vec2 at = pixelHigh_ + Vec2(12, 10 + 20 * i);
    svg_ += fmt::format(R"(<path d="M{} {}h18" stroke="{}" stroke-width="3"/>)"
                        "\n",
                        at.x, at.y, seriesColor(i));
    addText(at + Vec2(24, 4), R"(class="legend")", legend[i]);
  }
}

std::string_view Chart::seriesColor(std::size_t index) {
  // Okabe and Ito's palette, without its yellow.
  constexpr std::array kColors{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#000000", "#8c6d31"};
  return kColors[index % kColors.size()];
}

Vec2 Chart::toPixels(Vec2 point) const {
  return pixelLow_ + (point - low_) / (high_ - low_) * (pixelHigh_ - pixelLow_);
}

void Chart::addText(Vec2 at, std::string_view attributes, std::string_view text) {
  if (text.empty()) return;
  svg_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" {}>{}</text>)"
                      "\n",
                      at.x, at.y, attributes, xmlText(text));
}

void Chart::addGrid(int axis, bool logarithmic) {
  // Room for a label of six digits.
  constexpr double kPixelsPerTick = 60;
  const double wanted = std::max(std::abs(pixelHigh_[axis] - pixelLow_[axis]) / kPixelsPerTick, 2.0);
  const double step = std::max(roundNumberFrom((high_[axis] - low_[axis]) / wanted), logarithmic ? 1.0 : 0.0);
  const double largest = std::max(std::abs(low_[axis]), std::abs(high_[axis]));
  const int digits = std::clamp(static_cast<int>(std::log10(largest / step)) + 2, 6, 16);
  const double first = std::ceil(low_[axis] / step);
  for (int i = 0; i <= wanted && (first + i) * step <= high_[axis]; ++i) {
    const double value = (first + i) * step + 0.0;
    const Vec2 at = toPixels(Vec2(value));
    const std::string line = axis == 0 ? fmt::format("M{:.2f} {}V{}", at.x, pixelLow_.y + 4, pixelHigh_.y)
                                       : fmt::format("M{} {:.2f}H{}", pixelLow_.x - 4, at.y, pixelHigh_.x);
    svg_ += fmt::format(R"(<path d="{}" stroke="{}"/>)"
                        "\n",
                        line, value == 0 ? "#aaa" : "#e6e6e6");
    addText(axis == 0 ? Vec2(at.x, pixelLow_.y + 18) : Vec2(pixelLow_.x - 8, at.y + 4),
            axis == 0 ? R"(class="x" text-anchor="middle")" : R"(class="y" text-anchor="end")",
            fmt::format("{:.{}g}", logarithmic ? std::pow(10, value) : value, digits));
  }
}

void Chart::addLines(std::string_view kind, std::span<const std::vector<Vec2>> polylines,
                     const Stroke& stroke) {
  svg_ += fmt::format(R"(<path class="{}" fill="none" stroke="{}" stroke-width="{}" stroke-opacity="{}" )"
                      R"({}stroke-linejoin="round" d=")",
                      kind, stroke.color, stroke.width, stroke.opacity,
                      stroke.dashed ? R"(stroke-dasharray="6 4" )" : "");
  // Shorter steps would only make the file larger.
  constexpr double kInvisiblePixels = 0.25;
  for (const std::vector<Vec2>& polyline : polylines) {
    Vec2 last(0);
    for (std::size_t i = 0; i < polyline.size(); ++i) {
      const Vec2 at = toPixels(polyline[i]);
      if (i > 0 && i + 1 < polyline.size() && glm::distance(at, last) < kInvisiblePixels) continue;
      svg_ += fmt::format("{}{:.2f} {:.2f}", i == 0 ? 'M' : 'L', at.x, at.y);
      last = at;
    }
  }
  svg_ += "\"/>\n";
}

void Chart::addMarkers(std::string_view kind, std::span<const Vec2> points, Marker marker,
                       std::string_view color) {
  constexpr std::array kShapes{"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", "m-3-3h6v6h-6z", "l4 7h-8z"};
  svg_ += fmt::format(R"(<path class="{}" fill="{}" stroke="{}" d=")", kind,
                      marker == Marker::Square ? "white" : color, color);
  std::unordered_set<std::int64_t> usedPixels;
  for (const Vec2& point : points) {
    const Vec2 at = toPixels(point);
    if (usedPixels.insert(std::llround(at.x) << 32 | std::llround(at.y)).second)
      svg_ += fmt::format("M{:.2f} {:.2f}{}", at.x, at.y, kShapes[static_cast<int>(marker)]);
  }
  svg_ += "\"/>\n";
}

std::string Chart::finish() && {
  return std::move(svg_) + "</svg>\n";
}

}  // namespace carreau
