#include "geometry/io/svg/painter.hpp"

#include "geometry/io/svg/colors.hpp"
#include "geometry/io/svg/geometry_elements.hpp"
#include "geometry/io/svg/scanner.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

#include <memory>

namespace carreau::svg {
namespace {

constexpr Remark kHidden{"hidden element", "left out; --hidden takes such too"};
constexpr Remark kStroked{"stroke", "taken as the line along the middle, without a width"};
constexpr Remark kText{"text", "passed over; convert it to paths first"};
constexpr Remark kUnknown{"image or unknown element", "passed over"};
constexpr Remark kExternal{"reference to another file", "not followed"};
constexpr Remark kMissing{"use of an element that is not there", "passed over"};
constexpr Remark kMarked{"shape with markers", "taken without them"};
constexpr Remark kFiltered{"filter", "passed over"};
constexpr Remark kMasked{"mask", "taken as a clip by the shapes in it that are not dark"};
constexpr Remark kUncoloured{"gradient, pattern or unknown colour", "taken as a plain fill"};

/// The whole drawing is refused, not one element.
class TooLarge : public Error {
public:
  using Error::Error;
};

/// What an element takes from those around it.
struct Context {
  std::string_view inheritedOr(std::string_view property, std::string_view otherwise) const {
    const auto found = inherited.find(property);
    return found == inherited.end() ? otherwise : found->second;
  }

  Mat4 modelFromUser{1};
  Vec2 viewport{0};
  Properties inherited;
  std::string_view name;
  std::optional<std::size_t> clip;
  /// In a clip path, a shape counts whatever its paint is.
  bool isClipPath = false;
};

bool isOneOf(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) > 0;
}

bool isZeroOpacity(std::string_view text) {
  return toReal(text.substr(0, text.find('%'))).value_or(1) <= 0;
}

bool hasText(const Element& element) {
  return !trimmed(element.text, kSpaces).empty() || std::ranges::any_of(element.children, hasText);
}

std::optional<std::string_view> nameOf(const Element& element) {
  if (const auto label = element.attribute("inkscape:label")) return label;
  if (!element.children.empty() && element.children[0].name == "title")
    return trimmed(element.children[0].text, kSpaces);
  return element.attribute("id");
}

void inherit(const Properties& own, Context& context) {
  for (const char* name : {"fill", "fill-opacity", "fill-rule", "clip-rule", "stroke", "color", "visibility",
                           "marker", "marker-start", "marker-mid", "marker-end"})
    if (const auto found = own.find(name); found != own.end())
      context.inherited[found->first] = found->second;
}

class Painter {
public:
  Painter(const StyleSheet& sheet, bool takesHidden) : sheet_(sheet), takesHidden_(takesHidden) {}

  /// `user` is the <use> that refers to the element directly.
  void visit(const Element& element, const Context& outer, const Element* user = nullptr) {
    const bool isSilent =
        element.name.find(':') != std::string::npos ||
        isOneOf(element.name, {"defs", "style", "title", "desc", "metadata", "clipPath", "mask", "marker",
                               "pattern", "filter", "linearGradient", "radialGradient", "view"});
    if (isSilent || (element.name == "symbol" && user == nullptr)) return;
    spend(1 + element.attributes.size());
    if (!open_.insert(&element).second) {
      result_.faults.try_emplace(&element, "it refers to itself");
      return;
    }
    const std::size_t firstFill = result_.fills.size();
    try {
      draw(element, outer, user);
    } catch (const InvalidArgument& fault) {
      result_.fills.resize(firstFill);
      result_.faults.try_emplace(&element, fault.what());
    }
    open_.erase(&element);
  }

