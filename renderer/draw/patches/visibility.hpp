// Which objects are hidden, and which are highlighted.
#pragma once

#include <algorithm>
#include <cstdint>
#include <set>

namespace carreau::draw {

inline constexpr std::size_t kWholePart = SIZE_MAX;

/// A face or a wire of one placement, numbered with the faces first; or all of them.
struct PlacedObject {
  std::size_t placement = 0;
  std::size_t object = kWholePart;

  auto operator<=>(const PlacedObject&) const = default;
};

struct Visibility {
  bool shows(PlacedObject object) const {
    return !hidden.contains(object) && !hidden.contains({object.placement});
  }

  bool operator==(const Visibility&) const = default;

  std::set<PlacedObject> hidden;
  /// They also show through what hides them.
  std::set<PlacedObject> highlighted;
};

}  // namespace carreau::draw
