#include "geometry/io/svg/viewport.hpp"

#include "geometry/io/svg/scanner.hpp"
#include "geometry/support/text.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

namespace carreau::svg {
namespace {

/// None for a percentage too, since there is no window for it to be of.
std::optional<double> pageLength(const Element& root, std::string_view attribute) {
  if (root.attribute(attribute).value_or("").find('%') != std::string_view::npos) return std::nullopt;
  const std::optional<double> length = lengthOf(root, attribute, 0);
  if (length && !(*length > 0))
    throw InvalidArgument("the page's " + std::string(attribute) + " must be above 0");
  return length;
}

bool namesUnit(const Element& root) {
  return std::ranges::any_of(std::array{"width", "height"}, [&](const char* attribute) {
    const std::string length = lowerCase(trimmed(root.attribute(attribute).value_or(""), kSpaces));
    return !length.empty() && length.back() >= 'a' && !length.ends_with("px") && length != "auto";
  });
}

}  // namespace

Curve Rectangle::outline() const {
  const Vec2 far = corner + size;
  return makeClosedCurve(
      1, std::array{Vec3(corner, 0), Vec3(far.x, corner.y, 0), Vec3(far, 0), Vec3(corner.x, far.y, 0)});
}

std::optional<double> lengthOf(const Element& element, std::string_view attribute, double whole) {
  const std::string_view text = trimmed(element.attribute(attribute).value_or(""), kSpaces);
  if (text.empty() || text == "auto") return std::nullopt;
  try {
    return parseLength(text, whole);
  } catch (const InvalidArgument& fault) {
    throw InvalidArgument(std::string(attribute) + ": " + fault.what());
  }
}

std::optional<Rectangle> viewBoxOf(const Element& element) {
  Scanner scanner(element.attribute("viewBox").value_or(""));
  if (scanner.isDone()) return std::nullopt;
  try {
    const Rectangle box{scanner.point(), scanner.point()};
    if (!scanner.isDone() || !(box.size.x > 0 && box.size.y > 0))
      throw InvalidArgument("it must be four numbers, of which the last two are above 0");
    return box;
  } catch (const InvalidArgument& fault) {
    throw InvalidArgument(std::string("viewBox: ") + fault.what());
  }
}

Mat4 fittedInto(const Rectangle& port, const Rectangle& viewBox, const Element& element) {
  const std::string_view rule = element.attribute("preserveAspectRatio").value_or("");
  const auto says = [&](std::string_view word) { return rule.find(word) != std::string_view::npos; };
  Vec2 scale = port.size / viewBox.size;
  if (!says("none")) scale = Vec2(says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y));
  const Vec2 alignment(says("xMin") ? 0 : says("xMax") ? 1 : 0.5, says("YMin") ? 0 : says("YMax") ? 1 : 0.5);
  return scaledAndShifted(
      scale, port.corner - scale * viewBox.corner + alignment * (port.size - scale * viewBox.size));
}

Page pageOf(const Element& root, std::optional<double> millimetresPerNumber) {
  const double unit = millimetresPerNumber && !namesUnit(root) ? *millimetresPerNumber : kMillimetresPerPixel;
  const std::optional<Rectangle> viewBox = viewBoxOf(root);
  std::optional<double> width = pageLength(root, "width");
  std::optional<double> height = pageLength(root, "height");
  if (viewBox && !width) width = viewBox->size.x * height.value_or(viewBox->size.y) / viewBox->size.y;
  if (viewBox && !height) height = viewBox->size.y * *width / viewBox->size.x;
  // That is the size which browsers give a drawing without one.
  if (!width || !height) return {scaledAndShifted({unit, -unit}, Vec2(0)), {300, 150}};
  const Rectangle port{Vec2(0), {*width, *height}};
  const Mat4 portFromUser = viewBox ? fittedInto(port, *viewBox, root) : Mat4(1);
  const bool keepsOrigin = viewBox && viewBox->corner != Vec2(0);
  const Vec2 origin = keepsOrigin ? Vec2(portFromUser[3]) : Vec2(0, *height);
  const Mat4 modelFromPort = scaledAndShifted({unit, -unit}, Vec2(-unit, unit) * origin);
  return {modelFromPort * portFromUser, viewBox.value_or(port).size,
          transformed(port.outline(), modelFromPort)};
}

}  // namespace carreau::svg
