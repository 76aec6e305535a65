#include "geometry/io/step/writer/style_writer.hpp"

#include <algorithm>

namespace carreau::step {

StyledItem StyleWriter::paint(Reference item, ObjectKind kind, const std::optional<Color>& color) {
  if (!color) return {item, kind};
  return {item, kind,
          styles_.emplace_back(
              records_.add("STYLED_ITEM", "'color'", std::array{assignment(*color, kind)}, item))};
}

void StyleWriter::paintIn(Reference link, StyledItem& styled, const Color& color) {
  // There must be a style to override.
  if (!styled.style)
    styled.style = styles_.emplace_back(records_.add(
        "STYLED_ITEM", "''",
        std::array{records_.add("PRESENTATION_STYLE_ASSIGNMENT", "(NULL_STYLE(.NULL.))")}, styled.item));
  styles_.push_back(records_.add("CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM", "'color'",
                                 std::array{assignment(color, styled.kind)}, styled.item, *styled.style,
                                 std::array{link}));
}

void StyleWriter::finish(Reference context) {
  if (!styles_.empty())
    records_.add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION", "''", styles_, context);
}

Reference StyleWriter::assignment(const Color& color, ObjectKind kind) {
  const auto unit = [](float value) { return value > 0 ? std::min(value, 1.0F) : 0; };
  const auto [entry, isNew] = assignments_.try_emplace(
      {unit(color.red), unit(color.green), unit(color.blue), unit(color.alpha), kind});
  if (!isNew) return entry->second;
  const auto& [red, green, blue, alpha, ownKind] = entry->first;
  const Reference rgb = records_.add("COLOUR_RGB", "''", red, green, blue);
  Reference style;
  if (kind == ObjectKind::Wire) {
    style =
        records_.add("CURVE_STYLE", "''", records_.add("DRAUGHTING_PRE_DEFINED_CURVE_FONT", "'continuous'"),
                     "POSITIVE_LENGTH_MEASURE(0.1)", rgb);
  } else {
    const Reference fill =
        records_.add("FILL_AREA_STYLE", "''", std::array{records_.add("FILL_AREA_STYLE_COLOUR", "''", rgb)});
    std::vector elements{records_.add("SURFACE_STYLE_FILL_AREA", fill)};
    if (alpha < 1)
      elements.push_back(records_.add("SURFACE_STYLE_RENDERING_WITH_PROPERTIES", ".NORMAL_SHADING.", rgb,
                                      std::array{records_.add("SURFACE_STYLE_TRANSPARENT", 1 - alpha)}));
    style = records_.add("SURFACE_STYLE_USAGE", ".BOTH.", records_.add("SURFACE_SIDE_STYLE", "''", elements));
  }
  return entry->second = records_.add("PRESENTATION_STYLE_ASSIGNMENT", std::array{style});
}

}  // namespace carreau::step
