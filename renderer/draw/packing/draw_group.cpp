#include "renderer/draw/packing/draw_group.hpp"

#include <algorithm>
#include <utility>

namespace carreau::draw {
namespace {

class GroupBuilder {
public:
  std::size_t slots() const { return slots_; }
  std::size_t poses() const { return group_.placed.size(); }
  std::size_t words() const { return group_.words; }

  void add(const GroupMember& member, std::span<const gpu::PlacedSet> placements) {
    for (const auto& [key, offsets] : *member.batches) {
      runs_[key].push_back({&offsets, static_cast<std::uint32_t>(poses()), placements.size()});
      slots_ += offsets.size() * placements.size();
    }
    for (const gpu::PlacedSet& placed : placements) {
      group_.placed.emplace_back(placed).firstStrip = group_.words;
      group_.words += static_cast<std::uint32_t>(member.words);
    }
  }

  DrawGroup finish() && {
    std::vector<gpu::BatchRange> blocks;
    for (const auto& [key, runs] : runs_) {
      gpu::BatchRange range{static_cast<std::uint32_t>(group_.runs.size()),
                            static_cast<std::uint32_t>(runs.size()), key.role,
                            static_cast<std::uint32_t>(blocks.size() * gpu::kBlockSlots)};
      for (const auto& [offsets, firstPose, poseCount] : runs) {
        group_.runs.push_back({range.endSlot, static_cast<std::uint32_t>(group_.offsets.size()),
                               static_cast<std::uint32_t>(offsets->size()), firstPose});
        group_.offsets.insert(group_.offsets.end(), offsets->begin(), offsets->end());
        range.endSlot += static_cast<std::uint32_t>(offsets->size() * poseCount);
      }
      group_.keys.push_back(key);
      group_.ranges.push_back(range);
      blocks.resize((range.endSlot + gpu::kBlockSlots - 1) / gpu::kBlockSlots, range);
    }
    blocks.emplace_back();
    group_.ranges.insert(group_.ranges.end(), blocks.begin(), blocks.end());
    group_.offsets.resize((group_.offsets.size() + 3) / 4 * 4);
    return std::move(group_);
  }

private:
  struct PendingRun {
    const std::vector<std::uint32_t>* offsets;
    std::uint32_t firstPose;
    std::size_t poseCount;
  };

  DrawGroup group_;
  std::map<BatchKey, std::vector<PendingRun>> runs_;
  std::size_t slots_ = 0;
};

}  // namespace

std::vector<DrawGroup> groupMembers(std::span<const GroupMember> members, std::size_t bindingBytes) {
  // Their memory stays at 32 MiB, and selecting from them stays far below a watchdog's seconds.
  constexpr std::size_t kMostSlots = 1 << 20;
  // Half of a binding leaves room for the padding of blocks, for the higher sums and for the draws.
  const std::size_t mostSlots = std::min(kMostSlots, bindingBytes / 2 / sizeof(gpu::Slot));
  const std::size_t mostWords = bindingBytes / 2 / sizeof(std::uint32_t);
  const std::size_t mostPoses = bindingBytes / sizeof(gpu::Pose);
  const auto roomFor = [](std::size_t each, std::size_t used, std::size_t most) {
    return (most - std::min(used, most)) / std::max<std::size_t>(each, 1);
  };
  std::vector<DrawGroup> groups;
  GroupBuilder builder;
  for (const GroupMember& member : members) {
    std::size_t slots = 0;
    for (const auto& [key, offsets] : *member.batches) slots += offsets.size();
    for (std::span rest = member.placements; slots > 0 && !rest.empty();) {
      const std::size_t count =
          std::min({rest.size(), roomFor(slots, builder.slots(), mostSlots),
                    roomFor(member.words, builder.words(), mostWords), mostPoses - builder.poses()});
      if (count == 0 && builder.poses() > 0) {
        groups.push_back(std::exchange(builder, {}).finish());
        continue;
      }
      builder.add(member, rest.first(std::max<std::size_t>(count, 1)));
      rest = rest.subspan(std::max<std::size_t>(count, 1));
    }
  }
  if (builder.poses() > 0) groups.push_back(std::move(builder).finish());
  return groups;
}

}  // namespace carreau::draw
