// The marks that are drawn over the picture, and that the model never hides.
#pragma once

#include "renderer/viewer/state/inspector.hpp"

namespace carreau::viewer {

/// In the picture's pixels. Colours are 0xRRGGBBAA in sRGB.
struct Overlay {
  struct Line {
    Vec2 from;
    Vec2 to;
    std::uint32_t color;
    double width;
  };
  struct Dot {
    Vec2 center;
    std::uint32_t color;
    double radius;
  };
  struct Label {
    Vec2 center;
    std::string text;
  };

  std::vector<Line> lines;
  std::vector<Dot> dots;
  std::vector<Label> labels;
};

/// Of a large net, it shows the control points near the pointer.
Overlay makeOverlay(const Workspace& workspace, const Inspector& inspector, const Vec2& pointer);

/// The control points that act at `t`, and then each level of blends, down to the one point of the curve.
std::vector<std::vector<Vec3>> constructionLevels(const Curve& curve, double t, Algorithm algorithm);

}  // namespace carreau::viewer
