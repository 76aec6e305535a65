// All placed patches of a scene, in the form that stays on the device whatever the camera does.
#pragma once

#include "renderer/draw/packing/draw_group.hpp"
#include "renderer/draw/packing/scene.hpp"
#include "renderer/draw/patches/visibility.hpp"

#include <bit>

namespace carreau::draw {

/// It points into its scene, and holds until that has another revision.
struct DrawList {
  /// One layer of one placement.
  struct Entry {
    const ResidentSet* resident = nullptr;
    std::size_t placement = 0;
  };

  DrawList(Scene& scene, std::span<const Layer> layers, std::size_t bindingBytes);

  /// In the order of their placements.
  std::vector<Entry> entries;
  /// Of the entries, in the model's coordinates. Each box holds the ball of its set's reach.
  BoxTree tree;
  /// The origin and the unit of scene coordinates.
  Vec3 center{0};
  double radius = 1;
  std::vector<DrawGroup> groups;
};

/// What a PlacedSet has whether the device or the host places it: its colour, its flags and its placement.
gpu::PlacedSet describePlacement(const Scene& scene, const DrawList::Entry& entry);

/// A gpu::PlacementState for each placement, and then the bits of its sets of objects. The device leaves out
/// the placements in `byHost`.
std::vector<glm::uvec4> placementStates(const Model& model, const Visibility& visibility,
                                        std::span<const std::size_t> byHost);

/// Two floats whose sum is the double, to about 48 bits.
inline std::array<glm::vec3, 2> splitIntoFloats(const Vec3& value) {
  // A float's own bits, cut off, since some optimisers skip a rounding to float and back.
  Vec3 high;
  for (int axis = 0; axis < 3; ++axis)
    high[axis] = std::bit_cast<double>(std::bit_cast<std::uint64_t>(value[axis]) & ~std::uint64_t{0} << 29);
  return {high, value - high};
}

}  // namespace carreau::draw
