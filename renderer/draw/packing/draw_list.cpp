#include "renderer/draw/packing/draw_list.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"

namespace carreau::draw {
namespace {

Vec3 originOf(const Placement& placement, const PatchSet& set) {
  return placement.worldFromPart * Vec4(set.origin, 1);
}

gpu::PlacedSet placeInScene(const Scene& scene, const DrawList::Entry& entry, const Vec3& center,
                            double radius) {
  const Placement& placement = scene.placements()[entry.placement];
  const PatchSet& set = entry.resident->set;
  const glm::dmat3 linear = glm::dmat3(placement.worldFromPart) * (set.radius / radius);
  const auto [high, low] = splitIntoFloats((originOf(placement, set) - center) / radius);
  gpu::PlacedSet placed = describePlacement(scene, entry);
  for (int axis = 0; axis < 3; ++axis) placed.columns[axis] = {linear[axis], high[axis]};
  placed.originLow = {low, largestStretch(Mat4(linear))};
  placed.center = Vec4(set.bounds.center(), entry.resident->reach) / set.radius;
  placed.halfSize = {(set.bounds.max - set.bounds.min) / (2 * set.radius), 0};
  return placed;
}

}  // namespace

DrawList::DrawList(Scene& scene, std::span<const Layer> layers, std::size_t bindingBytes) {
  std::vector<BoxTree::Bound> bounds;
  for (std::size_t i = 0; i < scene.placements().size(); ++i)
    for (const Layer layer : layers) {
      const Placement& placement = scene.placements()[i];
      const ResidentSet& resident = scene.layer(placement.part, layer);
      if (resident.batches.empty()) continue;
      entries.push_back({&resident, i});
      const Vec3 origin = originOf(placement, resident.set);
      const double stretch = largestStretch(placement.worldFromPart);
      bounds.push_back({{origin - stretch * resident.reach, origin + stretch * resident.reach},
                        stretch * resident.tree.root().leastTolerance});
    }
  tree = BoxTree(bounds);
  if (entries.empty()) return;
  center = tree.root().box.center();
  radius = std::max(tree.root().box.diagonal() / 2, std::numeric_limits<double>::min());

  std::vector<GroupMember> members;
  std::map<const ResidentSet*, std::size_t> memberOf;
  for (const Entry& entry : entries) {
    const auto [member, isNew] = memberOf.try_emplace(entry.resident, members.size());
    const PatchSet& set = entry.resident->set;
    if (isNew) members.push_back({&entry.resident->batches, {}, set.surfaceStripCount + set.spanCount});
    members[member->second].placements.push_back(placeInScene(scene, entry, center, radius));
  }
  groups = groupMembers(members, bindingBytes);
}

gpu::PlacedSet describePlacement(const Scene& scene, const DrawList::Entry& entry) {
  const Placement& placement = scene.placements()[entry.placement];
  const std::optional<Color>& color = placement.color;
  return {.color = color ? storedColor(*color) : glm::vec4(0),
          .flags = (mirrors(placement.worldFromPart) ? gpu::kMirroredFlag : 0) |
                   (entry.resident->set.closed ? gpu::kClosedFlag : 0) |
                   gpu::kHatchUnit * scene.hatchOf(entry.placement),
          .placement = static_cast<std::uint32_t>(entry.placement)};
}

std::vector<glm::uvec4> placementStates(const Model& model, const Visibility& visibility,
                                        std::span<const std::size_t> byHost) {
  constexpr std::size_t kBitsPerTexel = 8 * gpu::kTexelBytes;
  const std::size_t count = model.placements().size();
  std::vector<gpu::PlacementState> states(count);
  std::vector<glm::uvec4> texels(count);
  const auto mark = [&](std::uint32_t& set, const PlacedObject& placed) {
    const std::size_t objects = objectCount(model.parts()[model.placements()[placed.placement].part]);
    if (placed.object >= objects) return;
    if (set == 0) {
      set = static_cast<std::uint32_t>(texels.size());
      texels.resize(texels.size() + objects / kBitsPerTexel + 1, glm::uvec4(0));
    }
    texels[set + placed.object / kBitsPerTexel][static_cast<int>(placed.object / 32 % 4)] |=
        1U << placed.object % 32;
  };
  for (const std::size_t placement : byHost) states[placement].isLeftOut = 1;
  // A whole part sorts after its objects.
  for (const PlacedObject& placed : visibility.highlighted) {
    if (placed.placement >= count) continue;
    mark(states[placed.placement].highlightedObjects, placed);
    if (placed.object == kWholePart) states[placed.placement].highlightedObjects = gpu::kAllObjects;
  }
  for (const PlacedObject& placed : visibility.hidden) {
    if (placed.placement >= count) continue;
    mark(states[placed.placement].hiddenObjects, placed);
    if (placed.object == kWholePart) states[placed.placement].isLeftOut = 1;
  }
  std::ranges::transform(states, texels.begin(),
                         [](const gpu::PlacementState& state) { return std::bit_cast<glm::uvec4>(state); });
  return texels;
}

}  // namespace carreau::draw
