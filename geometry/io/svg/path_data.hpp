// SVG's language of paths, as exact curves (SVG 2, chapter 9 and appendix B).
#pragma once

#include "geometry/planar/outline_builder.hpp"

#include <string_view>

namespace carreau::svg {

/// At a fault it throws InvalidArgument, and `outline` keeps what came before.
void parsePathData(std::string_view data, planar::OutlineBuilder& outline);

/// As the command A: from the current point, on an ellipse that is turned by `degrees`.
void addArc(planar::OutlineBuilder& outline, Vec2 radii, double degrees, bool isLarge, bool isPositive,
            Vec2 end);

}  // namespace carreau::svg