  Painting finish() && { return std::move(result_); }

private:
  /// <use> can double a drawing with each line of the file.
  void spend(std::size_t amount) {
    constexpr std::size_t kMostWork = 5'000'000;
    // Twice what the XML itself may have.
    constexpr std::size_t kDeepestReference = 400;
    if (open_.size() > kDeepestReference) throw TooLarge("its references nest too deeply");
    work_ += amount;
    if (work_ > kMostWork)
      throw TooLarge(
          fmt::format("with all its references it has over {} control points and attributes", kMostWork));
  }

  void remark(const Remark& about, const Element& element) { result_.remarks[about].insert(&element); }

  void draw(const Element& element, Context context, const Element* user) {
    Properties own = sheet_.declaredFor(element);
    inherit(own, context);
    if (!takesHidden_ && (own["display"] == "none" || (!context.isClipPath && isZeroOpacity(own["opacity"]))))
      return remark(kHidden, element);
    if (sheet_.parentOf(element) != nullptr) context.name = nameOf(element).value_or(context.name);
    context.modelFromUser *= transformOf(own, context.viewport);
    if (!isOneOf(own["filter"], {"", "none"})) remark(kFiltered, element);
    const std::size_t firstFill = result_.fills.size();
    if (isGeometry(element))
      drawGeometry(element, context);
    else if (element.name == "use")
      drawUse(element, context);
    else if (isOneOf(element.name, {"svg", "symbol"}) && sheet_.parentOf(element) != nullptr)
      drawViewport(element, context, user, !isOneOf(own["overflow"], {"visible", "auto"}));
    else if (isOneOf(element.name, {"svg", "g", "a", "switch"}))
      drawChildren(element, context);
    else if (!isOneOf(element.name, {"text", "flowRoot"}))
      remark(kUnknown, element);
    else if (hasText(element))
      remark(kText, element);
    const std::size_t endFill = result_.fills.size();
    for (const char* property : {"clip-path", "mask"})
      if (endFill > firstFill && !isOneOf(own[property], {"", "none"}))
        applyClip(element, own[property], context, {firstFill, endFill});
  }

  static Mat4 transformOf(Properties& own, Vec2 viewport) {
    const Mat4 transform = parseTransform(own["transform"]);
    if (transform == Mat4(1) || (own["transform-origin"].empty() && own["transform-box"].empty()))
      return transform;
    if (!isOneOf(own["transform-box"], {"", "view-box"}))
      throw InvalidArgument("transform-box is not understood");
    Words words;
    splitWords(own["transform-origin"], words);
    Vec2 origin = words.empty() ? Vec2(0) : viewport / 2.0;
    for (std::size_t i = 0; i < std::min<std::size_t>(words.size(), 2); ++i) {
      const bool isVertical = isOneOf(words[i], {"top", "bottom"});
      if (isVertical || isOneOf(words[i], {"left", "right"}))
        origin[isVertical ? 1 : 0] *= isOneOf(words[i], {"top", "left"}) ? 0 : 2;
      else if (const auto axis = static_cast<int>(i); words[i] != "center")
        origin[axis] = parseLength(words[i], viewport[axis]);
    }
    return scaledAndShifted(Vec2(1), origin) * transform * scaledAndShifted(Vec2(1), -origin);
  }

  void drawChildren(const Element& element, const Context& context) {
    for (const Element& child : element.children) {
      if (child.attribute("requiredExtensions")) continue;
      visit(child, context);
      if (element.name == "switch" && !isOneOf(child.name, {"title", "desc", "metadata"})) break;
    }
  }

  /// What "#id" names. Anything else lies in another file.
  const Element* resolve(std::string_view reference, const Element& from) {
    if (reference.starts_with('#')) return sheet_.find(reference.substr(1));
    remark(kExternal, from);
    return nullptr;
  }

  void drawUse(const Element& use, Context& context) {
    const std::string_view reference =
        trimmed(use.attribute("href").value_or(use.attribute("xlink:href").value_or("#")), kSpaces);
    context.modelFromUser *= scaledAndShifted(Vec2(1), pairOf(use, "x", "y", context.viewport));
    if (const Element* target = resolve(reference, use))
      visit(*target, context, &use);
    else if (reference.starts_with('#'))
      remark(kMissing, use);
  }

