// SVG's language of paths, as exact curves (SVG 2, chapter 9 and appendix B).
#pragma once

#include "geometry/planar/outline_builder.hpp"

#include <string_view>

namespace carreau::svg {

/// At a fault it throws InvalidArgument, and `outline` keeps what came before.
void parsePathData(std::string_view data, planar::OutlineBuilder& outline);

}  // namespace carreau::svg
