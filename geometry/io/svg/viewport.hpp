// The rectangle that an <svg> or a <symbol> fills, and how its viewBox is fitted into it.
#pragma once

#include "geometry/io/svg/xml_tree.hpp"

#include <carreau/spline.hpp>

namespace carreau::svg {

struct Rectangle {
  Curve outline() const;

  Vec2 corner{0};
  Vec2 size{0};
};

/// None if the attribute is absent or "auto". `whole` is what 100% means.
std::optional<double> lengthOf(const Element& element, std::string_view attribute, double whole);

std::optional<Rectangle> viewBoxOf(const Element& element);

/// From the viewBox's coordinates to those that `port` is given in, by the element's preserveAspectRatio.
Mat4 fittedInto(const Rectangle& port, const Rectangle& viewBox, const Element& element);

/// What the root element says about the sheet of paper.
struct Page {
  /// With y up.
  Mat4 modelFromUser{1};
  /// Of the viewBox, in user units; percentages refer to it.
  Vec2 userSize{0};
  /// In the model. None if the file gives no size.
  std::optional<Curve> border;
};

/// `millimetresPerNumber` is what a size without a unit means, if not pixels.
Page pageOf(const Element& root, std::optional<double> millimetresPerNumber);

}  // namespace carreau::svg
