// A DrawGroup as the commands of one frame see it, and the uploads that put its tables on the device.
#pragma once

#include "renderer/draw/passes/work_buffers.hpp"
#include "renderer/vulkan/packing.hpp"
#include "renderer/vulkan/pipeline.hpp"

namespace carreau::draw {

/// Arrays in one buffer of the device.
struct DeviceArrays {
  /// Records their copy into a new buffer. `staging` gets a buffer that must last until that is done.
  static DeviceArrays send(const vulkan::Context& context, VkCommandBuffer commands,
                           std::vector<std::span<const std::byte>> arrays,
                           std::vector<SharedBuffer>& staging);

  SharedBuffer buffer;
  std::vector<VkDescriptorBufferInfo> places;
};

/// The placed sets, the ranges, the runs and the offsets of each group in turn, as selection binds them.
std::vector<std::span<const std::byte>> tablesOf(std::span<const DrawGroup> groups);
inline constexpr std::size_t kTablesPerGroup = 4;

/// The descriptor sets through which one group sees one patch buffer.
struct BufferBindings {
  vulkan::Bindings selection;
  vulkan::Bindings drawing;
};

struct DeviceGroup {
  /// The word at which a batch's Draw starts.
  std::uint32_t drawOf(std::size_t round, std::size_t batch) const {
    return static_cast<std::uint32_t>(group->words + (round * group->keys.size() + batch) * gpu::kDrawWords);
  }

  const DrawGroup* group = nullptr;
  /// By patch buffer, for those that its batches use.
  std::map<std::uint32_t, const BufferBindings*> bindings;
  /// The host has placed its patches.
  bool isInViewSpace = false;
  std::uint32_t rounds = 1;
};

}  // namespace carreau::draw
