#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <vector>

namespace carreau::draw {

inline constexpr std::size_t kWholePart = SIZE_MAX;

/// A face or a wire of one placement, numbered with the faces first; or all of them.
struct PlacedObject {
  std::size_t placement = 0;
  std::size_t object = kWholePart;

  auto operator<=>(const PlacedObject&) const = default;
};

/// What is special among the objects of one placement.
struct ObjectStates {
  bool hidesAny() const { return !hidden.empty(); }
  bool isHidden(std::size_t object) const { return std::ranges::binary_search(hidden, object); }
  bool isHighlighted(std::size_t object) const { return highlighted == object || highlighted == kWholePart; }

  /// Sorted.
  std::vector<std::size_t> hidden;
  std::optional<std::size_t> highlighted;
};

struct Visibility {
  bool shows(PlacedObject object) const {
    return !hidden.contains(object) && !hidden.contains({object.placement});
  }

  ObjectStates statesIn(std::size_t placement) const {
    ObjectStates states;
    for (auto at = hidden.lower_bound({placement, 0}); at != hidden.end() && at->placement == placement; ++at)
      states.hidden.push_back(at->object);
    if (highlighted && highlighted->placement == placement) states.highlighted = highlighted->object;
    return states;
  }

  bool operator==(const Visibility&) const = default;

  std::set<PlacedObject> hidden;
  std::optional<PlacedObject> highlighted;
};

}  // namespace carreau::draw
