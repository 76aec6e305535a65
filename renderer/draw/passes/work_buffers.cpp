#include "renderer/draw/passes/work_buffers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::draw {
namespace {

/// Six indices for the quad that starts at a vertex.
constexpr VkDeviceSize kIndexBytesPerVertex = 6 * sizeof(std::uint32_t);

/// From one frame to the next, a moving camera seldom needs half as much again.
std::uint64_t withHeadroom(std::uint64_t need) {
  return need + need / 2;
}

/// Grows in large steps, since each takes a new buffer.
std::uint32_t grown(std::uint32_t room, std::uint32_t need, std::uint32_t least, std::uint32_t most) {
  const std::uint64_t wanted = withHeadroom(need) > room ? withHeadroom(withHeadroom(need)) : room;
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(std::max<std::uint64_t>(wanted, least), most));
}

}  // namespace

std::size_t slotsWithSums(const DrawGroup& group) {
  std::size_t total = 1;
  for (std::size_t count = group.slotCount(); count > 1;
       count = (count + gpu::kBlockSlots - 1) / gpu::kBlockSlots)
    total += count;
  return total;
}

bool Room::holds(std::span<const gpu::Totals> totals) const {
  for (std::size_t i = 0; i < totals.size(); ++i)
    if (totals[i].pieces > pieces || totals[i].vertices > std::uint64_t{rounds[i]} * roundVertices)
      return false;
  return true;
}

std::uint32_t WorkBuffers::mostPieces() const {
  return context_.limits().maxStorageBufferRange / sizeof(gpu::StoredPiece) - 1;
}

std::uint32_t WorkBuffers::mostRoundVertices(bool stored) const {
  // About four million triangles, which a weak GPU draws in a fraction of a watchdog's two seconds.
  constexpr VkDeviceSize kMostInSubmission = 1 << 21;
  if (!stored) return kMostInSubmission;
  const VkPhysicalDeviceLimits& limits = context_.limits();
  const VkDeviceSize most =
      std::min({kMostInSubmission, limits.maxStorageBufferRange / sizeof(gpu::GridVertex),
                context_.spareMemory / (sizeof(gpu::GridVertex) + kIndexBytesPerVertex),
                VkDeviceSize{limits.maxComputeWorkGroupCount[0]} * gpu::kBlockSlots});
  if (most < 2 * gpu::kMostPieceVertices)
    throw DeviceError(context_.info().name + " has too little memory to store any triangles");
  // The last piece of a round reaches past its end.
  return static_cast<std::uint32_t>(most - gpu::kMostPieceVertices);
}

void WorkBuffers::learn(std::span<const gpu::Totals> totals) {
  needs_.resize(std::max(needs_.size(), totals.size()));
  for (std::size_t i = 0; i < totals.size(); ++i) {
    if (totals[i].pieces > mostPieces() || totals[i].vertices >= gpu::kLargestSum)
      throw DeviceError(fmt::format("this view takes too many triangles for {}; raise the pixel error",
                                    context_.info().name));
    needs_[i] = {std::max(needs_[i].pieces, totals[i].pieces),
                 std::max(needs_[i].vertices, totals[i].vertices)};
  }
}

void WorkBuffers::reserve(SharedBuffer& buffer, VkDeviceSize bytes, VkBufferUsageFlags usage) const {
  if (buffer && buffer->size() >= bytes) return;
  if (bytes > context_.limits().maxStorageBufferRange)
    throw DeviceError("one part of this model has too many patches for " + context_.info().name);
  buffer.reset();
  buffer = std::make_shared<const vulkan::Buffer>(context_, bytes, vulkan::Memory::Device, usage);
}

Room WorkBuffers::makeRoom(std::span<const DrawGroup* const> groups, bool storesVertices) {
  // 15 MiB in all, which most views of a single part stay within.
  constexpr std::uint32_t kLeastPieces = 1 << 15;
  constexpr std::uint32_t kLeastVertices = 1 << 18;
  needs_.resize(std::max(needs_.size(), groups.size()));
  gpu::Totals most{};
  for (const gpu::Totals& need : needs_)
    most = {std::max(most.pieces, need.pieces), std::max(most.vertices, need.vertices)};
  pieces_ = grown(pieces_, most.pieces, kLeastPieces, mostPieces());
  if (storesVertices) vertices_ = grown(vertices_, most.vertices, kLeastVertices, mostRoundVertices(true));
  Room room{pieces_, storesVertices ? vertices_ : mostRoundVertices(false)};

  for (std::size_t i = 0; i < groups.size(); ++i) {
    const DrawGroup& group = *groups[i];
    room.rounds.push_back(
        static_cast<std::uint32_t>(withHeadroom(needs_[i].vertices) / room.roundVertices + 1));
    const std::size_t words = group.words + room.rounds.back() * group.keys.size() * gpu::kDrawWords;
    reserve(buffers_.poses, group.placed.size() * sizeof(gpu::Pose));
    reserve(buffers_.slots, slotsWithSums(group) * sizeof(gpu::Slot));
    reserve(buffers_.words, words * sizeof(std::uint32_t), VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
  }
  const VkDeviceSize vertices = storesVertices ? vertices_ + gpu::kMostPieceVertices : 0;
  reserve(buffers_.pieces, (pieces_ + VkDeviceSize{1}) * sizeof(gpu::StoredPiece));
  reserve(buffers_.vertices, vertices * sizeof(gpu::GridVertex), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
  reserve(buffers_.indices, vertices * kIndexBytesPerVertex, VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
  return room;
}

}  // namespace carreau::draw
