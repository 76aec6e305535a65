// Colours and visibility (ISO 10303-46). A style that is damaged costs only itself.
#pragma once

#include "geometry/io/step/faults.hpp"

#include <unordered_set>

namespace carreau::step {

/// A style that holds only where the assembly is reached through all of some links.
struct OccurrenceStyle {
  /// Entities that stand for the links, as the file chooses to name them.
  std::vector<Entity> context;
  std::optional<Color> color;
  bool hidden = false;
};

class Styles {
public:
  Styles(const ExchangeFile& file, Warnings& warnings);

  /// The item's own colour, for its faces or for its curves.
  std::optional<Color> surfaceColor(const Entity& item) const { return colorIn(surfaceColors_, item); }
  std::optional<Color> curveColor(const Entity& item) const { return colorIn(curveColors_, item); }
  bool isHidden(const Entity& item) const { return hidden_.contains(item.index()); }
  const std::vector<OccurrenceStyle>& occurrenceStyles() const { return occurrenceStyles_; }

private:
  using Colors = std::unordered_map<std::uint32_t, Color>;

  static std::optional<Color> colorIn(const Colors& colors, const Entity& item);
  void readInvisibility(const Entity& invisibility);
  void readStyledItem(const Entity& styled);

  Colors surfaceColors_;
  Colors curveColors_;
  std::unordered_set<std::uint32_t> hidden_;
  std::vector<OccurrenceStyle> occurrenceStyles_;
};

}  // namespace carreau::step
