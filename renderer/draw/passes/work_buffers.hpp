// The memory in which the device selects pieces and stores vertices. The host never asks in mid-frame how
// much that takes: it leaves room by what earlier frames took, and draws a frame again that found too little.
#pragma once

#include "renderer/draw/packing/draw_group.hpp"
#include "renderer/vulkan/buffer.hpp"

namespace carreau::draw {

/// Frames in flight keep a buffer alive after a larger one has replaced it.
using SharedBuffer = std::shared_ptr<const vulkan::Buffer>;

/// What one frame has room for.
struct Room {
  bool holds(std::span<const gpu::Totals> totals) const;

  /// Of each group.
  std::uint32_t pieces = 0;
  /// A round takes the pieces that start within this many vertices.
  std::uint32_t roundVertices = 0;
  /// For each group.
  std::vector<std::uint32_t> rounds;
};

class WorkBuffers {
public:
  struct Buffers {
    SharedBuffer poses;
    SharedBuffer slots;
    SharedBuffer words;
    SharedBuffer pieces;
    SharedBuffer vertices;
    SharedBuffer indices;

    bool operator==(const Buffers&) const = default;
  };

  explicit WorkBuffers(const vulkan::Context& context) : context_(context) {}

  /// Takes note of what a frame's groups needed. Throws DeviceError if no room could hold that.
  void learn(std::span<const gpu::Totals> totals);
  /// For other groups than the last.
  void forget() { needs_.clear(); }
  /// Grows the buffers for these groups.
  Room makeRoom(std::span<const DrawGroup* const> groups, bool storesVertices);
  const Buffers& buffers() const { return buffers_; }

private:
  std::uint32_t mostPieces() const;
  std::uint32_t mostRoundVertices(bool stored) const;
  void reserve(SharedBuffer& buffer, VkDeviceSize bytes, VkBufferUsageFlags usage = 0) const;

  const vulkan::Context& context_;
  Buffers buffers_;
  /// The most that each group has needed. A light frame, such as a coarse one in a drag, says little of the
  /// next.
  std::vector<gpu::Totals> needs_;
  std::uint32_t pieces_ = 0;
  std::uint32_t vertices_ = 0;
};

/// The slots of a group, with those that hold the higher levels of its sums.
std::size_t slotsWithSums(const DrawGroup& group);

}  // namespace carreau::draw
