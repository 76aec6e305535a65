#include "geometry/io/step/styles.hpp"

#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace carreau::step {
namespace {

float unitFraction(const Value& value) {
  return static_cast<float>(std::clamp(value.real(), 0.0, 1.0));
}

std::optional<Color> colorOf(const Value& value) {
  // Their bits are red, green and blue.
  constexpr std::array kNames{"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"};
  if (!value.isReference()) return std::nullopt;
  const Entity color = value.entity();
  if (color.type() == "COLOUR_RGB")
    return Color{unitFraction(color[1]), unitFraction(color[2]), unitFraction(color[3])};
  if (color.type() != "DRAUGHTING_PRE_DEFINED_COLOUR") return std::nullopt;
  const std::size_t bits = std::ranges::find(kNames, lowerCase(color[0].text())) - kNames.begin();
  if (bits == kNames.size()) return std::nullopt;
  return Color{static_cast<float>(bits & 1), static_cast<float>(bits >> 1 & 1),
               static_cast<float>(bits >> 2)};
}

std::optional<Color> colorOfSide(const Entity& side) {
  std::optional<Color> color;
  float transparency = 0;
  for (const Value& item : side[1]) {
    const Entity element = item.entity();
    if (element.type() == "SURFACE_STYLE_FILL_AREA") {
      for (const Value& fill : element[0].entity()[1])
        if (fill.entity().type() == "FILL_AREA_STYLE_COLOUR") color = colorOf(fill.entity()[1]);
    } else if (element.type().starts_with("SURFACE_STYLE_RENDERING")) {
      if (!color) color = colorOf(element[1]);
      if (element.type().ends_with("PROPERTIES"))
        for (const Value& property : element[2])
          if (property.entity().type() == "SURFACE_STYLE_TRANSPARENT")
            transparency = unitFraction(property.entity()[0]);
    }
  }
  if (color) color->alpha = 1 - transparency;
  return color;
}

struct Appearance {
  void add(const Entity& style) {
    if (style.type() == "CURVE_STYLE" && !curve) curve = colorOf(style[3]);
    // The inner side's colour serves only where the outer one has none.
    if (style.type() == "SURFACE_STYLE_USAGE" && (!surface || style[0].enumeration() != "NEGATIVE"))
      if (const std::optional<Color> color = colorOfSide(style[1].entity())) surface = color;
  }

  std::optional<Color> surface;
  std::optional<Color> curve;
};

}  // namespace

Styles::Styles(const ExchangeFile& file, Warnings& warnings) {
  std::vector<Fault> faults;
  const auto readAll = [&](std::string_view type, void (Styles::*read)(const Entity&)) {
    for (const Entity& entity : file.all(type))
      if (const auto fault = faultOf(entity, [&] { (this->*read)(entity); })) faults.push_back(*fault);
  };
  readAll("INVISIBILITY", &Styles::readInvisibility);
  // In this order, each overrides those before it.
  for (const char* type :
       {"STYLED_ITEM", "OVER_RIDING_STYLED_ITEM", "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM"})
    readAll(type, &Styles::readStyledItem);
  if (!faults.empty())
    warnings.push_back(
        fmt::format("{} ({} in all)", faults.front().cause, counted(faults.size(), "damaged style")));
}

std::optional<Color> Styles::colorIn(const Colors& colors, const Entity& item) {
  const auto entry = colors.find(item.index());
  return entry != colors.end() ? std::optional(entry->second) : std::nullopt;
}

void Styles::readInvisibility(const Entity& invisibility) {
  // A complex one hides things in one view of a drawing only.
  if (invisibility.type().empty()) return;
  for (const Value& item : invisibility[0]) {
    const Entity entity = item.entity();
    hidden_.insert(entity.index());
    if (entity.type() == "PRESENTATION_LAYER_ASSIGNMENT")
      for (const Value& member : entity[2]) hidden_.insert(member.entity().index());
  }
}

void Styles::readStyledItem(const Entity& styled) {
  // Complex ones are annotations.
  if (styled.type().empty() || !styled[2].isReference()) return;
  const Entity item = styled[2].entity();
  Appearance appearance;
  OccurrenceStyle occurrence{.hidden = isHidden(styled)};
  for (const Value& value : styled[1]) {
    if (!value.isReference()) continue;
    const Entity assignment = value.entity();
    for (const Value& style : assignment[0])
      if (style.isReference()) appearance.add(style.entity());
    if (assignment.type() == "PRESENTATION_STYLE_BY_CONTEXT")
      occurrence.context.push_back(assignment[1].entity());
  }
  if (styled.type() == "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM")
    for (const Value& link : styled[4]) occurrence.context.push_back(link.entity());
  if (!occurrence.context.empty()) {
    // An instance has one colour for all its faces.
    if (item.is("ADVANCED_FACE") || item.is("EDGE_CURVE")) return;
    occurrence.color = appearance.surface ? appearance.surface : appearance.curve;
    occurrenceStyles_.push_back(std::move(occurrence));
    return;
  }
  if (occurrence.hidden) hidden_.insert(item.index());
  if (appearance.surface) surfaceColors_[item.index()] = *appearance.surface;
  if (appearance.curve) curveColors_[item.index()] = *appearance.curve;
}

}  // namespace carreau::step
