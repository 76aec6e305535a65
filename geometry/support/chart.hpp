// Line charts as SVG text, for plots of splines and of benchmarks.
#pragma once

#include <carreau/plot.hpp>

#include <string_view>

namespace carreau {

struct ChartAxes {
  /// Must show: x and y are the data's own units.
  Box extent;
  bool sameScale = false;
  std::string xLabel;
  std::string yLabel;
  /// The values of y are logarithms to base 10, and their labels are not.
  bool logarithmic = false;
};

struct Stroke {
  std::string_view color;
  double width = 2;
  double opacity = 1;
  bool dashed = false;
};

enum class Marker { Dot, Square, Caret };

/// An SVG picture with a title, axes, a grid and a legend. Its own text is escaped.
class Chart {
public:
  Chart(const ChartOptions& options, const ChartAxes& axes, std::span<const std::string> legend = {});

  static void checkSize(const ChartOptions& options);
  /// Colours that differ for most kinds of colour vision, in the order of the legend.
  static std::string_view seriesColor(std::size_t index);

  /// `kind` becomes the element's class. Points closer than a fraction of a pixel are passed over.
  void addLines(std::string_view kind, std::span<const std::vector<Vec2>> polylines, const Stroke& stroke);
  void addMarkers(std::string_view kind, std::span<const Vec2> points, Marker marker, std::string_view color);

  std::string finish() &&;

private:
  Vec2 toPixels(Vec2 point) const;
  void addText(Vec2 at, std::string_view attributes, std::string_view text);
  void addGrid(int axis, bool logarithmic);

  /// The corners of the plotting area, in pixels and in the data's units, with the least values first.
  Vec2 pixelLow_;
  Vec2 pixelHigh_;
  Vec2 low_;
  Vec2 high_;
  std::string svg_;
};

}  // namespace carreau
