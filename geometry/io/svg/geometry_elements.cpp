#include "geometry/io/svg/geometry_elements.hpp"

#include "geometry/io/svg/scanner.hpp"
#include "geometry/io/svg/viewport.hpp"

#include <numbers>

namespace carreau::svg {
namespace {

Vec2 notNegative(Vec2 size) {
  if (size.x < 0 || size.y < 0) throw InvalidArgument("a size or a radius is negative");
  return size;
}

/// One that is not given equals the other.
Vec2 radiiOf(const Element& element, Vec2 viewport) {
  const std::optional<double> x = lengthOf(element, "rx", viewport.x);
  const std::optional<double> y = lengthOf(element, "ry", viewport.y);
  return notNegative({x.value_or(y.value_or(0)), y.value_or(x.value_or(0))});
}

/// With its corners rounded by quarters of an ellipse, which is all that is left if they meet.
void traceRounded(Vec2 center, Vec2 halfSize, Vec2 radii, planar::OutlineBuilder& outline) {
  if (halfSize.x == 0 || halfSize.y == 0) return;
  radii = radii.x == 0 || radii.y == 0 ? Vec2(0) : glm::min(radii, halfSize);
  const Vec2 inner = halfSize - radii;
  for (const Vec2 signs : {Vec2(1, 1), Vec2(-1, 1), Vec2(-1, -1), Vec2(1, -1)}) {
    Vec2 from = center + signs * Vec2(halfSize.x, inner.y);
    Vec2 to = center + signs * Vec2(inner.x, halfSize.y);
    if (signs.x != signs.y) std::swap(from, to);
    if (signs == Vec2(1)) outline.moveTo(from);
    outline.bezierTo({from});
    outline.bezierTo({center + signs * halfSize, to}, {1, std::numbers::sqrt2 / 2, 1});
  }
  outline.close();
}

}  // namespace

Vec2 pairOf(const Element& element, std::string_view x, std::string_view y, Vec2 viewport) {
  return {lengthOf(element, x, viewport.x).value_or(0), lengthOf(element, y, viewport.y).value_or(0)};
}

bool isGeometry(const Element& element) {
  constexpr std::array kNames{"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"};
  return std::ranges::count(kNames, element.name) > 0;
}

void traceGeometry(const Element& element, Vec2 viewport, planar::OutlineBuilder& outline) {
  if (element.name == "path") return parsePathData(element.attribute("d").value_or(""), outline);
  if (element.name == "rect") {
    const Vec2 half = notNegative(pairOf(element, "width", "height", viewport)) / 2.0;
    return traceRounded(pairOf(element, "x", "y", viewport) + half, half, radiiOf(element, viewport),
                        outline);
  }
  if (element.name == "circle" || element.name == "ellipse") {
    const double meanSide = glm::length(viewport) / std::numbers::sqrt2;
    const Vec2 radii = element.name == "circle" ? notNegative(pairOf(element, "r", "r", Vec2(meanSide)))
                                                : radiiOf(element, viewport);
    return traceRounded(pairOf(element, "cx", "cy", viewport), radii, radii, outline);
  }
  if (element.name == "line") {
    outline.moveTo(pairOf(element, "x1", "y1", viewport));
    return outline.bezierTo({pairOf(element, "x2", "y2", viewport)});
  }
  Scanner points(element.attribute("points").value_or(""));
  if (!points.isDone()) outline.moveTo(points.point());
  while (!points.isDone()) outline.bezierTo({points.point()});
  if (element.name == "polygon") outline.close();
}

}  // namespace carreau::svg
