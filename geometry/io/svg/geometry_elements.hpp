// The outlines of <path> and of SVG's basic shapes.
#pragma once

#include "geometry/io/svg/path_data.hpp"
#include "geometry/io/svg/xml_tree.hpp"

namespace carreau::svg {

/// Two lengths, across and down. One that is not given is 0.
Vec2 pairOf(const Element& element, std::string_view x, std::string_view y, Vec2 viewport);

bool isGeometry(const Element& element);

/// In user units; `viewport` is the size that percentages are of. At a fault it throws InvalidArgument, and
/// `outline` keeps what came before.
void traceGeometry(const Element& element, Vec2 viewport, planar::OutlineBuilder& outline);

}  // namespace carreau::svg