  void drawViewport(const Element& element, const Context& outer, const Element* user, bool clips) {
    Rectangle port;
    for (const auto& [axis, place, size] : {std::tuple(0, "x", "width"), std::tuple(1, "y", "height")}) {
      const double whole = outer.viewport[axis];
      port.corner[axis] = lengthOf(element, place, whole).value_or(0);
      port.size[axis] = lengthOf(element, size, whole).value_or(whole);
      if (user != nullptr) port.size[axis] = lengthOf(*user, size, whole).value_or(port.size[axis]);
    }
    const Rectangle viewBox = viewBoxOf(element).value_or(Rectangle{Vec2(0), port.size});
    if (!(port.size.x > 0 && port.size.y > 0)) return;
    Context inner = outer;
    inner.modelFromUser *= fittedInto(port, viewBox, element);
    inner.viewport = viewBox.size;
    const std::size_t firstFill = result_.fills.size();
    drawChildren(element, inner);
    if (!clips || result_.fills.size() == firstFill) return;
    const std::size_t clip = newClip({firstFill, result_.fills.size()});
    result_.fills.push_back({.outlines = {placed(port.outline(), outer)}, .partOfClip = clip});
  }

  using FillRange = std::pair<std::size_t, std::size_t>;

  std::span<Fill> fillsIn(FillRange range) {
    return std::span(result_.fills).subspan(range.first, range.second - range.first);
  }

  std::size_t newClip(FillRange clipped) {
    spend(clipped.second - clipped.first);
    for (Fill& fill : fillsIn(clipped)) fill.clips.push_back(clipCount_);
    return clipCount_++;
  }

  /// From the unit square to the box of the fills, in user units.
  Mat4 userFromBox(FillRange range, const Context& context) {
    Part part;
    for (const Fill& fill : fillsIn(range))
      for (const Curve& curve : fill.outlines) {
        spend(curve.points().size());
        if (fill.partOfClip == context.clip)
          part.wires.push_back({transformed(curve, glm::inverse(context.modelFromUser))});
      }
    const Box box = boundingBox(Model(std::vector{std::move(part)}));
    return scaledAndShifted(box.max - box.min, box.min);
  }

  void applyClip(const Element& element, std::string_view url, const Context& outer, FillRange clipped) {
    if (!url.starts_with("url("))
      throw InvalidArgument(excerpt(url) + " is not understood as a clip or a mask");
    const Element* source = resolve(trimmed(url.substr(4, url.find(')') - 4), " '\""), element);
    // Renderers draw an element whose clip is missing as if it had none.
    if (source == nullptr || !isOneOf(source->name, {"clipPath", "mask"})) return;
    if (open_.contains(source)) throw InvalidArgument("its clip refers to itself");
    Context inner{outer.modelFromUser, outer.viewport, {}, {}, {}, source->name == "clipPath"};
    Properties own = sheet_.declaredFor(*source);
    inherit(own, inner);
    inner.modelFromUser *= parseTransform(own["transform"]);
    if (own[inner.isClipPath ? "clipPathUnits" : "maskContentUnits"] == "objectBoundingBox")
      inner.modelFromUser *= userFromBox(clipped, outer);
    if (!inner.isClipPath) remark(kMasked, element);
    inner.isClipPath = inner.isClipPath || own["mask-type"] == "alpha";
    inner.clip = newClip(clipped);
    open_.insert(source);
    const std::unique_ptr<const Element, std::function<void(const Element*)>> closer(
        source, [&](const Element* done) { open_.erase(done); });
    drawChildren(*source, inner);
    if (!isOneOf(own["clip-path"], {"", "none"})) applyClip(*source, own["clip-path"], outer, clipped);
  }

