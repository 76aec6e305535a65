// The outlines of <path> and of SVG's basic shapes.
#pragma once

#include "geometry/io/svg/path_data.hpp"
#include "geometry/io/svg/xml_tree.hpp"

namespace carreau::svg {

bool isGeometry(const Element& element);

/// In user units; `viewport` is the size that percentages are of. At a fault it throws InvalidArgument, and
/// `outline` keeps what came before.
void traceGeometry(const Element& element, Vec2 viewport, planar::OutlineBuilder& outline);

}  // namespace carreau::svg