  Curve placed(const Curve& curve, const Context& context) {
    spend(curve.points().size());
    Curve result = transformed(curve, context.modelFromUser);
    const Box box = boxOf(result.points());
    if (!(glm::length(box.center()) + box.diagonal() < kMaxCoordinate / 2))
      throw InvalidArgument(fmt::format("it reaches beyond the limit of {}", kMaxCoordinate));
    return result;
  }

  /// None if nothing is painted. The inner value is unset for a paint that is no known colour, or the
  /// default.
  std::optional<std::optional<Color>> paintOf(const Element& element, const Context& context,
                                              std::string_view property) {
    std::string text = lowerCase(context.inheritedOr(property, property == "fill" ? "" : "none"));
    if (text == "currentcolor") text = lowerCase(context.inheritedOr("color", ""));
    std::optional<Color> color = parseColor(text);
    if (text == "none" || (color && color->alpha == 0)) return std::nullopt;
    if (color) color->alpha = 1;
    if (!color && !text.empty() && property == "fill") remark(kUncoloured, element);
    return std::make_optional(color);
  }

  void drawGeometry(const Element& element, const Context& context) {
    auto fill = paintOf(element, context, "fill");
    if (isZeroOpacity(context.inheritedOr("fill-opacity", "")) || element.name == "line") fill.reset();
    const auto stroke = paintOf(element, context, "stroke");
    const bool isVisible = context.inheritedOr("visibility", "visible") == "visible";
    if (!takesHidden_ && (!isVisible || (!fill && !stroke && !context.clip))) return remark(kHidden, element);
    planar::OutlineBuilder outline;
    try {
      traceGeometry(element, context.viewport, outline);
    } catch (const InvalidArgument& fault) {
      result_.faults.try_emplace(&element, fault.what());
    }
    spend(element.attribute("d").value_or(element.attribute("points").value_or("")).size() / 16);
    planar::Shape curves = std::move(outline).finish();
    if (curves.empty() || glm::determinant(context.modelFromUser) == 0) return;
    for (Curve& curve : curves) curve = placed(curve, context);
    const bool isEvenOdd =
        context.inheritedOr(context.isClipPath ? "clip-rule" : "fill-rule", "") == "evenodd";
    if (context.clip) {
      const bool isLight = fill && (*fill ? (*fill)->red + (*fill)->green + (*fill)->blue > 1
                                          : context.inherited.contains("fill"));
      if (context.isClipPath || fill)
        result_.fills.push_back({.outlines = std::move(curves),
                                 .isEvenOdd = isEvenOdd,
                                 .partOfClip = context.clip,
                                 .erases = !context.isClipPath && !isLight});
      return;
    }
    if (stroke) remark(kStroked, element);
    for (const char* marker : {"marker", "marker-start", "marker-mid", "marker-end"})
      if (context.inheritedOr(marker, "none") != "none") remark(kMarked, element);
    // Black is the colour of a line that has none of its own, and would not show on a dark background.
    const std::optional<Color> lineColor = stroke && *stroke != Color{} ? *stroke : std::nullopt;
    for (const Curve& curve : curves) result_.wires.push_back({curve, std::string(context.name), lineColor});
    if (fill)
      result_.fills.push_back({.outlines = std::move(curves),
                               .isEvenOdd = isEvenOdd,
                               .name = std::string(context.name),
                               .color = *fill});
  }

  const StyleSheet& sheet_;
  bool takesHidden_;
  Painting result_;
  /// The elements that are being drawn, each within the one before.
  std::set<const Element*> open_;
  std::size_t clipCount_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

Painting paint(const Element& root, const StyleSheet& sheet, const Page& page, bool takesHidden) try {
  Painter painter(sheet, takesHidden);
  painter.visit(root, {page.modelFromUser, page.userSize});
  return std::move(painter).finish();
} catch (const TooLarge& fault) {
  throw InvalidArgument(fault.what());
}

}  // namespace carreau::svg
